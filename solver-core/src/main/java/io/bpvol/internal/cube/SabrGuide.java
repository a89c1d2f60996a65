package io.bpvol.internal.cube;

import io.bpvol.internal.arithmetic.Exponential;

/**
 * The SABR smile that is nearest to some quotes. Against d the normal model has a closed form:
 * {@code vol = level sinh(y) / y + skew d (cosh(y) - 1) / y^2}, where {@code y = nu d}. A cubic
 * factor, the tilt, stands for a beta above zero.
 *
 * <p>Its fit takes a fixed number of Gauss-Newton steps and decides nothing, so it is continuous in
 * the quotes.
 *
 * @param perReach one over the largest distance of a quote from the money, in d
 */
record SabrGuide(double level, double skew, double nu, double tilt, double perReach) {
  private static final int STEPS = 5;

  /** The first steps are too far from the quotes to tell an outlier, or a tilt. */
  private static final int PLAIN_STEPS = 2;

  /** A residual beyond this share of the vol counts by its size, and not by its square. */
  private static final double OUTLIER = 0.005;

  /** Of nu times the root of the expiry. Markets stay under it, but noisy quotes may not. */
  private static final double MAX_NU = 2;

  /** Of y at the furthest quote, whose vol is then 15 times that at the money. */
  private static final double MAX_QUOTED_Y = 5;

  private static final double MAX_RHO = 0.99;

  /** The tilt's cubic levels off at this many times the quotes' reach. */
  private static final double TILT_REACH = 2;

  /** The tilt changes no vol by more than half. */
  private static final double MAX_TILT = 0.5;

  /**
   * Against the quotes' weight. It keeps flat what the strikes are too few or too close to show.
   */
  private static final double RIDGE = 1e-9;

  private static final double TILT_RIDGE = 1e-5;
  private static final double SERIES_BELOW = 0.1;
  private static final double MAX_Y = 60;
  private static final int PARAMETERS = 4;

  /** In d, for derivatives by central differences. */
  private static final double STEP = 0.01;

  /** The ds are in order. */
  static SabrGuide of(double[] ds, double[] vols, double[] weights) {
    SabrGuide guide = new SabrGuide(1, 0, 0, 0, 1 / Math.max(-ds[0], ds[ds.length - 1]));
    for (int step = 0; step < STEPS; step++) {
      guide = guide.improved(guide.equations(ds, vols, weights, step < PLAIN_STEPS));
    }
    return guide;
  }

  double vol(double d) {
    Terms terms = terms(d);
    return (level * terms.even + skew * d * terms.odd) * (1 + tilt * cubic(d));
  }

  /** The vol and its first two derivatives to d. */
  record Local(double vol, double slope, double bend) {}

  Local around(double d) {
    double before = vol(d - STEP);
    double vol = vol(d);
    double after = vol(d + STEP);
    return new Local(
        vol, (after - before) / (2 * STEP), (after - 2 * vol + before) / (STEP * STEP));
  }

  /** Returns a function that goes from -1 to 1, and is a cube near the money. */
  private double cubic(double d) {
    double x = d * perReach * (1 / TILT_REACH);
    double bounded = x / Math.sqrt(1 + x * x);
    return bounded * bounded * bounded;
  }

  /** The two functions of y, and their derivatives to its square. */
  private record Terms(double even, double odd, double evenSlope, double oddSlope) {}

  private Terms terms(double d) {
    double y = Math.min(Math.abs(nu * d), MAX_Y);
    double x = y * y;
    double even = 1 + x * (1.0 / 6 + x * (1.0 / 120 + x * (1.0 / 5040)));
    double odd = 0.5 + x * (1.0 / 24 + x * (1.0 / 720 + x * (1.0 / 40_320)));
    double evenSlope = 1.0 / 6 + x * (1.0 / 60 + x * (1.0 / 1680));
    double oddSlope = 1.0 / 24 + x * (1.0 / 360 + x * (1.0 / 13_440));
    if (y > SERIES_BELOW) {
      double growth = Exponential.of(y);
      double perBoth = 1 / (growth * x);
      double decay = perBoth * x;
      double perX = perBoth * growth;
      double cosh = 0.5 * (growth + decay);
      even = (cosh - decay) * y * perX;
      odd = (cosh - 1) * perX;
      evenSlope = 0.5 * (cosh - even) * perX;
      oddSlope = (0.5 * even - odd) * perX;
    }
    return new Terms(even, odd, evenSlope, oddSlope);
  }

  /** Returns the normal equations for the changes of the level, skew, nu squared and tilt. */
  private double[][] equations(double[] ds, double[] vols, double[] weights, boolean isPlain) {
    double[][] sums = new double[PARAMETERS][PARAMETERS + 1];
    double total = 0;
    for (int i = 0; i < ds.length; i++) {
      double d = ds[i];
      Terms terms = terms(d);
      double cubic = isPlain ? 0 : cubic(d);
      double factor = 1 + tilt * cubic;
      double normal = level * terms.even + skew * d * terms.odd;
      double residual = vols[i] - normal * factor;
      double excess = isPlain ? 0 : residual * (1 / OUTLIER);
      double weight = weights[i] / (vols[i] * Math.sqrt(vols[i] * vols[i] + excess * excess));
      double a = factor * terms.even;
      double b = factor * d * terms.odd;
      double c = factor * d * d * (level * terms.evenSlope + skew * d * terms.oddSlope);
      double e = normal * cubic;
      add(sums[0], weight * a, a, b, c, e, residual);
      add(sums[1], weight * b, a, b, c, e, residual);
      add(sums[2], weight * c, a, b, c, e, residual);
      add(sums[3], weight * e, a, b, c, e, residual);
      total += weight;
    }
    double[] values = {level, skew, nu * nu, tilt};
    for (int j = 1; j < PARAMETERS; j++) {
      double ridge = (j == PARAMETERS - 1 ? TILT_RIDGE : RIDGE) * total;
      sums[j][j] += ridge + RIDGE * sums[j][j];
      sums[j][PARAMETERS] -= ridge * values[j];
    }
    return sums;
  }

  private static void add(
      double[] sums, double factor, double a, double b, double c, double e, double residual) {
    sums[0] += factor * a;
    sums[1] += factor * b;
    sums[2] += factor * c;
    sums[3] += factor * e;
    sums[4] += factor * residual;
  }

  /** Solves from the last parameter to the first, so that each makes up for the others' limits. */
  private SabrGuide improved(double[][] equations) {
    for (int pivot = 0; pivot < PARAMETERS; pivot++) {
      for (int j = pivot + 1; j < PARAMETERS; j++) {
        double factor = equations[j][pivot] / equations[pivot][pivot];
        for (int k = pivot; k <= PARAMETERS; k++) {
          equations[j][k] -= factor * equations[pivot][k];
        }
      }
    }
    double maxNu = Math.min(MAX_NU, MAX_QUOTED_Y * perReach);
    double maxSkew = MAX_RHO * maxNu * level;
    double[] values = {level, skew, nu * nu, tilt};
    double[] lows = {0.5 * level, -maxSkew, 0, -MAX_TILT};
    double[] highs = {2 * level, maxSkew, maxNu * maxNu, MAX_TILT};
    for (int j = PARAMETERS - 1; j >= 0; j--) {
      double free = values[j] + equations[j][PARAMETERS] / equations[j][j];
      double value = Math.max(lows[j], Math.min(free, highs[j]));
      for (int k = 0; k < j; k++) {
        equations[k][PARAMETERS] -= equations[k][j] * (value - values[j]);
      }
      values[j] = value;
    }
    // A skew needs some vol of vol, or the vol would fall below zero in one wing.
    double leastNu = Math.abs(values[1]) / (MAX_RHO * values[0]);
    return new SabrGuide(
        values[0], values[1], Math.max(Math.sqrt(values[2]), leastNu), values[3], perReach);
  }
}
