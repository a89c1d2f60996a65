package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.Shell;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.roles.Mapping;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** The time must be possible as years, and a rate as a decimal. */
record TimeCheck(Sample sample, Mapping mapping, Unit unit) {
  private static final double LONGEST_YEARS = 60;
  private static final Set<Double> USUAL_YEARS =
      Set.of(12.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 50.0);
  private static final double LARGEST_RATE = 0.6;

  Optional<Finding> run() {
    if (mapping.has(Role.RATE) && Math.abs(rate()) > LARGEST_RATE) {
      return Optional.of(
          new Finding(
              "The rate is about %s, but --rate takes a decimal: 0.045 for 4.5%%."
                  .formatted(Notes.number(rate())),
              "",
              Set.of(Setting.RATE),
              false));
    }
    double[] times = sample.quotes().stream().mapToDouble(Quote::t).sorted().toArray();
    if (!mapping.has(Role.T) || mapping.isInDays() || times.length == 0) {
      return Optional.empty();
    }
    boolean areWhole = Arrays.stream(times).allMatch(t -> t == Math.rint(t));
    double longest = times[times.length - 1];
    boolean isImpossible = times[times.length * 9 / 10] > (areWhole ? LONGEST_YEARS : 100);
    if (!isImpossible && !(longest >= 7 && volsAreTiny())) {
      return Optional.empty();
    }
    boolean isUnusual =
        areWhole && Arrays.stream(times).anyMatch(t -> t > 10 && !USUAL_YEARS.contains(t));
    String name =
        mapping.columns().containsKey(Role.T)
            ? Shell.column(mapping.name(Role.T))
            : "(" + mapping.typed().get(Role.T) + ")";
    return Optional.of(
        new Finding(
            "The time %s runs from %s to %s, %s. If it counts days, divide it by 365 in --t."
                .formatted(
                    name,
                    Notes.number(times[0]),
                    Notes.number(longest),
                    isImpossible
                        ? "which is too long for years"
                        : "and as years it gives vols too low for any market"),
            "--t " + Shell.word(name + " / 365"),
            Set.of(Setting.T),
            isImpossible || isUnusual));
  }

  /** Days that are taken as years make a vol 19 times too low: under 8 bp, or 4% of a price. */
  private boolean volsAreTiny() {
    boolean isRate =
        unit != Unit.PRICE && sample.median(quote -> Math.abs(quote.fwd())) < unit.largestRate();
    return sample.median(
            quote ->
                quote.vol() > 0
                    ? quote.vol() / (isRate ? 8e-4 * unit.one() : 0.04 * Math.abs(quote.fwd()))
                    : Double.NaN)
        < 1;
  }

  private double rate() {
    return sample.median(quote -> -Math.log(quote.discount()) / quote.t());
  }
}
