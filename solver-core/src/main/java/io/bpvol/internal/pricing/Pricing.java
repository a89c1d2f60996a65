package io.bpvol.internal.pricing;

import static io.bpvol.internal.arithmetic.Exact.exponent;
import static io.bpvol.internal.arithmetic.Exact.productError;
import static io.bpvol.internal.arithmetic.Exact.scale;

import io.bpvol.Greeks;
import io.bpvol.OptionType;
import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.arithmetic.Fma;
import io.bpvol.internal.inversion.FrontEnd;
import org.jspecify.annotations.Nullable;

/** Bachelier prices and Greeks that keep their relative accuracy in the far tail. */
public final class Pricing {
  private static final double NAN = Double.NaN;
  private static final Greeks NO_GREEKS = new Greeks(NAN, NAN, NAN, NAN, NAN, NAN);

  /** ln 2 in two parts; the first has 32 bits, so that its multiples here are exact. */
  private static final double LN_2_HIGH = 0x1.62e42feep-1;

  private static final double LN_2_LOW = 0x1.a39ef35793c76p-33;

  /** Past this many standard deviations the density is too small to matter at any scale. */
  private static final double LAST_D = 100;

  private Pricing() {}

  public static double price(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    if (type == null || !isValid(vol, fwd, strike, t, discount)) {
      return NAN;
    }
    double price = 0;
    if (FrontEnd.hasIntrinsicValue(fwd, strike, type)) {
      double m = Math.abs(fwd - strike);
      price =
          Double.isFinite(m)
              ? discount * m
              : discount * Math.abs(fwd) + discount * Math.abs(strike);
    }
    if (vol > 0 && t > 0) {
      Terms terms = Terms.of(vol, fwd, strike, t, type, discount);
      price += terms.densityTimes(Gaussian.bracket(terms.d), 1, 1);
    }
    return Double.isFinite(price) ? price : NAN;
  }

  public static Greeks greeks(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    if (type == null || !isValid(vol, fwd, strike, t, discount)) {
      return NO_GREEKS;
    }
    double side = Math.signum(fwd - strike);
    double payoffSlope =
        switch (type) {
          case CALL -> 0.5 * (side + 1);
          case PUT -> 0.5 * (side - 1);
          case STRADDLE -> side;
        };
    if (vol == 0 || t == 0) {
      double vega = side == 0 ? legs(type) * Gaussian.DENSITY_AT_ZERO * Math.sqrt(t) : 0;
      return new Greeks(discount * payoffSlope, 0, discount * vega, 0, 0, 0);
    }
    Terms terms = Terms.of(vol, fwd, strike, t, type, discount);
    double d = terms.d;
    double delta =
        type == OptionType.STRADDLE && d < 1
            ? terms.densityTimes(side * Gaussian.centralRatio(d), 0, 0)
            : discount * payoffSlope - terms.densityTimes(side * Gaussian.millsRatio(d), 0, 0);
    return new Greeks(
        delta,
        terms.densityTimes(1, -1, -1),
        terms.densityTimes(1, 0, 1),
        terms.densityTimes(-0.5, 1, -1),
        terms.densityTimes(0 - side * d, -1, 0),
        terms.densityTimes(d * d, -1, 1));
  }

  private static boolean isValid(double vol, double fwd, double strike, double t, double discount) {
    return Exact.allFinite(vol, fwd, strike, t, discount) && vol >= 0 && t >= 0 && discount > 0;
  }

  private static int legs(OptionType type) {
    return type == OptionType.STRADDLE ? 2 : 1;
  }

  /**
   * The factors of every formula, each a number near 1 and a binade, so that a product underflows
   * only if the result does. {@code density} is {@code legs * discount * phi(d)}.
   */
  private record Terms(
      double d,
      double density,
      int densityBinade,
      double vol,
      int volBinade,
      double root,
      int rootBinade) {

    static Terms of(
        double vol, double fwd, double strike, double t, OptionType type, double discount) {
      int volBinade = exponent(vol);
      int rootBinade = exponent(t) >> 1;
      double unitVol = scale(vol, -volBinade);
      double unitT = scale(t, -2 * rootBinade);
      double root = Math.sqrt(unitT);
      int halvings = Double.isFinite(fwd - strike) ? 0 : 1;
      double a = scale(fwd, -halvings);
      double b = scale(strike, -halvings);
      double m = scale(Math.abs(a - b), halvings - volBinade - rootBinade);
      double d = m / (unitVol * root);
      if (d > LAST_D) {
        return new Terms(LAST_D, 0, 0, unitVol, volBinade, root, rootBinade);
      }
      // d^2 = m^2 / (vol^2 t) in double-double: one ulp of it is d^2 / 2 ulp of the density.
      double mLow = scale(Exact.distanceError(a, b), halvings - volBinade - rootBinade);
      double volSquared = unitVol * unitVol;
      double variance = volSquared * unitT;
      double varianceLow = productError(volSquared, unitT) + productError(unitVol, unitVol) * unitT;
      double square = m * m / variance;
      double remainder = Fma.of(-square, variance, m * m) + productError(m, m) + 2 * m * mLow;
      double squareLow = (remainder - square * varianceLow) / variance;
      int binades = (int) (0.5 * square / LN_2_HIGH);
      double reduced =
          (0.5 * square - binades * LN_2_HIGH) + (0.5 * squareLow - binades * LN_2_LOW);
      int discountBinade = exponent(discount);
      double weight = legs(type) * Gaussian.DENSITY_AT_ZERO * scale(discount, -discountBinade);
      double density = weight * StrictMath.exp(-reduced);
      return new Terms(d, density, discountBinade - binades, unitVol, volBinade, root, rootBinade);
    }

    /** {@code density * factor * vol^volPower * sqrt(t)^rootPower}, for powers of -1, 0 or 1. */
    double densityTimes(double factor, int volPower, int rootPower) {
      double value = timesPower(timesPower(density * factor, vol, volPower), root, rootPower);
      return scale(value, densityBinade + volPower * volBinade + rootPower * rootBinade);
    }

    private static double timesPower(double value, double base, int power) {
      return power > 0 ? value * base : power < 0 ? value / base : value;
    }
  }
}
