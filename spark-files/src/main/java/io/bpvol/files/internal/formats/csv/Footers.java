package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bpvol.files.internal.cells.Cells;
import java.util.List;
import java.util.regex.Pattern;

/** Tells what may stand below a table from its rows. */
final class Footers {
  static final int MAX_ROWS = 30;

  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt|average)\\b[ :]*");

  private Footers() {}

  /** A totals row, or a short row of prose. A quote that merely lacks its numbers is neither. */
  static boolean mayBe(RawRow row, int filled, int columns) {
    if (filled < columns
        && row.end(0) > row.start(0)
        && row.bytes[row.start(0)] > '9'
        && TOTAL.matcher(row.text(0, ISO_8859_1).strip()).matches()) {
      return true;
    }
    if (2 * filled > columns || (filled > 2 && row.size() >= columns)) {
      return false;
    }
    List<String> cells =
        row.texts(ISO_8859_1).stream().map(String::strip).filter(cell -> !cell.isEmpty()).toList();
    String first = cells.isEmpty() ? "" : cells.get(0);
    boolean isSentence = first.contains(": ") || first.split(" ", -1).length > 2;
    boolean isShort = row.size() < columns && cells.stream().noneMatch(Cells::isValue);
    boolean isProse = first.endsWith(":") || (isSentence && filled == 1) || isShort;
    return isProse && !Cells.isValue(first);
  }
}
