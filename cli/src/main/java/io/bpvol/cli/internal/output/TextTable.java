package io.bpvol.cli.internal.output;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Columns of text side by side, within a width. */
record TextTable(List<Column> columns, int hiddenColumns) {
  private static final String GAP = "  ";
  private static final String MORE = "...";

  /** Where the table is too wide, longer text is cut before any column is left out. */
  private static final int MAX_TEXT_WIDTH = 24;

  /** A header, and the cells below it. */
  record Column(String header, List<String> cells, boolean isRightAligned) {
    int width() {
      return Stream.concat(Stream.of(header), cells.stream())
          .mapToInt(String::length)
          .max()
          .orElse(0);
    }

    private Column shortened() {
      return new Column(
          cut(header),
          isRightAligned ? cells : cells.stream().map(TextTable::cut).toList(),
          isRightAligned);
    }
  }

  /**
   * Returns the table with as many columns as fit. Those in the middle go first, since the first
   * columns say what a row is, and the last are its results.
   */
  static TextTable fitting(List<Column> all, int width) {
    if (width(all) <= width) {
      return new TextTable(all, 0);
    }
    List<Column> shortened = all.stream().map(Column::shortened).toList();
    if (width(shortened) <= width || all.size() == 1) {
      return new TextTable(shortened, 0);
    }
    int kept = 1;
    while (kept + 1 < all.size() && width(ends(shortened, kept + 1)) <= width) {
      kept++;
    }
    return new TextTable(ends(shortened, kept), all.size() - kept);
  }

  /** Returns so many columns from the two ends, a third of them from the start. */
  private static List<Column> ends(List<Column> all, int count) {
    int first = (count + 1) / 3;
    List<Column> ends = new ArrayList<>(all.subList(0, first));
    ends.add(new Column(MORE, Collections.nCopies(all.get(0).cells.size(), MORE), false));
    ends.addAll(all.subList(all.size() - (count - first), all.size()));
    return ends;
  }

  private static int width(List<Column> columns) {
    return columns.stream().mapToInt(column -> column.width() + GAP.length()).sum() - GAP.length();
  }

  private static String cut(String text) {
    return text.length() <= MAX_TEXT_WIDTH
        ? text
        : text.substring(0, MAX_TEXT_WIDTH - MORE.length()) + MORE;
  }

  String text() {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(columns.get(0).cells.size() + 1L).toList();
    for (Column column : columns) {
      int width = column.width();
      for (int i = 0; i < lines.size(); i++) {
        String cell = i == 0 ? column.header : column.cells.get(i - 1);
        String padding = " ".repeat(width - cell.length());
        lines.get(i).append(column.isRightAligned ? padding + cell : cell + padding).append(GAP);
      }
    }
    return lines.stream().map(line -> line.toString().stripTrailing() + "\n").collect(joining());
  }
}
