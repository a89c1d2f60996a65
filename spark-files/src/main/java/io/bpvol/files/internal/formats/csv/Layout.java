package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileError;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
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
  /**
   * Returns the layout of a text file.
   *
   * @param holdsQuotes whether the file must be a table of several columns
   */
  static Layout of(TextFile file, @Nullable Character given, boolean noHeader, boolean holdsQuotes)
      throws IOException {
    try (InputStream in = new BufferedInputStream(file.open(0))) {
      // Each separator is tried on the same first bytes.
      in.mark(Integer.MAX_VALUE);
      Separators separators = new Separators(in, file.source().name());
      if (given != null && holdsQuotes) {
        separators.requireFit(given);
      }
      char separator = given != null ? given : separators.find(holdsQuotes && !noHeader);
      boolean isAligned = separator == ' ' && separators.isAligned();
      List<RawRow> rows = separators.firstRows(separator, isAligned);
      if (isAligned) {
        requireOneTable(rows, file.source().name());
      }
      return of(file, separator, isAligned, rows, noHeader);
    }
  }

  /** Spaces cannot show an empty cell, or a cell of several words. */
  private static void requireOneTable(List<RawRow> rows, String name) {
    List<List<String>> texts = rows.stream().map(row -> row.texts(UTF_8)).toList();
    List<Integer> widths =
        texts.stream()
            .filter(row -> 2 * row.stream().filter(Cells::isValue).count() >= usedWidth(row))
            .map(Layout::usedWidth)
            .toList();
    List<Integer> headers =
        texts.stream().filter(row -> Headers.roles(row) > 0).map(Layout::usedWidth).toList();
    // A header may lack a cell for the row names.
    if (widths.stream().distinct().count() > 1
        || (!widths.isEmpty()
            && !headers.isEmpty()
            && !headers.contains(widths.get(0))
            && !headers.contains(widths.get(0) - 1))
        || headers.stream().filter(widths::contains).count() > 1) {
      throw new UserError(
          "%s is a report in sections, or has columns of fixed width: its lines have different numbers of words, or its header repeats. Spaces cannot tell such cells apart. Export it as CSV, or cut its lines with substr in SQL.",
          name);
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

  private static Layout of(
      TextFile file, char separator, boolean isAligned, List<RawRow> rows, boolean noHeader) {
    if (!rows.isEmpty() && rows.get(0).text(0, ISO_8859_1).matches("(?i)sep=.?")) {
      rows.remove(0);
    }
    if (rows.isEmpty()) {
      throw FileError.damaged("%s has no rows. Export it again.", file.source().name());
    }
    List<List<String>> texts =
        rows.stream()
            .map(row -> row.texts(Objects.requireNonNullElse(file.streamCharset(), UTF_8)))
            .map(cells -> isAligned ? cells.subList(0, usedWidth(cells)) : cells)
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
        spaced || isAligned,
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

  /** Returns what is wrong with a row whose cells may have shifted; else null. */
  @Nullable String rowError(RawRow row) {
    boolean isLong = row.size() > columns && row.filledFrom(columns) > 0;
    // Where runs of spaces part the cells, any one may be the missing one.
    boolean isShort =
        separator == ' ' && spaceAfterSeparator && !row.isEmpty() && row.filledFrom(0) < columns;
    return isLong || isShort
        ? "%s, line %d, has %d cells for %d columns"
            .formatted(
                file.source().name(), row.line(), isLong ? row.size() : row.filledFrom(0), columns)
        : null;
  }

  private static int usedWidth(List<String> cells) {
    int width = cells.size();
    while (width > 0 && Cells.isBlank(cells.get(width - 1))) {
      width--;
    }
    return width;
  }
}
