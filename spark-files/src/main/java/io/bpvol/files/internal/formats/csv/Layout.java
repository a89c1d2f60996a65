package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileError;
import io.bpvol.files.internal.storage.Limits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a text file is laid out, as its first rows show.
 *
 * @param hasRowNames whether the header lacks a cell for the first column, as R writes it
 * @param headerLine the line on which the header begins; 0 if there is none
 * @param dataLine the line on which the data begin
 * @param footers null if every row below the header is data, even an empty one
 */
record Layout(
    TextFile file,
    char separator,
    boolean spaceAfterSeparator,
    int columns,
    boolean hasRowNames,
    long headerLine,
    long dataLine,
    @Nullable Footers footers)
    implements Serializable {
  private static final Pattern SEP_LINE =
      Pattern.compile("\"?sep=(.)\"?[,;\t]*[\r\n]", Pattern.CASE_INSENSITIVE);
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');
  private static final int ROWS = 200;

  static Layout of(TextFile file, @Nullable Character given, boolean noHeader) throws IOException {
    try (InputStream in = new BufferedInputStream(file.open(0))) {
      // Each separator is tried on the same first bytes.
      in.mark(Integer.MAX_VALUE);
      String name = file.source().name();
      char separator = given != null ? given : findSeparator(in, name);
      List<RawRow> rows = new ArrayList<>();
      readFirstRows(in, name, separator, rows);
      return of(file, separator, rows, noHeader);
    }
  }

  /** Returns the layout of a format that names its columns, where nothing needs to be guessed. */
  static Layout ofRecords(TextFile file) throws IOException {
    try (InputStream in = file.open(0)) {
      CsvScanner scanner = new CsvScanner(in, file.source().name(), ',', false, 0, 1);
      int columns = scanner.hasRow() ? scanner.nextRow().size() : 0;
      return new Layout(file, ',', false, columns, false, 1, scanner.line(), null);
    }
  }

  private static Layout of(TextFile file, char separator, List<RawRow> rows, boolean noHeader) {
    if (!rows.isEmpty() && rows.get(0).text(0, ISO_8859_1).matches("(?i)sep=.?")) {
      rows.remove(0);
    }
    if (rows.isEmpty()) {
      throw FileError.damaged("%s has no rows. Export it again.", file.source().name());
    }
    List<List<String>> texts =
        rows.stream()
            .map(row -> row.texts(Objects.requireNonNullElse(file.streamCharset(), UTF_8)))
            .toList();
    int header = noHeader ? -1 : Headers.find(texts, file.source().name());
    int data =
        noHeader
            ? 0
            : header + 1 < texts.size() && Headers.isUnits(texts.get(header + 1), texts.get(header))
                ? header + 2
                : header + 1;
    List<String> first = texts.get(Math.max(header, 0));
    boolean spaced =
        first.size() > 1
            && first.stream().skip(1).allMatch(cell -> cell.startsWith(" ") || cell.isEmpty())
            && first.get(1).startsWith(" ");
    // Unnamed columns at the right count only if they hold something.
    int columns =
        texts.stream().skip(Math.max(header, 0)).mapToInt(Layout::usedWidth).max().orElse(0);
    boolean hasRowNames =
        !noHeader && Headers.lacksRowNames(first, texts.subList(data, texts.size()));
    return new Layout(
        file,
        separator,
        spaced,
        noHeader || hasRowNames ? columns : Math.min(columns, first.size()),
        hasRowNames,
        noHeader ? 0 : rows.get(header).line(),
        noHeader ? rows.get(0).line() : rows.get(data - 1).line() + 1,
        Footers.below(
            noHeader || hasRowNames ? List.of() : first, texts.subList(data, texts.size())));
  }

  /** Returns whether a row is a blank line, which is no row of the table. */
  boolean isBlank(RawRow row) {
    return footers != null && row.isEmpty();
  }

  CsvScanner scanner(InputStream in, long offset, long line) {
    return new CsvScanner(in, file.source().name(), separator, spaceAfterSeparator, offset, line);
  }

  /** What is wrong with a row that has more cells than the header; else null. */
  @Nullable String rowError(RawRow row) {
    return row.size() <= columns || row.filledFrom(columns) == 0
        ? null
        : "%s, line %d, has %d cells for %d columns"
            .formatted(file.source().name(), row.line(), row.size(), columns);
  }

  private static int usedWidth(List<String> cells) {
    int width = cells.size();
    while (width > 0 && Cells.isBlank(cells.get(width - 1))) {
      width--;
    }
    return width;
  }

  /**
   * The one under which most rows have one width. A comma loses a tie: it may be a decimal
   * separator.
   */
  private static char findSeparator(InputStream in, String name) throws IOException {
    Matcher declared = SEP_LINE.matcher(new String(in.readNBytes(Limits.COLUMNS), ISO_8859_1));
    if (declared.lookingAt()) {
      return declared.group(1).charAt(0);
    }
    char best = ',';
    long bestScore = 0;
    for (char separator : SEPARATORS) {
      long score = regularity(in, name, separator);
      if (score > bestScore) {
        best = separator;
        bestScore = score;
      }
    }
    return best;
  }

  private static long regularity(InputStream in, String name, char separator) throws IOException {
    List<RawRow> rows = new ArrayList<>();
    try {
      readFirstRows(in, name, separator, rows);
    } catch (UserError wrongSeparatorOrBadFile) {
      // The rows before the error still count. If this separator wins, the error is met again.
    }
    List<Integer> widths = rows.stream().map(RawRow::size).filter(width -> width > 1).toList();
    return widths.size()
        + widths.stream().mapToLong(width -> Collections.frequency(widths, width)).max().orElse(0);
  }

  private static void readFirstRows(InputStream in, String name, char separator, List<RawRow> rows)
      throws IOException {
    in.reset();
    CsvScanner scanner = new CsvScanner(in, name, separator, false, 0, 1);
    while (rows.size() < ROWS && scanner.offset() < 2L * Limits.ROW_BYTES && scanner.hasRow()) {
      RawRow row = scanner.nextRow();
      if (!row.isEmpty()) {
        rows.add(row.copy());
      }
    }
  }
}
