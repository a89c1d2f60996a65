package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.LONG_TIME_QUANTILE;
import static io.bpvol.files.internal.checks.Thresholds.MAX_RATE;
import static io.bpvol.files.internal.checks.Thresholds.MAX_WHOLE_YEARS;
import static io.bpvol.files.internal.checks.Thresholds.MAX_YEARS;
import static io.bpvol.files.internal.checks.Thresholds.MIN_DAYS;
import static io.bpvol.files.internal.checks.Thresholds.MIN_PRICE_VOL;
import static io.bpvol.files.internal.checks.Thresholds.MIN_RATE_VOL;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The time must be possible as years, and a rate as a decimal. */
record TimeCheck(Sample sample, Plan plan) {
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
    double[] times = sample.quotes().stream().mapToDouble(Quote::t).sorted().toArray();
    if (!plan.has(Role.T) || plan.holds(Role.T, Content.DAYS) || times.length == 0) {
      return Optional.empty();
    }
    boolean areWhole = Arrays.stream(times).allMatch(t -> t == Math.rint(t));
    double longest = times[times.length - 1];
    boolean isImpossible =
        times[(int) (times.length * LONG_TIME_QUANTILE)] > (areWhole ? MAX_WHOLE_YEARS : MAX_YEARS);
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
    Unit unit = plan.unit();
    boolean isRate =
        unit != Unit.PRICE && sample.median(quote -> Math.abs(quote.fwd())) < unit.largestRate();
    return sample.median(
            quote ->
                quote.vol() > 0
                    ? quote.vol()
                        / (isRate
                            ? MIN_RATE_VOL * unit.one()
                            : MIN_PRICE_VOL * Math.abs(quote.fwd()))
                    : Double.NaN)
        < 1;
  }

  private double rate() {
    return sample.median(quote -> -Math.log(quote.discount()) / quote.t());
  }
}
