package io.bpvol.internal.american;

import io.bpvol.OptionType;
import io.bpvol.Status;
import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.arithmetic.Logarithm;
import io.bpvol.internal.arithmetic.Roots;
import io.bpvol.internal.inversion.Body;
import io.bpvol.internal.inversion.FastKernel;
import io.bpvol.internal.inversion.FrontEnd;
import io.bpvol.internal.inversion.PreciseInversion;
import io.bpvol.internal.inversion.Signs;
import org.jspecify.annotations.Nullable;

/**
 * The American vol, for discounts under 1: the European vol of the same quote, times a tabulated
 * ratio. A call or a put needs no iteration, and no branch on its moneyness.
 */
public final class AmericanInversion {
  /** Against {@code 1 + w}, where {@code w^2 = ln(1 + odds * (price - x) / price)}. */
  static final Patches RATIO = Patches.load("inverse", new Axis(0, 3, 40));

  private AmericanInversion() {}

  public static double normalVol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    double sign = Signs.of(type);
    double opposite = opposite(price, fwd, strike, sign);
    double share = opposite / price;
    double ratio = ratio(share, discount);
    double scale = scale(price, ratio, t, discount);
    if (isOrdinary(price, opposite, fwd, sign, discount, ratio, scale)) {
      double odds = discount / (1 - discount);
      return Body.times(scale, ratio)
          * overEuropean(QuickLogarithm.of(0, odds), QuickLogarithm.of(1, odds * share));
    }
    return ofOddQuote(price, fwd, strike, t, type, discount);
  }

  /** The price less the signed distance into the money. */
  static double opposite(double price, double fwd, double strike, double sign) {
    return (price - sign * (fwd - strike)) - sign * Exact.differenceError(fwd, strike);
  }

  /** Returns the European put over the call, formed so that nothing cancels near the boundary. */
  static double ratio(double oppositeShare, double discount) {
    return (1 - discount) + discount * oppositeShare;
  }

  static double scale(double price, double ratio, double t, double discount) {
    return (price + price * ratio) / (discount * Math.sqrt(t));
  }

  /** Returns whether a quote is a call or a put with time value, within both tables. */
  static boolean isOrdinary(
      double price,
      double opposite,
      double fwd,
      double sign,
      double discount,
      double ratio,
      double scale) {
    return sign != Signs.STRADDLE
        && discount >= EarlyExercise.MIN_DISCOUNT
        && EarlyExercise.hasValue(discount)
        && FastKernel.isSurelyTimeValue(opposite, Math.abs(fwd) + price)
        && FastKernel.isOrdinary(ratio, scale)
        && price > 0;
  }

  static double overEuropean(double logOdds, double wSquared) {
    return RATIO.value(4 + logOdds, 1 + Math.sqrt(wSquared));
  }

  private static double ofOddQuote(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    Status status = EarlyExercise.classify(price, fwd, strike, t, type, discount);
    if (status != Status.OK) {
      return status == Status.AT_INTRINSIC ? 0 : Double.NaN;
    }
    double low = Math.min(fwd, strike);
    double high = Math.max(fwd, strike);
    double vol;
    if (!FrontEnd.hasIntrinsicValue(fwd, strike, type)) {
      vol =
          outOfTheMoney(type == OptionType.STRADDLE ? 0.5 * price : price, low, high, t, discount);
    } else {
      double excess = (price - (high - low)) - Exact.distanceError(high, low);
      vol =
          type == OptionType.STRADDLE
              ? normalVol(
                  cheaperLeg(excess, high - low, discount), low, high, t, OptionType.CALL, discount)
              : inTheMoney(price, excess / price, high - low, t, discount);
    }
    return Double.isFinite(vol) ? vol : Double.NaN;
  }

  private static double outOfTheMoney(
      double price, double fwd, double strike, double t, double discount) {
    double odds = discount / (1 - discount);
    double halfDistance = 0.5 * strike - 0.5 * fwd;
    double weighted = odds * (1 + 2 * (halfDistance / price));
    double wSquared =
        Double.isFinite(weighted)
            ? Logarithm.ofOnePlus(weighted)
            : Logarithm.of(2 * odds) + Logarithm.of(halfDistance) - Logarithm.of(price);
    return FastKernel.normalVol(price, fwd, strike, t, OptionType.CALL, discount)
        * overEuropean(Logarithm.of(odds), wSquared);
  }

  /**
   * The European time value may be under the rounding of the price, so it is formed from its parts.
   */
  private static double inTheMoney(
      double price, double share, double distance, double t, double discount) {
    double odds = discount / (1 - discount);
    int binade = Exact.exponent(price);
    double timeValue = Exact.scale(price, -binade) * (1 / odds + share);
    return PreciseInversion.invert(timeValue, 0, binade, distance, 0, t)
        * overEuropean(Logarithm.of(odds), Logarithm.ofOnePlus(odds * share));
  }

  /**
   * The price of a straddle's leg that is out of the money: from half of the excess to all of it.
   */
  private static double cheaperLeg(double excess, double distance, double discount) {
    return excess
        * Roots.between(
            part ->
                part * (1 + AmericanPricing.shareOfOpposite(distance, part * excess, discount)) - 1,
            0.5,
            1,
            1e-13);
  }
}
