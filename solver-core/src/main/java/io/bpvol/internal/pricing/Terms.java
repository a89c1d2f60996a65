package io.bpvol.internal.pricing;

import static io.bpvol.internal.arithmetic.Exact.exponent;
import static io.bpvol.internal.arithmetic.Exact.scale;

import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.arithmetic.Logarithm;

/**
 * The factors of every formula at any scale: each a number near 1 and a binade, so that a product
 * underflows only if the result does. {@code density} is {@code discount * phi(d)}.
 */
public record Terms(
    double d,
    double density,
    int densityBinade,
    double vol,
    int volBinade,
    double root,
    int rootBinade) {
  /** Within so many standard deviations, moderate arguments need no binades. */
  static final double LAST_PLAIN_D = 24;

  /** Past so many, the density is too small to matter at any scale. */
  private static final double LAST_D = 100;

  public static boolean isValid(double vol, double fwd, double strike, double t, double discount) {
    return Exact.allFinite(vol, fwd, strike, t, discount) && vol >= 0 && t >= 0 && discount > 0;
  }

  static boolean arePlain(double d, double vol, double t, double discount) {
    return d < LAST_PLAIN_D
        && Exact.isModerate(vol)
        && Exact.isModerate(t)
        && Exact.isModerate(discount);
  }

  /** For a positive vol and t. */
  static Terms of(double vol, double fwd, double strike, double t, double discount) {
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
    double mLow = scale(Exact.distanceError(a, b), halvings - volBinade - rootBinade);
    int binades = (int) (0.5 * d * d / Logarithm.LN_2_HIGH);
    int discountBinade = exponent(discount);
    double density =
        scale(discount, -discountBinade) * Gaussian.density(m, mLow, unitVol, unitT, binades);
    return new Terms(d, density, discountBinade - binades, unitVol, volBinade, root, rootBinade);
  }

  /** Restores the scale of a value that goes as {@code density * vol^volPower * root^rootPower}. */
  double scaled(double value, int volPower, int rootPower) {
    return scale(value, densityBinade + volPower * volBinade + rootPower * rootBinade);
  }
}
