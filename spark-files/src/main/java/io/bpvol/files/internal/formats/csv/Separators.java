package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.storage.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tries separators on a text file's first rows.
 *
 * @param in marked at the file's start
 */
record Separators(InputStream in, String name) {
  private static final Pattern SEP_LINE =
      Pattern.compile("\"?sep=(.)\"?[,;\t]*[\r\n]", Pattern.CASE_INSENSITIVE);
  private static final List<Character> CANDIDATES = List.of('\t', ';', '|', ',');
  private static final int ROWS = 200;

  /** A quote has a price and a strike at least, and a sentence in a lone cell is no table. */
  private static final int MIN_ALIGNED_COLUMNS = 3;

  /**
   * Returns the one under which most rows have one width. A comma loses a tie: it may be a decimal
   * separator.
   *
   * @param mayBeAligned whether to take spaces, where nothing else parts the header
   */
  char find(boolean mayBeAligned) throws IOException {
    in.reset();
    Matcher declared = SEP_LINE.matcher(new String(in.readNBytes(Limits.COLUMNS), ISO_8859_1));
    if (declared.lookingAt()) {
      return declared.group(1).charAt(0);
    }
    char best = ',';
    long bestScore = 0;
    for (char separator : CANDIDATES) {
      long score = regularity(separator);
      if (score > bestScore) {
        best = separator;
        bestScore = score;
      }
    }
    return mayBeAligned && isPartedBySpaces(best) ? ' ' : best;
  }

  /** Rejects a separator that parts none of the header, where another one does. */
  void requireFit(char given) throws IOException {
    List<RawRow> rows = rowsBeforeAnError(given, given == ' ');
    if (rows.isEmpty() || rows.get(0).size() > 1) {
      return;
    }
    char found = find(false);
    if (found != given && hasHeader(found) && !hasHeader(given)) {
      throw new UserError(
          Diagnostic.error(
              Diagnostic.Code.WRONG_FORMAT,
              "%s has '%s' between its cells, but the separator in the plan or in --separator is '%s'."
                  .formatted(name, spelled(found), spelled(given)),
              Map.of(Setting.SEPARATOR, spelled(found))));
    }
  }

  /**
   * Returns whether runs of spaces part the cells. With single spaces, two in a row are an empty
   * cell.
   */
  boolean isAligned() throws IOException {
    List<RawRow> rows = rowsBeforeAnError(' ', false);
    return rows.stream().map(RawRow::size).distinct().count() > 1
        || rows.stream().allMatch(row -> row.filledFrom(0) < row.size());
  }

  List<RawRow> firstRows(char separator, boolean isAligned) throws IOException {
    List<RawRow> rows = new ArrayList<>();
    read(separator, isAligned, rows);
    return rows;
  }

  private boolean isPartedBySpaces(char best) throws IOException {
    List<RawRow> rows = rowsBeforeAnError(best, false);
    if (hasHeader(best) || rows.stream().allMatch(row -> row.size() > 1)) {
      return false;
    }
    List<RawRow> words = rowsBeforeAnError(' ', true);
    return 2 * rows.stream().filter(row -> row.size() == 1).count() > rows.size()
        && 2 * words.stream().filter(row -> row.filledFrom(0) >= MIN_ALIGNED_COLUMNS).count()
            > words.size();
  }

  private boolean hasHeader(char separator) throws IOException {
    return rowsBeforeAnError(separator, separator == ' ').stream()
        .limit(Headers.MAX_TITLES)
        .anyMatch(row -> Headers.roles(row.texts(UTF_8)) > 0);
  }

  private long regularity(char separator) throws IOException {
    List<Integer> widths =
        rowsBeforeAnError(separator, false).stream()
            .map(RawRow::size)
            .filter(width -> width > 1)
            .toList();
    return widths.size()
        + widths.stream().mapToLong(width -> Collections.frequency(widths, width)).max().orElse(0);
  }

  private List<RawRow> rowsBeforeAnError(char separator, boolean isAligned) throws IOException {
    List<RawRow> rows = new ArrayList<>();
    try {
      read(separator, isAligned, rows);
    } catch (UserError wrongSeparatorOrBadFile) {
      // If this separator wins, the error is met again.
    }
    return rows;
  }

  private void read(char separator, boolean isAligned, List<RawRow> rows) throws IOException {
    in.reset();
    CsvScanner scanner = new CsvScanner(in, name, separator, isAligned, 0, 1);
    while (rows.size() < ROWS && scanner.offset() < 2L * Limits.ROW_BYTES && scanner.hasRow()) {
      RawRow row = scanner.nextRow();
      if (!row.isEmpty()) {
        rows.add(row.copy());
      }
    }
  }

  private static String spelled(char separator) {
    return separator == '\t' ? "tab" : String.valueOf(separator);
  }
}
