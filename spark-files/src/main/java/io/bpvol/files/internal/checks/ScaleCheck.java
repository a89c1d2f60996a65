package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_PREMIUM_PER_STRIKE;
import static io.bpvol.files.internal.checks.Thresholds.MAX_RATE_PREMIUM;
import static io.bpvol.files.internal.checks.Thresholds.MIN_CASH_RATIO;
import static io.bpvol.files.internal.checks.Thresholds.MIN_DISCOUNT;
import static io.bpvol.files.internal.checks.Thresholds.MIN_STRIKE;
import static io.bpvol.internal.evidence.EvidenceLimits.CLEAR_MAJORITY;
import static io.bpvol.internal.evidence.EvidenceLimits.MAX_SLOPE;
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
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import io.bpvol.internal.evidence.SampledSmile;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The prices' size, their slope and their parity must fit the discount and the strikes' unit. */
record ScaleCheck(QuoteSample sample, List<SampledSmile> smiles, Plan plan, TableSample table) {
  Optional<Finding> run() {
    double strike = sample.median(quote -> Math.abs(quote.strike()));
    if (plan.usesCurve() && sample.strikesLookLikeOffsets(plan.unit().inBasisPoints())) {
      return Optional.of(
              new Finding(
                  Code.STRIKE_OFFSETS,
                  "The strikes look like offsets from the forward, in basis points. Add them to the forward with --strike.",
                  Setting.STRIKE,
                  List.of("ATM+" + plan.operand(Role.STRIKE), "ATMF+" + plan.operand(Role.STRIKE)),
                  true))
          // Only in basis points could they be strikes.
          .map(finding -> plan.unit() == Unit.BP ? finding : finding.neverOverridden());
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
        smiles.stream()
            .map(SampledSmile::impliedOverAssumedDiscount)
            .filter(Objects::nonNull)
            .toList();
    return bySlope(ratios)
        .filter(finding -> finding.isSure() && !isCash())
        .or(this::bySize)
        .or(() -> bySlope(ratios))
        .or(() -> ratios.isEmpty() ? byIntrinsic() : Optional.empty());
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
                  parityEvidence(QuoteSample.median(wrong.stream().mapToDouble(ratio -> ratio))),
                  QuoteSample.median(wrong.stream().mapToDouble(ratio -> ratio)),
                  Plan.PARITY,
                  2 * large > ratios.size()))
          : Optional.empty();
    }
    double[] steepness =
        smiles.stream()
            .mapToDouble(SampledSmile::relativeSteepness)
            .filter(ratio -> ratio > 0)
            .toArray();
    double[] steep = Arrays.stream(steepness).filter(ratio -> ratio > MAX_SLOPE).toArray();
    return CLEAR_MAJORITY * steep.length > steepness.length
        ? Optional.of(
            slope(
                "The prices change with the strike at least %s times as fast as an option's can. "
                    .formatted(Notes.number(QuoteSample.median(Arrays.stream(steep)))),
                QuoteSample.median(Arrays.stream(steep)),
                "COLUMN",
                true))
        : Optional.empty();
  }

  private String parityEvidence(double ratio) {
    double assumed = sample.median(SampledQuote::discount);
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
            isSure)
        .overriddenBy(Setting.DISCOUNT, Setting.RATE, Setting.NOTIONAL);
  }

  private Optional<Finding> bySize() {
    return isCash() || isTooExpensive()
        ? Optional.of(
            cash(
                "The median price is %s, and no strike or forward is over %s%s. "
                    .formatted(
                        Notes.number(sample.median(SampledQuote::price)),
                        Notes.number(sample.largestLevel()),
                        isCash() || plan.unit() == Unit.PRICE
                            ? ""
                            : "; if they are not rates, set --unit to price")))
        : Optional.empty();
  }

  private boolean isCash() {
    return sample.largestLevel() > 0
        && sample.premium()
            > MIN_CASH_RATIO * Math.max(sample.largestLevel(), MIN_STRIKE * plan.unit().one());
  }

  /**
   * A spread's premium may exceed its forward, but then its strikes are not all near the forward.
   */
  private boolean isTooExpensive() {
    if (plan.unit() != Unit.PRICE && sample.largestLevel() < plan.unit().maxRate()) {
      return sample.largestLevel() > 0
          && sample.premium()
              > Math.max(
                  MAX_RATE_PREMIUM * plan.unit().one(),
                  MAX_PREMIUM_PER_STRIKE * sample.largestLevel());
    }
    return sample.premium() > MAX_PREMIUM_PER_STRIKE * sample.largestLevel()
        && sample.areOutrights();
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
    List<SampledQuote> inside =
        sample.quotes().stream().filter(quote -> quote.intrinsic() > 0).toList();
    long below = inside.stream().filter(SampledQuote::isFarBelowIntrinsic).count();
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
                below >= MIN_EVIDENCE && inside.size() < sample.quotes().size())
            .overriddenBy(Setting.OPTION_TYPE, Setting.DISCOUNT, Setting.RATE, Setting.NOTIONAL));
  }
}
