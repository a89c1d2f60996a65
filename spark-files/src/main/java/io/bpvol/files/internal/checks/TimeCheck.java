package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.EXPIRY_TIME_WARNING_DAYS;
import static io.bpvol.files.internal.checks.Thresholds.MAX_PRICE_VOL;
import static io.bpvol.files.internal.checks.Thresholds.MAX_RATE_VOL;
import static io.bpvol.files.internal.checks.Thresholds.MAX_WHOLE_YEARS;
import static io.bpvol.files.internal.checks.Thresholds.MAX_YEARS;
import static io.bpvol.files.internal.checks.Thresholds.MIN_DAYS;
import static io.bpvol.files.internal.checks.Thresholds.MIN_PRICE_VOL;
import static io.bpvol.files.internal.checks.Thresholds.MIN_RATE_VOL;
import static io.bpvol.internal.evidence.EvidenceLimits.HIGH_QUANTILE;
import static io.bpvol.internal.smile.ParityLimits.MAX_RATE;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The time must be possible as years, and a rate as a decimal. */
record TimeCheck(QuoteSample sample, Plan plan) {
  private static final Set<Double> TRADED_YEARS =
      Set.of(
          1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 35.0,
          40.0, 50.0);

  Optional<Finding> run() {
    if (plan.has(Role.RATE) && Math.abs(rate()) > MAX_RATE) {
      return Optional.of(
          new Finding(
              Code.WRONG_RATE,
              "The rate is about %s, but --rate takes a decimal: 0.045 for 4.5%%."
                  .formatted(Notes.number(rate())),
              Setting.RATE,
              List.of(plan.operand(Role.RATE) + " / 100"),
              false));
    }
    double[] times = sample.quotes().stream().mapToDouble(SampledQuote::t).sorted().toArray();
    if (!plan.has(Role.T) || times.length == 0) {
      return Optional.empty();
    }
    if (plan.holds(Role.T, Content.DAYS)) {
      return asDays(times);
    }
    boolean areWhole = Arrays.stream(times).allMatch(t -> t == Math.rint(t));
    double longest = times[times.length - 1];
    boolean isImpossible =
        times[(int) (times.length * HIGH_QUANTILE)] > (areWhole ? MAX_WHOLE_YEARS : MAX_YEARS);
    if (!isImpossible && !(longest >= MIN_DAYS && volsAreTiny())) {
      return Optional.empty();
    }
    boolean isUnusual = areWhole && Arrays.stream(times).anyMatch(t -> !TRADED_YEARS.contains(t));
    String name = plan.operand(Role.T);
    return Optional.of(
        new Finding(
            Code.WRONG_TIME,
            "The time %s runs from %s to %s, %s. If it counts days, divide it by 365 in --t."
                .formatted(
                    name,
                    Notes.number(times[0]),
                    Notes.number(longest),
                    isImpossible
                        ? "which is too long for years"
                        : "and as years it gives vols too low for any market"),
            Setting.T,
            List.of(name + " / 365", "COLUMN_OR_YEARS"),
            isImpossible || isUnusual));
  }

  private boolean volsAreTiny() {
    return medianVol(MIN_RATE_VOL, MIN_PRICE_VOL) < 1;
  }

  private Optional<Finding> asDays(double[] times) {
    boolean areWhole = Arrays.stream(times).allMatch(t -> isWhole(365 * t));
    return areWhole || !(medianVol(MAX_RATE_VOL, MAX_PRICE_VOL) > 1)
        ? Optional.empty()
        : Optional.of(
            new Finding(
                Code.WRONG_TIME,
                "The name of '%s' says days, but as days it gives vols too high for any market. If it counts years, say so with an expression in --t."
                    .formatted(plan.text(Role.T)),
                Setting.T,
                List.of(plan.operand(Role.T) + " * 1", "COLUMN_OR_YEARS"),
                true));
  }

  /** Returns the median vol over a limit: one for rates, and one that is a share of a price. */
  private double medianVol(double ofRates, double ofPrices) {
    Unit unit = plan.unit();
    boolean isRate =
        unit != Unit.PRICE && sample.median(quote -> Math.abs(quote.fwd())) < unit.maxRate();
    return sample.median(
        quote ->
            quote.vol() > 0
                ? quote.vol() / (isRate ? ofRates * unit.one() : ofPrices * Math.abs(quote.fwd()))
                : Double.NaN);
  }

  /** Returns a warning if timed quotes are so near a bare expiry that its time of day matters. */
  static Optional<Diagnostic> ofBareExpiries(QuoteSample sample, Plan plan, TableSample table) {
    boolean matters =
        plan.options().expiryTime() == null
            && !plan.usesCurve()
            && hasTimes(Role.AS_OF, plan, table)
            && !hasTimes(Role.EXPIRY, plan, table)
            && (sample.quotes().isEmpty()
                || sample.quotes().stream()
                    .anyMatch(
                        quote ->
                            Math.rint(365 * quote.t()) < EXPIRY_TIME_WARNING_DAYS
                                && isWhole(365 * quote.t())));
    return matters
        ? Optional.of(
            Diagnostic.warning(
                Code.EXPIRY_TIME,
                "The quotes have a time of day and the expiries have none, so whole days were counted. This close to expiry that may move a vol by over 1%, and options on their last day are expired. Set --expiry-time to the time at which the options end, such as 13:30."))
        : Optional.empty();
  }

  private static boolean hasTimes(Role role, Plan plan, TableSample table) {
    SampledColumn column = table.column(plan, role);
    String format = plan.options().dateFormat();
    DateText dates = format == null ? DateText.DAY_FIRST : Options.dates(format);
    return (column == null ? Stream.of(plan.text(role)) : column.cells().stream().distinct())
            .map(cell -> dates.toIso(Cells.clean(cell)))
            .anyMatch(Cells::hasTimeOfDay)
        || (column != null && column.profile().has(Trait.TIME_OF_DAY));
  }

  private static boolean isWhole(double days) {
    return Math.abs(days - Math.rint(days)) < 1e-6;
  }

  private double rate() {
    return sample.median(quote -> -Math.log(quote.discount()) / quote.t());
  }
}
