package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.EXPIRY_TIME_WARNING_DAYS;
import static io.bpvol.files.internal.checks.Thresholds.MAX_INTEREST_RATE;
import static io.bpvol.files.internal.checks.Thresholds.MAX_PRICE_VOL;
import static io.bpvol.files.internal.checks.Thresholds.MAX_RATE_FUTURE;
import static io.bpvol.files.internal.checks.Thresholds.MAX_RATE_VOL;
import static io.bpvol.files.internal.checks.Thresholds.MAX_WHOLE_YEARS;
import static io.bpvol.files.internal.checks.Thresholds.MAX_YEARS;
import static io.bpvol.files.internal.checks.Thresholds.MIN_DAYS;
import static io.bpvol.files.internal.checks.Thresholds.MIN_INTEREST_RATE;
import static io.bpvol.files.internal.checks.Thresholds.MIN_PRICE_VOL;
import static io.bpvol.files.internal.checks.Thresholds.MIN_RATE_FUTURE;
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
import io.bpvol.files.internal.options.ExpiryTime;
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

  Optional<Finding> ofRate() {
    double rate = sample.median(quote -> -Math.log(quote.discount()) / quote.t());
    if (!plan.has(Role.RATE) || !(rate < MIN_INTEREST_RATE || rate > MAX_RATE)) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
                Code.WRONG_RATE,
                "The rate is about %s, but --rate takes a decimal: 0.045 for 4.5%%."
                    .formatted(Notes.number(rate)),
                Setting.RATE,
                List.of(plan.operand(Role.RATE) + " / 100"),
                rate < MIN_INTEREST_RATE || rate > MAX_INTEREST_RATE)
            .neverOverridden());
  }

  Optional<Finding> run() {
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
    return medianVol(isRate(), MIN_RATE_VOL * plan.unit().one(), MIN_PRICE_VOL) < 1;
  }

  private Optional<Finding> asDays(double[] times) {
    if (Arrays.stream(times).allMatch(t -> isWhole(365 * t))) {
      return Optional.empty();
    }
    double fwd = sample.median(SampledQuote::fwd);
    boolean mayBeRateFuture = fwd > MIN_RATE_FUTURE && fwd < MAX_RATE_FUTURE;
    // At such a price, no other future has strikes that are finer than quarters.
    boolean isRateFuture =
        mayBeRateFuture
            && (plan.unit() == Unit.PERCENT
                || sample.quotes().stream()
                    .anyMatch(quote -> quote.strike() % 0.25 != 0 && quote.strike() % 0.0625 == 0));
    double maxRateVol =
        MAX_RATE_VOL * (mayBeRateFuture && !isRate() ? Unit.PERCENT : plan.unit()).one();
    boolean isSure = medianVol(isRate() || isRateFuture, maxRateVol, MAX_PRICE_VOL) > 1;
    boolean isLikely =
        mayBeRateFuture
            && 365 * times[times.length - 1] < MIN_DAYS
            && medianVol(true, maxRateVol, MAX_PRICE_VOL) > 1;
    return !isSure && !isLikely
        ? Optional.empty()
        : Optional.of(
            new Finding(
                Code.WRONG_TIME,
                "The name of '%s' says days, but as days it gives vols too high for %s. If it counts years, say so with an expression in --t."
                    .formatted(
                        plan.text(Role.T), mayBeRateFuture ? "a future on a rate" : "any market"),
                Setting.T,
                List.of(plan.operand(Role.T) + " * 1", "COLUMN_OR_YEARS"),
                isSure));
  }

  private boolean isRate() {
    return plan.unit() != Unit.PRICE
        && sample.median(quote -> Math.abs(quote.fwd())) < plan.unit().maxRate();
  }

  /** Returns the median vol over a limit: one for rates, and one that is a share of a price. */
  private double medianVol(boolean isRate, double ofRates, double ofPrices) {
    return sample
        .withVols()
        .median(quote -> quote.vol() / (isRate ? ofRates : ofPrices * Math.abs(quote.fwd())));
  }

  /** Returns a warning if timed quotes are so near a bare expiry that its time of day matters. */
  static Optional<Diagnostic> ofBareExpiries(QuoteSample sample, Plan plan, TableSample table) {
    ExpiryTime time = plan.options().expiryTime();
    boolean matters =
        (time == null || (time.zone() != null && lacksOffsets(plan, table)))
            && !plan.usesCurve()
            && hasTimes(Role.AS_OF, plan, table)
            && !hasTimes(Role.EXPIRY, plan, table)
            && (sample.quotes().isEmpty()
                || sample.quotes().stream()
                    .anyMatch(
                        quote ->
                            Math.rint(365 * quote.t()) < EXPIRY_TIME_WARNING_DAYS
                                && (time != null || isWhole(365 * quote.t()))));
    if (matters && time != null) {
      return Optional.of(
          Diagnostic.warning(
              Code.EXPIRY_TIME,
              "--expiry-time has a time zone, and the quotes' times have no offset. So they were taken as UTC, or in a Spark DataFrame as the session's zone. If they are on the exchange's clock, leave the zone out."));
    }
    return matters
        ? Optional.of(
            Diagnostic.warning(
                Code.EXPIRY_TIME,
                "The quotes have a time of day and the expiries have none, so whole days were counted. This close to expiry that may move a vol by over 1%, and options on their last day are expired. Set --expiry-time to the time at which the options end, such as 13:30."))
        : Optional.empty();
  }

  /** A TIMESTAMP is an instant, whatever its text shows. */
  private static boolean lacksOffsets(Plan plan, TableSample table) {
    SampledColumn column = table.column(plan, Role.AS_OF);
    return (column == null || !column.storedType().equals("TIMESTAMP"))
        && isoTimes(Role.AS_OF, plan, table)
            .anyMatch(iso -> Cells.hasTimeOfDay(iso) && !iso.endsWith("Z"));
  }

  private static boolean hasTimes(Role role, Plan plan, TableSample table) {
    SampledColumn column = table.column(plan, role);
    return isoTimes(role, plan, table).anyMatch(Cells::hasTimeOfDay)
        || (column != null && column.profile().has(Trait.TIME_OF_DAY));
  }

  private static Stream<String> isoTimes(Role role, Plan plan, TableSample table) {
    SampledColumn column = table.column(plan, role);
    String format = plan.options().dateFormat();
    DateText dates = format == null ? DateText.DAY_FIRST : Options.dates(format);
    return (column == null ? Stream.of(plan.text(role)) : column.cells().stream().distinct())
        .flatMap(cell -> Stream.ofNullable(dates.toIso(Cells.clean(cell))));
  }

  private static boolean isWhole(double days) {
    return Math.abs(days - Math.rint(days)) < 1e-6;
  }
}
