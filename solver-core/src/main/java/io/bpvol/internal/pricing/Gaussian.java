package io.bpvol.internal.pricing;

import static io.bpvol.internal.arithmetic.Exact.productError;
import static io.bpvol.internal.arithmetic.Logarithm.LN_2_HIGH;
import static io.bpvol.internal.arithmetic.Logarithm.LN_2_LOW;

import io.bpvol.internal.arithmetic.Fma;
import io.bpvol.internal.tables.Cells;
import io.bpvol.internal.tables.Tables;

/** The normal distribution's tail with its exponential factor taken out, to about one ulp. */
public final class Gaussian {
  /** {@code 1 / sqrt(2 pi)}. */
  public static final double DENSITY_AT_ZERO = 0.3989422804014327;

  /** Both tables are against {@code 1 + d}, up to 128. */
  private static final double[] BRACKET = Tables.load("bracket");

  private static final double[] MILLS = Tables.load("mills");
  private static final double ASYMPTOTIC_FROM = 120;

  /** {@code phi(0) / 2^(i / STEPS)}, each as two doubles. */
  private static final double[] DENSITIES = Tables.load("densities");

  private static final int STEP_BITS = 7;
  private static final int STEPS = 1 << STEP_BITS;

  /** Adding it leaves a number's nearest integer in the low bits. */
  private static final double TO_INTEGER = 0x1.8p52;

  private static final double LAST_NORMAL = 37;

  private Gaussian() {}

  /** {@code phi(d)}, for small d: the rounding of d costs about {@code d^2} ulp. */
  public static double density(double d) {
    return Math.abs(d) < LAST_NORMAL
        ? density(0.5 * d * d, 0, 0)
        : DENSITY_AT_ZERO * StrictMath.exp(-0.5 * d * d);
  }

  /**
   * {@code phi(d) * 2^binades} at {@code d = (m + mLow) / (vol * sqrt(t))}, which must be a normal
   * double. {@code d^2} is carried in double-double: one ulp of it is {@code d^2 / 2} ulp of phi.
   */
  public static double density(double m, double mLow, double vol, double t, int binades) {
    double volSquared = vol * vol;
    double variance = volSquared * t;
    double varianceLow = Fma.of(productError(vol, vol), t, productError(volSquared, t));
    double inverse = 1 / variance;
    double square = m * m * inverse;
    double remainder = Fma.of(-square, variance, m * m) + Fma.of(2 * m, mLow, productError(m, m));
    return density(0.5 * square, 0.5 * inverse * Fma.of(-square, varianceLow, remainder), binades);
  }

  /**
   * {@code phi(0) * exp(-y - yLow) * 2^binades}: a tabulated power of two, times a short series.
   */
  private static double density(double y, double yLow, int binades) {
    double shifted = Fma.of(y, STEPS / LN_2_HIGH, TO_INTEGER);
    int steps = (int) Double.doubleToRawLongBits(shifted);
    double whole = shifted - TO_INTEGER;
    double r = Fma.of(whole, LN_2_HIGH / STEPS, -y) + Fma.of(whole, LN_2_LOW / STEPS, -yLow);
    double r2 = r * r;
    double series =
        Fma.of(r2, Fma.of(r2, Fma.of(r, 1.0 / 120, 1.0 / 24), Fma.of(r, 1.0 / 6, 0.5)), r);
    int cell = 2 * (steps & (STEPS - 1));
    double power = DENSITIES[cell] + Fma.of(DENSITIES[cell], series, DENSITIES[cell + 1]);
    return Double.longBitsToDouble(
        Double.doubleToRawLongBits(power) + ((long) (binades - (steps >> STEP_BITS)) << 52));
  }

  /** {@code Phi(-d) / phi(d)}. */
  public static double millsRatio(double d) {
    if (d < 0) {
      return 1 / density(d) - millsRatio(-d);
    }
    return d < ASYMPTOTIC_FROM ? lookUp(MILLS, d) : (1 - bracket(d)) / d;
  }

  /**
   * {@code 1 - d * millsRatio(d)}, without the cancellation. The time value at d standard
   * deviations is {@code vol * sqrt(t) * phi(d) * bracket(d)}.
   */
  public static double bracket(double d) {
    if (d < 0) {
      return bracket(-d) - d / density(d);
    }
    if (d < ASYMPTOTIC_FROM) {
      return lookUp(BRACKET, d);
    }
    double u = 1 / (d * d);
    return u * (1 - 3 * u * (1 - 5 * u * (1 - 7 * u * (1 - 9 * u * (1 - 11 * u)))));
  }

  /** The d at which {@code Phi(-d)} is p, for {@code 0 < p < 1}. */
  public static double upperQuantile(double p) {
    if (p >= 0.5) {
      return p == 0.5 ? 0 : -upperQuantile(1 - p);
    }
    // The tail's logarithm is concave, so Newton's steps fall to the root from this bound.
    double logarithm = StrictMath.log(p) - StrictMath.log(DENSITY_AT_ZERO);
    double d = Math.sqrt(-2 * StrictMath.log(2 * p));
    for (double step = 1; step > 1e-9; d -= step) {
      double ratio = millsRatio(d);
      step = ratio * (logarithm + 0.5 * d * d - StrictMath.log(ratio));
    }
    return d;
  }

  /** {@code (Phi(d) - 1/2) / phi(d)} for {@code |d| <= 1}, where the subtraction would cancel. */
  static double centralRatio(double d) {
    double sum = 1;
    for (int n = 31; n >= 3; n -= 2) {
      sum = Fma.of(sum, d * d / n, 1);
    }
    return d * sum;
  }

  private static double lookUp(double[] table, double d) {
    int cell = Cells.number(1 + d, 0, 7) * Cells.WIDTH;
    double dx = d - (Cells.origin(table, cell) - 1);
    return Fma.of(dx, Cells.slope(table, cell, dx), Cells.constant(table, cell));
  }
}
