package io.bpvol.files.internal.formats.csv;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells the header from the titles above it and the units below it. */
final class Headers {
  static final int MAX_TITLES = 50;
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?(|-|%|pct|percent|bps?|decimal|\\p{Sc}.*|usd|eur|gbp|jpy|chf|y|yrs?|years?|d|days?|pts?|points?|cents?|date|text|units?)[)\\]]?|\\(.*\\)|\\[.*]");

  private Headers() {}

  /** The header's index among a file's first rows that are not empty. */
  static int find(List<List<String>> rows, String fileName) {
    int searched = Math.min(rows.size(), MAX_TITLES);
    long widest = rows.stream().mapToLong(Headers::filled).max().orElse(0);
    int firstData =
        IntStream.range(0, searched)
            .filter(
                i ->
                    filled(rows.get(i)) > Math.max(2, widest / 2)
                        && rows.get(i).stream().anyMatch(Cells::isValue))
            .findFirst()
            .orElse(searched - 1);
    int header =
        IntStream.range(0, searched)
            .filter(i -> i <= firstData || roles(rows.get(i)) > 0)
            .boxed()
            .max(
                Comparator.<Integer>comparingLong(i -> roles(rows.get(i)))
                    .thenComparingLong(i -> likeness(rows.get(i)))
                    .thenComparingLong(i -> rows.get(i).stream().distinct().count())
                    .thenComparing(Comparator.reverseOrder()))
            .orElse(0);
    if (header + 1 < rows.size() && isLike(rows.get(header), rows.get(header + 1))) {
      throw new UserError(
          "%s seems to have no header: its first row is %s. Pass --no-header, and name the columns _c0, _c1, ...",
          fileName, Notes.quote(String.join(", ", rows.get(header))));
    }
    return header;
  }

  /** A row of only dashes is a quote without numbers, unless its other cells are empty. */
  static boolean isUnits(List<String> row, List<String> header) {
    // A header's cell that is merged downwards stands in both rows.
    List<String> cells =
        IntStream.range(0, row.size())
            .mapToObj(
                i ->
                    i < header.size() && row.get(i).equals(header.get(i))
                        ? ""
                        : Cells.clean(row.get(i)))
            .toList();
    if (cells.stream().allMatch(cell -> cell.matches("-+|=+"))
        && cells.stream().anyMatch(cell -> cell.length() > 4)) {
      // A rule under the header, as a database's shell prints it.
      return true;
    }
    boolean namesAUnit =
        cells.stream().anyMatch(cell -> !Cells.isMissing(cell) && !cell.matches("[A-Z]{3}"));
    return cells.stream().allMatch(cell -> UNIT.matcher(cell).matches() && !Cells.isValue(cell))
        && (namesAUnit || Set.copyOf(cells).equals(Set.of("", "-")));
  }

  /**
   * Whether each row begins with a name that the header has no cell for. A decimal comma also adds
   * a cell to every row, so the names must be a count, or text where the header promises a number.
   */
  static boolean lacksRowNames(List<String> header, List<List<String>> rows) {
    boolean areWider =
        rows.size() > 1
            && rows.stream().allMatch(row -> row.size() == header.size() + 1)
            && rows.stream().anyMatch(row -> !Cells.isBlank(row.get(header.size())));
    List<String> names = rows.stream().map(row -> Cells.clean(row.get(0))).toList();
    if (!areWider || Set.copyOf(names).size() < names.size()) {
      return false;
    }
    if (names.stream().noneMatch(Cells::isValue)) {
      return Stream.of(Role.PRICE, Role.FWD, Role.STRIKE, Role.T)
          .anyMatch(role -> role.hasName(header.get(0)));
    }
    long counted =
        IntStream.range(1, names.size())
            .filter(
                i ->
                    names.get(i - 1).matches("\\d{1,9}")
                        && names
                            .get(i)
                            .equals(String.valueOf(Long.parseLong(names.get(i - 1)) + 1)))
            .count();
    return 4 * counted >= 3L * (names.size() - 1)
        && !Names.letters(header.get(0)).matches(".*(id|index|no|num|number|row|#)|n|");
  }

  /** One name alone proves nothing: F and K are also data. */
  static long roles(List<String> row) {
    long roles = Role.countIn(row);
    return roles >= 2 && row.stream().filter(Cells::isValue).count() < roles ? roles : 0;
  }

  /** Words count twice. So does an empty first cell, as in the corner of a matrix. */
  private static long likeness(List<String> row) {
    long words =
        row.stream().filter(cell -> !Cells.isMissing(cell) && !Cells.isValue(cell)).count();
    return filled(row) + words + (Cells.isBlank(row.get(0)) ? 2 : 0);
  }

  /** Whether a row has values, and just where the next row has them. */
  private static boolean isLike(List<String> row, List<String> next) {
    List<Integer> both =
        IntStream.range(0, Math.min(row.size(), next.size()))
            .filter(i -> !Cells.isMissing(row.get(i)) && !Cells.isMissing(next.get(i)))
            .boxed()
            .toList();
    boolean isMatrix =
        Cells.isBlank(row.get(0)) != Cells.isBlank(next.get(0))
            || row.get(0).matches("(?i).*(expir|tenor|date|strike|maturit).*");
    return !isMatrix
        && both.stream().anyMatch(i -> Cells.isValue(row.get(i)))
        && both.stream().allMatch(i -> Cells.isValue(row.get(i)) == Cells.isValue(next.get(i)));
  }

  private static long filled(List<String> row) {
    return row.stream().filter(cell -> !Cells.isBlank(cell)).count();
  }
}
