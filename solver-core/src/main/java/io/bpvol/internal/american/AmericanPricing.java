package io.bpvol.internal.american;

import io.bpvol.OptionType;
import io.bpvol.internal.inversion.FrontEnd;
import io.bpvol.internal.pricing.Pricing;
import io.bpvol.internal.pricing.Terms;
import io.bpvol.internal.tables.Tables;
import org.jspecify.annotations.Nullable;

/**
 * American prices, for discounts under 1. The excess over intrinsic value is the undiscounted
 * European time value times a tabulated ratio.
 */
public final class AmericanPricing {
  private static final double[] EDGE = Tables.load("american/edge");

  /** Against {@code 1 + gap}, where the gap to the boundary is {@code 1 - d / edge}. */
  static final Patches INSIDE = Patches.load("inside", new Axis(0, 5, 2));

  /** Against {@code 1 + d}. */
  static final Patches OUTSIDE = Patches.load("outside", new Axis(0, 3, 64));

  private AmericanPricing() {}

  public static double price(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    if (!accepts(vol, fwd, strike, t, type, discount)) {
      return Double.NaN;
    }
    double d = distance(vol, fwd, strike, t);
    double level = Axis.level(discount);
    boolean isInside = FrontEnd.hasIntrinsicValue(fwd, strike, type);
    double ratio =
        type == OptionType.STRADDLE
            ? outside(level, d) + (isInside ? inside(level, d) : outside(level, d))
            : isInside ? inside(level, d) : outside(level, d);
    double timeValue =
        Pricing.price(vol, Math.min(fwd, strike), Math.max(fwd, strike), t, OptionType.CALL, 1);
    double price = (isInside ? Math.abs(fwd - strike) : 0) + ratio * timeValue;
    return Double.isFinite(price) ? price : Double.NaN;
  }

  /**
   * What the option in the money has over its intrinsic value, as a share of the opposite option's
   * price: from 1 at the money to 0 on the boundary.
   */
  static double shareOfOpposite(double distance, double opposite, double discount) {
    double level = Axis.level(discount);
    return shareOfOppositeAt(
        deviationsFromTheMoney(distance, opposite, discount), level, edge(level));
  }

  /** Returns the distance in standard deviations, from the price of an option out of the money. */
  static double deviationsFromTheMoney(double distance, double price, double discount) {
    double vol = AmericanInversion.normalVol(price, 0, distance, 1, OptionType.CALL, discount);
    return distance(vol, 0, distance, 1);
  }

  /** Returns {@link #shareOfOpposite} at d standard deviations from the money. */
  static double shareOfOppositeAt(double d, double level, double edge) {
    double inside = inside(level, edge, d);
    return inside == 0 ? 0 : inside / outside(level, d);
  }

  static boolean accepts(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    return type != null
        && discount >= EarlyExercise.MIN_DISCOUNT
        && Terms.isValid(vol, fwd, strike, t, discount);
  }

  /** From the money, in standard deviations; infinite away from it without vol or time. */
  static double distance(double vol, double fwd, double strike, double t) {
    if (fwd == strike) {
      return 0;
    }
    double x = Math.abs(fwd - strike);
    double perVol = Double.isFinite(x) ? x / vol : Math.abs(fwd / vol - strike / vol);
    return vol == 0 || t == 0 ? Double.POSITIVE_INFINITY : perVol / Math.sqrt(t);
  }

  /** The exercise boundary, in standard deviations. */
  static double edge(double level) {
    return Patches.line(EDGE, Axis.LEVEL.cell(level) * Patches.TERMS, Axis.LEVEL.step(level));
  }

  private static double inside(double level, double d) {
    return inside(level, edge(level), d);
  }

  private static double inside(double level, double edge, double d) {
    double gap = 1 - d / edge;
    return gap > 0 ? gap * gap * INSIDE.value(level, 1 + gap) : 0;
  }

  private static double outside(double level, double d) {
    return OUTSIDE.value(level, 1 + d);
  }
}
