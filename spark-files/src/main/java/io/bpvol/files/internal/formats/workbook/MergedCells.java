package io.bpvol.files.internal.formats.workbook;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Gives each row of a cell that is merged downwards its value, which only the first row stores. */
final class MergedCells implements UnaryOperator<Sheet.Line> {
  /** A merged cell's first column from 0, and its rows from 1. */
  record Range(int column, int firstRow, int lastRow) {}

  private final Map<Integer, List<Range>> byFirstRow;
  private final Map<Range, String> open = new HashMap<>();

  MergedCells(List<Range> ranges) {
    byFirstRow =
        ranges.stream()
            .filter(range -> range.lastRow > range.firstRow)
            .collect(groupingBy(Range::firstRow));
  }

  /** Takes the rows in their order. */
  @Override
  public Sheet.Line apply(Sheet.Line line) {
    open.keySet().removeIf(range -> range.lastRow < line.number());
    List<String> cells = new ArrayList<>(line.cells());
    // An empty row stays empty, and so is skipped.
    boolean hasValues = !open.isEmpty() && cells.stream().anyMatch(cell -> !cell.isBlank());
    open.forEach(
        (range, value) -> {
          if (hasValues) {
            cells.addAll(Collections.nCopies(Math.max(0, range.column + 1 - cells.size()), ""));
            cells.set(range.column, value);
          }
        });
    for (Range range : byFirstRow.getOrDefault(line.number(), List.of())) {
      if (range.column < cells.size()) {
        open.put(range, cells.get(range.column));
      }
    }
    return new Sheet.Line(line.number(), cells);
  }
}
