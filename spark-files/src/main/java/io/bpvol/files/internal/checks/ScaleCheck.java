package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.chains.ParityLine;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.Shell;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.roles.Mapping;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The prices' size, their slope and their parity must fit the discount and the strikes' unit. */
record ScaleCheck(Sample sample, List<Smile> smiles, Mapping mapping, Unit unit) {
  /** Times the discount, a slope that noise does not explain. */
  static final double TOO_STEEP = 1.25;

  /** A smaller miss of the discount is a warning. */
  private static final double LARGE_MISS = 0.03;

  private static final double SMALL_MISS = 0.005;

  private static final double LEAST_DISCOUNT = 0.1;

  /** No annuity is larger, so prices that are so steep are cash. */
  private static final double LARGEST_ANNUITY = 45;

  /** The largest forward premium on a rate, as a decimal. */
  private static final double LARGEST_PREMIUM = 0.25;

  Optional<Finding> run() {
    double strike = sample.median(quote -> Math.abs(quote.strike()));
    if (mapping.usesCurve() && strike >= unit.largestRate()) {
      return Optional.of(
          new Finding(
              "The usual strike is %s, which is no rate in the unit %s. Say which it is with --unit."
                  .formatted(Notes.number(strike), unit),
              "--unit " + (strike < Unit.PERCENT.largestRate() ? Unit.PERCENT : Unit.BP),
              Set.of(Setting.UNIT),
              true));
    }
    List<Double> misses =
        smiles.stream().map(ScaleCheck::parityMiss).filter(Objects::nonNull).toList();
    return bySlope(misses)
        .filter(finding -> finding.isSure() && !isCash())
        .or(this::bySize)
        .or(() -> bySlope(misses))
        .or(() -> misses.isEmpty() ? byIntrinsic() : Optional.empty());
  }

  private Optional<Finding> bySlope(List<Double> misses) {
    if (!misses.isEmpty()) {
      List<Double> wrong =
          misses.stream().filter(ratio -> Math.abs(ratio - 1) > SMALL_MISS).toList();
      long large = wrong.stream().filter(ratio -> Math.abs(ratio - 1) > LARGE_MISS).count();
      return 2 * wrong.size() > misses.size()
          ? Optional.of(
              slope(
                  "A call less a put is %s times what the forward less the strike is worth",
                  Sample.median(wrong.stream().mapToDouble(ratio -> ratio)),
                  "parity",
                  2 * large > misses.size()))
          : Optional.empty();
    }
    double[] steepness =
        smiles.stream().mapToDouble(ScaleCheck::steepness).filter(ratio -> ratio > 0).toArray();
    double[] steep = Arrays.stream(steepness).filter(ratio -> ratio > TOO_STEEP).toArray();
    return 3 * steep.length > steepness.length
        ? Optional.of(
            slope(
                "The prices change with the strike at least %s times as fast as an option's can",
                Sample.median(Arrays.stream(steep)), "COLUMN", true))
        : Optional.empty();
  }

  /**
   * The fitted discount over the assumed one; 1 if the quotes allow that; null if they say little.
   */
  private static @Nullable Double parityMiss(Smile smile) {
    ParityLine line = ParityLine.of(smile.pairs());
    double discount = smile.any().discount();
    if (line == null || !(discount > 0)) {
      return null;
    }
    // Early exercise takes the slope from the discount towards 1.
    double nearest =
        smile.any().isAmerican() && discount < 1
            ? Math.max(discount, Math.min(line.discount(), 1))
            : discount;
    double error = Math.max(line.error(), 0.005 * line.nearest().straddle() / line.leverage());
    if (Math.abs(line.discount() - nearest) > 5 * error) {
      return line.discount() / discount;
    }
    return 5 * error < (TOO_STEEP - 1) * discount ? Double.valueOf(1) : null;
  }

  private static double steepness(Smile smile) {
    double most =
        smile.any().isAmerican() ? Math.max(1, smile.any().discount()) : smile.any().discount();
    return smile.steepness() / most;
  }

  private Finding slope(String evidence, double ratio, String discount, boolean isSure) {
    String seen = evidence.formatted(Notes.number(ratio)) + ". ";
    if (ratio > LARGEST_ANNUITY) {
      return cash(seen);
    }
    String cause =
        ratio > 1 + LARGE_MISS
            ? "The premiums include an annuity or a multiplier: give it with --discount or --notional."
            : ratio < LEAST_DISCOUNT
                ? "The prices are in another unit than the strikes, such as coins, or do not include the discount: see --discount."
                : "The discount does not fit: give it with --discount or --rate, and --exercise for American options.";
    return new Finding(
        seen + cause,
        "--discount " + discount,
        Set.of(Setting.DISCOUNT, Setting.RATE, Setting.NOTIONAL),
        isSure);
  }

  private Optional<Finding> bySize() {
    return isCash() || isTooDear()
        ? Optional.of(
            cash(
                "The usual price is %s, and no strike or forward is over %s%s. "
                    .formatted(
                        Notes.number(sample.median(Quote::price)),
                        Notes.number(largest()),
                        isCash() || unit == Unit.PRICE
                            ? ""
                            : "; if they are no rates, pass --unit price")))
        : Optional.empty();
  }

  private boolean isCash() {
    return largest() > 0 && premium() > 1000 * Math.max(largest(), 0.01 * unit.one());
  }

  /**
   * A spread's premium may exceed its forward, but then its strikes are not all near the forward.
   */
  private boolean isTooDear() {
    if (unit != Unit.PRICE && largest() < unit.largestRate()) {
      return largest() > 0 && premium() > Math.max(LARGEST_PREMIUM * unit.one(), 2 * largest());
    }
    return premium() > 2 * largest()
        && sample.quotes().stream()
            .allMatch(quote -> Math.abs(quote.strike() - quote.fwd()) < 0.3 * quote.fwd())
        && sample.quotes().stream().filter(quote -> quote.strike() != quote.fwd()).count() > 2;
  }

  private Finding cash(String evidence) {
    String notional =
        mapping
            .unused(
                i ->
                    Names.stem(mapping.table().names().get(i))
                        .matches(".*(notional|nominal|multiplier|principal|contractsize).*"))
            .stream()
            .findFirst()
            .map(i -> Shell.word(mapping.table().names().get(i)))
            .orElse("COLUMN_OR_NUMBER");
    return new Finding(
        evidence
            + "The prices are cash, or in another unit than the strikes. Divide them with --notional; --notional 1 takes them as they are.",
        "--notional " + notional,
        Set.of(Setting.NOTIONAL),
        true);
  }

  /** This needs no smile, so it also serves tables with another underlying in each row. */
  private Optional<Finding> byIntrinsic() {
    List<Quote> inside = sample.quotes().stream().filter(quote -> quote.intrinsic() > 0).toList();
    long below = inside.stream().filter(Quote::isFarBelowIntrinsic).count();
    if (below < 2 || 2 * below <= inside.size()) {
      return Optional.empty();
    }
    boolean hasType = mapping.has(Role.OPTION_TYPE);
    return Optional.of(
        new Finding(
            "Of %d options in the money, %d cost far less than their intrinsic value. The type, the discount or the prices' unit is wrong: see --option-type, --discount and --notional."
                .formatted(inside.size(), below),
            hasType ? "--discount COLUMN_OR_NUMBER" : "--option-type put",
            Set.of(Setting.OPTION_TYPE, Setting.DISCOUNT, Setting.RATE, Setting.NOTIONAL),
            below > 2 && inside.size() < sample.quotes().size()));
  }

  private double premium() {
    return sample.median(quote -> quote.price() / quote.discount());
  }

  private double largest() {
    return sample.quotes().stream()
        .flatMapToDouble(quote -> DoubleStream.of(quote.fwd(), quote.strike()))
        .filter(Double::isFinite)
        .map(Math::abs)
        .max()
        .orElse(0);
  }
}
