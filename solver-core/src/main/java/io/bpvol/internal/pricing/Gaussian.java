package io.bpvol.internal.pricing;

import io.bpvol.internal.arithmetic.Fma;
import io.bpvol.internal.tables.Cells;

/** The normal distribution's tail with its exponential factor taken out, to about one ulp. */
public final class Gaussian {
  /** {@code 1 / sqrt(2 pi)}. */
  public static final double DENSITY_AT_ZERO = 0.3989422804014327;

  /** Both tables are against {@code 1 + d}, up to 128. */
  private static final double[] BRACKET = Cells.load("bracket");

  private static final double[] MILLS = Cells.load("mills");
  private static final double ASYMPTOTIC_FROM = 120;

  private Gaussian() {}

  /** {@code phi(d)}, for small d: the rounding of d costs about {@code d^2} ulp. */
  static double density(double d) {
    return DENSITY_AT_ZERO * StrictMath.exp(-0.5 * d * d);
  }

  /** {@code Phi(-d) / phi(d)}. */
  static double millsRatio(double d) {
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

  /** {@code (Phi(d) - 1/2) / phi(d)} for {@code |d| <= 1}, where the subtraction would cancel. */
  static double centralRatio(double d) {
    double sum = 1;
    for (int n = 31; n >= 3; n -= 2) {
      sum = 1 + sum * d * d / n;
    }
    return d * sum;
  }

  private static double lookUp(double[] table, double d) {
    int cell = Cells.number(1 + d, 0, 7) * Cells.WIDTH;
    double dx = d - (Cells.origin(table, cell) - 1);
    return Fma.of(dx, Cells.slope(table, cell, dx), Cells.constant(table, cell));
  }
}
