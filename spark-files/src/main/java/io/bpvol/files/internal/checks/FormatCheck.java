package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_SHARE_OF_STRAYS;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.DateText;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * Checks a plan's formats against the cells. Some cells that fit only another format show that the
 * rest, such as 15.428 or 04/03/2025, are misread.
 */
record FormatCheck(Plan plan, TableSample table) {
  /** Checks the columns that the plan reads, with what it reads them as. */
  Optional<Finding> of(Map<String, Content> read) {
    return plan.columns().stream()
        .filter(column -> read.containsKey(column.name()) && table.named(column.name()).isText())
        .flatMap(
            column ->
                (read.get(column.name()) == Content.DATES ? dates(column) : numbers(column))
                    .stream())
        .findFirst();
  }

  private Optional<Finding> numbers(PlannedColumn column) {
    char planned = plan.decimal(column);
    char other = planned == ',' ? '.' : ',';
    return contraryCell(column, isNumberWith(planned), isNumberWith(other))
        .map(
            cell ->
                finding(
                    "The plan's decimal separator is '%c', but '%s' holds %s. Set --decimal to '%c'."
                        .formatted(planned, column.name(), Notes.quote(cell), other),
                    Setting.DECIMAL));
  }

  private static Predicate<String> isNumberWith(char separator) {
    Numbers numbers = new Numbers(separator, Unit.DECIMAL);
    return cell -> !Double.isNaN(numbers.parse(cell));
  }

  private Optional<Finding> dates(PlannedColumn column) {
    String format = plan.dateFormat(column);
    DateText planned = Options.dates(format);
    DateText other = Options.dates(Options.inOtherOrder(format));
    return contraryCell(
            column,
            cell -> planned.toIso(cell) != null,
            cell ->
                Options.inOtherOrder(format) == null
                    ? Cells.isDate(cell)
                    : other.toIso(cell) != null)
        .map(
            cell ->
                finding(
                    "The plan %s, but '%s' holds %s. Give the right format with --date-format."
                        .formatted(
                            format == null
                                ? "has no order of day and month"
                                : "reads dates as " + format,
                            column.name(),
                            Notes.quote(cell)),
                    Setting.DATE_FORMAT));
  }

  /** Returns a cell that fits only the other format, if there are too many such to be slips. */
  private Optional<String> contraryCell(
      PlannedColumn column, Predicate<String> fitsPlan, Predicate<String> fitsOther) {
    Map<String, Long> cells =
        table.named(column.name()).cells().stream()
            .filter(cell -> !Cells.isMissing(cell))
            .collect(groupingBy(Cells::clean, TreeMap::new, counting()));
    List<String> misfits =
        cells.keySet().stream().filter(fitsPlan.negate().and(fitsOther)).toList();
    if (misfits.isEmpty()) {
      return Optional.empty();
    }
    ToLongFunction<Predicate<String>> count =
        test ->
            cells.entrySet().stream()
                .filter(cell -> test.test(cell.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
    long contrary = count.applyAsLong(Set.copyOf(misfits)::contains);
    long confirming = count.applyAsLong(fitsPlan.and(fitsOther.negate()));
    boolean areSlips =
        (contrary < MIN_EVIDENCE
                && (confirming > 0 || contrary <= MAX_SHARE_OF_STRAYS * table.rows()))
            || contrary <= MAX_SHARE_OF_STRAYS * (contrary + confirming);
    return areSlips ? Optional.empty() : Optional.of(misfits.get(0));
  }

  private static Finding finding(String evidence, Setting format) {
    return new Finding(Code.WRONG_FORMAT, evidence, format, List.of(), true);
  }
}
