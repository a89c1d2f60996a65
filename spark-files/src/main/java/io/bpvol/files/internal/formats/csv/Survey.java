package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One quick pass over a whole text file, before any output: it meets every fault of the file's
 * form, settles the encoding, finds where the footer begins, and marks where tasks can start.
 */
record Survey(
    Layout layout,
    String charset,
    List<String> headers,
    List<List<String>> sample,
    long rows,
    List<Split> splits,
    List<String> notes,
    @Nullable String firstFault)
    implements Serializable {

  /** Whole rows, from one offset to another. */
  record Split(long from, long to, long line) implements Serializable {}

  private static final long SPLIT_BYTES = 8 << 20;
  private static final int MOST_FOOTER_ROWS = 30;
  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt|average)\\b[ :]*");

  static Survey of(Layout layout, int sampleRows) throws IOException {
    try (InputStream in = layout.file().open(0)) {
      return new Pass(layout, layout.scanner(in, 0, 1), sampleRows).run();
    } catch (CharacterCodingException e) {
      throw notEncoded(layout.file());
    }
  }

  static UserError notEncoded(TextFile file) {
    return new UserError(
        "%s is not %s throughout. Name its encoding with --encoding.",
        file.source().name(), file.encoding());
  }

  private static final class Pass {
    private final Layout layout;
    private final CsvScanner scanner;
    private final int sampleRows;
    private final String name;
    private final EncodingCheck encoding;
    private final List<RawRow> top = new ArrayList<>();
    private final List<RawRow> sample = new ArrayList<>();
    private final List<Split> splits = new ArrayList<>();

    /** Rows that are the footer if no data follow them. */
    private final List<RawRow> doubtful = new ArrayList<>();

    private long rows;
    private @Nullable String firstFault;

    Pass(Layout layout, CsvScanner scanner, int sampleRows) {
      this.layout = layout;
      this.scanner = scanner;
      this.sampleRows = sampleRows;
      this.name = layout.file().source().name();
      this.encoding = new EncodingCheck(name, layout.file().streamCharset());
    }

    Survey run() throws IOException {
      while (scanner.line() < layout.dataLine() && scanner.hasRow()) {
        top.add(scanner.nextRow());
        encoding.add(top.get(top.size() - 1));
      }
      readData();
      Charset charset = encoding.charset();
      List<List<String>> cells = sample.stream().map(row -> padded(row, charset)).toList();
      return new Survey(
          layout,
          charset.name(),
          headers(charset),
          cells,
          rows,
          splits,
          notes(charset),
          firstFault);
    }

    private void readData() throws IOException {
      long splitBytes = layout.file().isSplittable() ? SPLIT_BYTES : Long.MAX_VALUE;
      long from = scanner.offset();
      long line = scanner.line();
      long end = from;
      while (scanner.hasRow()) {
        RawRow row = scanner.nextRow();
        encoding.add(row);
        int filled = row.filledFrom(0);
        if (filled == 0) {
          continue;
        }
        firstFault = firstFault == null ? layout.fault(row) : firstFault;
        doubtful.add(row);
        if (doubtful.size() > MOST_FOOTER_ROWS || !mayBeFooter(row, filled)) {
          rows += doubtful.size();
          if (sample.size() < sampleRows) {
            sample.addAll(doubtful);
          }
          doubtful.clear();
          end = scanner.offset();
          if (end - from >= splitBytes) {
            splits.add(new Split(from, end, line));
            from = end;
            line = scanner.line();
          }
        }
      }
      if (end > from) {
        splits.add(new Split(from, end, line));
      }
    }

    /** A totals row, or a short row of prose. A quote that merely lacks its numbers is neither. */
    private boolean mayBeFooter(RawRow row, int filled) {
      if (filled < layout.columns()
          && row.ends()[0] > 0
          && row.bytes()[0] > '9'
          && TOTAL.matcher(row.text(0, ISO_8859_1).strip()).matches()) {
        return true;
      }
      if (filled > 2 && row.size() >= layout.columns()) {
        return false;
      }
      List<String> cells =
          row.texts(ISO_8859_1).stream()
              .map(String::strip)
              .filter(cell -> !cell.isEmpty())
              .toList();
      String first = cells.isEmpty() ? "" : cells.get(0);
      boolean isSentence = first.contains(": ") || first.split(" ", -1).length > 2;
      boolean isShort = row.size() < layout.columns() && cells.stream().noneMatch(Cells::isValue);
      boolean isProse = first.endsWith(":") || (isSentence && filled == 1) || isShort;
      return 2 * filled <= layout.columns() && isProse && !Cells.isValue(first);
    }

    private List<String> headers(Charset charset) {
      return top.stream()
          .filter(row -> row.line() == layout.headerLine())
          .findFirst()
          .map(row -> padded(row, charset).stream().map(String::strip).toList())
          .orElseGet(
              () -> IntStream.range(0, layout.columns()).mapToObj(Names::positional).toList());
    }

    private List<String> padded(RawRow row, Charset charset) {
      return IntStream.range(0, layout.columns())
          .mapToObj(i -> i < row.size() ? row.text(i, charset) : "")
          .toList();
    }

    private List<String> notes(Charset charset) {
      List<String> notes = new ArrayList<>();
      if (layout.file().encoding() == null && charset.equals(EncodingCheck.WESTERN)) {
        notes.add(
            name
                + " is not UTF-8, and was read as windows-1252. If that is wrong, pass --encoding.");
      }
      for (List<RawRow> outside : List.of(top, doubtful)) {
        for (RawRow row : outside) {
          String text = String.join(" ", row.texts(charset)).strip();
          if (row.line() != layout.headerLine() && !text.isEmpty() && !text.matches("(?i)sep=.?")) {
            notes.add(
                "%s, line %d, is not data and was skipped: %s"
                    .formatted(name, row.line(), Notes.quote(text)));
          }
        }
      }
      return notes;
    }
  }
}
