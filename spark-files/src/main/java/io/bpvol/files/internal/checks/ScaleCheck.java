package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.CLEAR_MAJORITY;
import static io.bpvol.files.internal.checks.Thresholds.MAX_OUTRIGHT_MONEYNESS;
import static io.bpvol.files.internal.checks.Thresholds.MAX_PREMIUM_PER_STRIKE;
import static io.bpvol.files.internal.checks.Thresholds.MAX_RATE_PREMIUM;
import static io.bpvol.files.internal.checks.Thresholds.MAX_SLOPE;
import static io.bpvol.files.internal.checks.Thresholds.MIN_CASH_RATIO;
import static io.bpvol.files.internal.checks.Thresholds.MIN_DISCOUNT;
import static io.bpvol.files.internal.checks.Thresholds.MIN_PRICE_ERROR;
import static io.bpvol.files.internal.checks.Thresholds.MIN_STRIKE;
import static io.bpvol.files.internal.checks.Thresholds.MIN_WIDEST_OFFSET;
import static io.bpvol.files.internal.checks.Thresholds.OFFSET_STEP;
import static io.bpvol.internal.smile.ParityLimits.CERTAIN_Z_SCORE;
import static io.bpvol.internal.smile.ParityLimits.IMPOSSIBLE_DISCOUNT_GAP;
import static io.bpvol.internal.smile.ParityLimits.MAX_ANNUITY;
import static io.bpvol.internal.smile.ParityLimits.MAX_DISCOUNT_GAP;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.smile.ParityEstimate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The prices' size, their slope and their parity must fit the discount and the strikes' unit. */
record ScaleCheck(Sample sample, List<Smile> smiles, Plan plan, TableSample table) {
  Optional<Finding> run() {
    double strike = sample.median(quote -> Math.abs(quote.strike()));
    if (plan.usesCurve() && areOffsets()) {
      return Optional.of(
          new Finding(
              Code.STRIKE_OFFSETS,
              "The strikes look like offsets from the forward, in basis points. Add them to the forward with --strike.",
              Setting.STRIKE,
              List.of("ATM+" + plan.operand(Role.STRIKE), "ATMF+" + plan.operand(Role.STRIKE)),
              // Only in basis points could they be strikes.
              plan.unit() == Unit.BP ? Set.of(Setting.STRIKE) : Set.of(),
              true));
    }
    if (plan.usesCurve() && strike >= plan.unit().maxRate()) {
      return Optional.of(
          new Finding(
              Code.WRONG_UNIT,
              "The median strike is %s, which is too large for a rate in the unit %s. Give the right unit with --unit."
                  .formatted(Notes.number(strike), plan.unit()),
              Setting.UNIT,
              List.of((strike < Unit.PERCENT.maxRate() ? Unit.PERCENT : Unit.BP).toString()),
              true));
    }
    List<Double> ratios =
        smiles.stream().map(ScaleCheck::parityRatio).filter(Objects::nonNull).toList();
    return bySlope(ratios)
        .filter(finding -> finding.isSure() && !isCash())
        .or(this::bySize)
        .or(() -> bySlope(ratios))
        .or(() -> ratios.isEmpty() ? byIntrinsic() : Optional.empty());
  }

  /** Offsets are round numbers, and lie nearer to 0 than to the forward in basis points. */
  private boolean areOffsets() {
    return sample.quotes().stream().allMatch(quote -> quote.strike() % OFFSET_STEP == 0)
        && sample.quotes().stream().anyMatch(quote -> Math.abs(quote.strike()) >= MIN_WIDEST_OFFSET)
        && sample.median(quote -> Math.abs(quote.strike()))
            < sample.median(
                quote -> Math.abs(quote.strike() - quote.fwd() * plan.unit().inBasisPoints()));
  }

  private Optional<Finding> bySlope(List<Double> ratios) {
    if (!ratios.isEmpty()) {
      List<Double> wrong =
          ratios.stream().filter(ratio -> Math.abs(ratio - 1) > MAX_DISCOUNT_GAP).toList();
      long large =
          wrong.stream().filter(ratio -> Math.abs(ratio - 1) > IMPOSSIBLE_DISCOUNT_GAP).count();
      return 2 * wrong.size() > ratios.size()
          ? Optional.of(
              slope(
                  parityEvidence(Sample.median(wrong.stream().mapToDouble(ratio -> ratio))),
                  Sample.median(wrong.stream().mapToDouble(ratio -> ratio)),
                  Plan.PARITY,
                  2 * large > ratios.size()))
          : Optional.empty();
    }
    double[] steepness =
        smiles.stream().mapToDouble(ScaleCheck::steepness).filter(ratio -> ratio > 0).toArray();
    double[] steep = Arrays.stream(steepness).filter(ratio -> ratio > MAX_SLOPE).toArray();
    return CLEAR_MAJORITY * steep.length > steepness.length
        ? Optional.of(
            slope(
                "The prices change with the strike at least %s times as fast as an option's can. "
                    .formatted(Notes.number(Sample.median(Arrays.stream(steep)))),
                Sample.median(Arrays.stream(steep)),
                "COLUMN",
                true))
        : Optional.empty();
  }

  /**
   * The fitted discount over the assumed one; 1 if the quotes allow that; null if they say little.
   */
  private static @Nullable Double parityRatio(Smile smile) {
    ParityEstimate line = smile.line();
    double discount = smile.any().discount();
    if (line == null || !(discount > 0)) {
      return null;
    }
    // Early exercise takes the slope from the discount towards 1.
    double nearest =
        smile.any().isAmerican() && discount < 1
            ? Math.max(discount, Math.min(line.discount(), 1))
            : discount;
    double error =
        Math.max(line.discountError(), MIN_PRICE_ERROR * line.straddle() / line.leverage());
    if (Math.abs(line.discount() - nearest) > CERTAIN_Z_SCORE * error) {
      return line.discount() / discount;
    }
    return CERTAIN_Z_SCORE * error < (MAX_SLOPE - 1) * discount ? Double.valueOf(1) : null;
  }

  private static double steepness(Smile smile) {
    double most =
        smile.any().isAmerican() ? Math.max(1, smile.any().discount()) : smile.any().discount();
    return smile.steepness() / most;
  }

  private String parityEvidence(double ratio) {
    double assumed = sample.median(Quote::discount);
    return "Put-call parity implies a discount of about %s, but the discount in use is %s. "
        .formatted(Notes.number(ratio * assumed), Notes.number(assumed));
  }

  private Finding slope(String seen, double ratio, String discount, boolean isSure) {
    if (ratio > MAX_ANNUITY) {
      return cash(seen);
    }
    String cause =
        ratio > 1 + IMPOSSIBLE_DISCOUNT_GAP
            ? "The premiums include an annuity or a multiplier: give it with --discount or --notional."
            : ratio < MIN_DISCOUNT
                ? "The prices are in another unit than the strikes, such as coins, or do not include the discount: see --discount."
                : plan.usesCurve()
                    ? "If the premiums are paid later, say when with --premium-date. Else check --curve."
                    : "Check --discount or --rate, and --exercise for American options.";
    return new Finding(
        Code.WRONG_DISCOUNT,
        seen + cause,
        Setting.DISCOUNT,
        List.of(discount, "COLUMN_OR_NUMBER"),
        Set.of(Setting.DISCOUNT, Setting.RATE, Setting.NOTIONAL),
        isSure);
  }

  private Optional<Finding> bySize() {
    return isCash() || isTooExpensive()
        ? Optional.of(
            cash(
                "The median price is %s, and no strike or forward is over %s%s. "
                    .formatted(
                        Notes.number(sample.median(Quote::price)),
                        Notes.number(largest()),
                        isCash() || plan.unit() == Unit.PRICE
                            ? ""
                            : "; if they are not rates, set --unit to price")))
        : Optional.empty();
  }

  private boolean isCash() {
    return largest() > 0
        && premium() > MIN_CASH_RATIO * Math.max(largest(), MIN_STRIKE * plan.unit().one());
  }

  /**
   * A spread's premium may exceed its forward, but then its strikes are not all near the forward.
   */
  private boolean isTooExpensive() {
    if (plan.unit() != Unit.PRICE && largest() < plan.unit().maxRate()) {
      return largest() > 0
          && premium()
              > Math.max(MAX_RATE_PREMIUM * plan.unit().one(), MAX_PREMIUM_PER_STRIKE * largest());
    }
    return premium() > MAX_PREMIUM_PER_STRIKE * largest()
        && sample.quotes().stream()
            .allMatch(
                quote ->
                    Math.abs(quote.strike() - quote.fwd()) < MAX_OUTRIGHT_MONEYNESS * quote.fwd())
        && sample.quotes().stream().filter(quote -> quote.strike() != quote.fwd()).count()
            >= MIN_EVIDENCE;
  }

  private Finding cash(String evidence) {
    Stream<String> notionals =
        table
            .unused(plan)
            .map(SampledColumn::name)
            .filter(
                name ->
                    Names.stem(name)
                        .matches(".*(notional|nominal|multiplier|principal|contractsize).*"));
    return new Finding(
        Code.CASH_PRICES,
        evidence
            + "The prices are cash, or in another unit than the strikes. Divide them with --notional, or set --notional to %s to take them as they are."
                .formatted(Notes.number(plan.unit().one())),
        Setting.NOTIONAL,
        Stream.concat(notionals, Stream.of("COLUMN_OR_NUMBER")).toList(),
        true);
  }

  /** This needs no smile, so it also serves tables with another underlying in each row. */
  private Optional<Finding> byIntrinsic() {
    List<Quote> inside = sample.quotes().stream().filter(quote -> quote.intrinsic() > 0).toList();
    long below = inside.stream().filter(Quote::isFarBelowIntrinsic).count();
    if (below < MIN_EVIDENCE - 1 || 2 * below <= inside.size()) {
      return Optional.empty();
    }
    boolean hasType = plan.has(Role.OPTION_TYPE);
    return Optional.of(
        new Finding(
            Code.BELOW_INTRINSIC,
            "Of %d options in the money, %d cost far less than their intrinsic value. The type, the discount or the prices' unit is wrong: see --option-type, --discount and --notional."
                .formatted(inside.size(), below),
            hasType ? Setting.DISCOUNT : Setting.OPTION_TYPE,
            hasType ? List.of("COLUMN_OR_NUMBER") : List.of("put", "COLUMN"),
            Set.of(Setting.OPTION_TYPE, Setting.DISCOUNT, Setting.RATE, Setting.NOTIONAL),
            below >= MIN_EVIDENCE && inside.size() < sample.quotes().size()));
  }

  private double premium() {
    return sample.median(
        quote -> quote.price() / (Double.isNaN(quote.discount()) ? 1 : quote.discount()));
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
