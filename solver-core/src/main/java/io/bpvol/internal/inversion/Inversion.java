package io.bpvol.internal.inversion;

/** The step in which solvers differ: from time value and moneyness to the normal vol. */
public interface Inversion {
  /**
   * Inverts the time value {@code (c + cLow) * 2^cExponent > 0} at the moneyness {@code m + mLow >=
   * 0}. The low parts are rounding errors. The exponent lets a subnormal time value be halved
   * without loss. All arguments are finite, and {@code t > 0}.
   */
  double normalVol(double c, double cLow, int cExponent, double m, double mLow, double t);
}
