package io.bpvol.internal.published;

import io.bpvol.internal.published.rationals.Baselines;

/**
 * Choi, Kim and Kwak, "Numerical Approximation of the Implied Volatility under Arithmetic Brownian
 * Motion", 2009. Good to about nine digits within eight standard deviations.
 */
final class Choi implements PublishedMethod {

  private static final double ROOT_HALF_PI = Math.sqrt(Math.PI / 2);

  @Override
  public double vol(double c, double m, double root) {
    double straddle = m + 2 * c;
    double u = m / c;
    // n / atanh(n) with n = m / straddle, arranged to keep a small time value.
    double log = Double.isFinite(u) ? Math.log1p(u) : -PublishedMethod.logRatio(c, m);
    double eta = u < 0x1p-60 ? 1 : 2 * (m / straddle) / log;
    return ROOT_HALF_PI * straddle * Math.sqrt(eta) * Baselines.choi(eta) / root;
  }
}
