package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Role;
import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells what may stand below a table from its rows.
 *
 * @param strikes the columns that are named as a strike
 * @param alwaysFilled the columns in which each of the first rows has a cell
 */
record Footers(List<Integer> strikes, List<Integer> alwaysFilled) implements Serializable {
  static final int MAX_ROWS = 30;

  private static final Pattern TOTAL =
      Pattern.compile("(?i)\\s*(grand )?(totals?|sum|summe|gesamt|average)\\b[\\s:]*");

  /** Returns the rule for a table with this header, which may be empty, and these first rows. */
  static Footers below(List<String> header, List<List<String>> rows) {
    List<List<String>> data =
        rows.stream().takeWhile(row -> !TOTAL.matcher(row.get(0)).matches()).toList();
    int width = data.stream().mapToInt(List::size).min().orElse(0);
    return new Footers(
        IntStream.range(1, header.size())
            .filter(i -> Role.STRIKE.hasName(header.get(i)))
            .boxed()
            .toList(),
        IntStream.range(0, width)
            .filter(i -> data.stream().noneMatch(row -> Cells.isBlank(row.get(i))))
            .boxed()
            .toList());
  }

  /** A totals row, or a short row of prose. A quote that merely lacks its numbers is neither. */
  boolean mayBe(RawRow row, int filled, int columns) {
    if (filled < columns
        && row.end(0) > row.start(0)
        && row.bytes[row.start(0)] > '9'
        && TOTAL.matcher(row.text(0, ISO_8859_1)).matches()
        && isTotal(row.texts(ISO_8859_1))) {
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

  /** SUM and TOTAL are tickers too. A total has no strike, word or date, and skips some column. */
  private boolean isTotal(List<String> cells) {
    Predicate<Integer> isBlank = i -> i >= cells.size() || Cells.isBlank(cells.get(i));
    return strikes.stream().allMatch(isBlank)
        && alwaysFilled.stream().anyMatch(isBlank)
        && cells.stream().skip(1).allMatch(cell -> Cells.isMissing(cell) || Numbers.isNumber(cell));
  }
}
