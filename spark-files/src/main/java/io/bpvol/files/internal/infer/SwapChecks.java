package io.bpvol.files.internal.infer;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.evidence.ColumnEvidence;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Names the columns that would change a swaption, but that a plan does not use. */
record SwapChecks(Plan plan, TableSample table) {
  private static final String PREMIUM_TERMS =
      ".*prem.*(date|dt|day|pay|paid|settle|type|style).*|.*(pay|settle).*prem.*";
  private static final String STARTS = ".*(start|effective).*|effdate|midcurve";

  /** Spot lags, holidays and the lengths of months move an end by up to so many days. */
  private static final int MAX_ROLL_DAYS = 12;

  /** Returns whether most dates of one column are before those of another. */
  static boolean comesFirst(SampledColumn first, SampledColumn second) {
    return orders()
            .allMatch(order -> ColumnEvidence.isMostlyLower(first.days(order), second.days(order)))
        && first.profile().has(Trait.DATE)
        && second.profile().has(Trait.DATE);
  }

  List<Diagnostic> all() {
    Stream<Optional<Diagnostic>> found =
        plan.usesCurve()
            ? Stream.of(discount(), premiumDate(), start(), end())
            : Stream.of(premiumDateWithoutCurve());
    return found.flatMap(Optional::stream).toList();
  }

  private Optional<Diagnostic> premiumDateWithoutCurve() {
    return unused()
        .filter(
            column ->
                Role.PREMIUM_DATE.hasName(column.header()) && !plan.isFromParity(Role.DISCOUNT))
        .findFirst()
        .map(
            column ->
                warning(
                    "The column '%s' was not used, since it needs --curve. For a premium that is paid later, the discount must be the annuity divided by the discount factor to that day."
                        .formatted(column.name())));
  }

  private Optional<Diagnostic> discount() {
    boolean isOne =
        plan.indexOf(Role.DISCOUNT) < 0 && Numbers.roughly(plan.text(Role.DISCOUNT)) == 1;
    boolean ignoresDate =
        plan.has(Role.PREMIUM_DATE) && !plan.usesPremiumDate() && !plan.isFromParity(Role.DISCOUNT);
    if (ignoresDate) {
      return Optional.of(
          warning(
              "The column '%s' was not used, since --discount replaces the curve's annuity. For forward premiums, leave --discount out."
                  .formatted(plan.text(Role.PREMIUM_DATE))));
    }
    return isOne
        ? Optional.of(
            warning(
                "A discount of 1 leaves the annuity out, so the prices must be rates. For forward premiums, leave --discount out, and give --premium-date."))
        : Optional.empty();
  }

  private Optional<Diagnostic> premiumDate() {
    return unused()
        .filter(column -> !plan.has(Role.PREMIUM_DATE) && plan.isFromCurve(Role.DISCOUNT))
        .filter(
            column ->
                Names.letters(column.header()).matches(PREMIUM_TERMS) && !holdsAmounts(column))
        .findFirst()
        .map(
            column ->
                warning(
                        "The column '%s' was not used, so the premiums count as paid on the curve's date."
                            .formatted(column.name()))
                    .suggesting(
                        holdsDates(column)
                            ? "If they are paid on those dates"
                            : "If they are paid when the swap starts",
                        Setting.PREMIUM_DATE,
                        holdsDates(column) ? column.name() : "start"));
  }

  private Optional<Diagnostic> start() {
    SampledColumn expiry = table.column(plan, Role.EXPIRY);
    return unused()
        .filter(column -> !plan.has(Role.START) && Names.letters(column.header()).matches(STARTS))
        .filter(column -> expiry == null || !comesFirst(column, expiry))
        .findFirst()
        .map(
            column -> {
              Diagnostic unused =
                  warning(
                      "The column '%s' was not used, so each swap starts just after its expiry."
                          .formatted(column.name()));
              return holdsDates(column) || column.profile().has(Trait.TENOR)
                  ? unused.suggesting("If the swaps start then", Setting.START, column.name())
                  : unused;
            });
  }

  private Optional<Diagnostic> end() {
    SampledColumn tenor = table.column(plan, Role.TENOR);
    return unused()
        .filter(column -> tenor != null && !holdsDates(tenor) && !plan.isGiven(Setting.TENOR))
        .filter(column -> Role.TENOR.rank(column.header()) >= Role.END_DATES && holdsDates(column))
        .filter(column -> orders().noneMatch(order -> agree(column, order)))
        .findFirst()
        .map(
            column ->
                warning(
                        "The swaps' lengths are those in '%s', and the end dates in '%s' may differ, as for a stub or a midcurve."
                            .formatted(plan.text(Role.TENOR), column.name()))
                    .suggesting("To use the end dates", Setting.TENOR, column.name()));
  }

  /** Returns whether the cells show that each end date lies its tenor after the swap's start. */
  private boolean agree(SampledColumn end, DateText order) {
    double[] ends = end.days(order);
    double[] starts = days(table.column(plan, Role.START), order);
    double[] expiries = days(table.column(plan, Role.EXPIRY), order);
    double[] today = days(table.column(plan, Role.AS_OF), order);
    for (int i = 0; i < ends.length; i++) {
      double expiry = Double.isNaN(expiries[i]) ? today[i] + daysIn(Role.EXPIRY, i) : expiries[i];
      double delay = daysIn(Role.START, i);
      double start =
          Double.isNaN(starts[i]) ? expiry + (Double.isNaN(delay) ? 0 : delay) : starts[i];
      double gap = ends[i] - start - daysIn(Role.TENOR, i);
      if (!Cells.isMissing(end.cells().get(i)) && !(Math.abs(gap) <= MAX_ROLL_DAYS)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the rough length of a row's tenor; NaN if the cell is none. */
  private double daysIn(Role role, int row) {
    SampledColumn column = table.column(plan, role);
    return 365.25 * Tenors.years(column == null ? plan.text(role) : column.cells().get(row));
  }

  private double[] days(@Nullable SampledColumn column, DateText order) {
    double[] none = new double[table.rows()];
    Arrays.fill(none, Double.NaN);
    return column == null ? none : column.days(order);
  }

  private Stream<SampledColumn> unused() {
    return table.unused(plan).filter(column -> column.profile().has(Trait.FILLED));
  }

  private static boolean holdsDates(SampledColumn column) {
    return column.cells().stream().distinct().anyMatch(Cells::isDate);
  }

  private static boolean holdsAmounts(SampledColumn column) {
    return column.profile().most(Trait.NUMBER) && !holdsDates(column);
  }

  /** The order of day and month may be open, so both are tried. */
  private static Stream<DateText> orders() {
    return Stream.of(DateText.DAY_FIRST, DateText.MONTH_FIRST);
  }

  private static Diagnostic warning(String evidence) {
    return Diagnostic.warning(Code.UNUSED_TERM, evidence);
  }
}
