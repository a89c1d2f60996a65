package io.bpvol.internal.published;

/**
 * LFK-4: Fabien Le Floc'h, "Fast and Accurate Analytic Basis Point Volatility", SSRN 2420757.
 * Fitted down to where {@code c / m} is the smallest normal double.
 */
final class Lfk4 implements PublishedMethod {
  private static final Rational NEAR = new Rational("lfk4_near");
  private static final TailZones TAIL =
      new TailZones("lfk4", Horner.PLAIN, -Math.log(Double.MIN_NORMAL), 0.0091, 0.088);

  /** The Taylor series of {@code -w / log1p(-w)}. */
  private static final double[] SERIES = {
    1, -1.0 / 2, -1.0 / 12, -1.0 / 24, -19.0 / 720, -3.0 / 160, -863.0 / 60480, -275.0 / 24192
  };

  private static final double SERIES_BELOW = 0.01;

  @Override
  public double totalVol(double c, double m) {
    if (c < TailZones.BELOW * m) {
      return m / Math.sqrt(TAIL.at(c, m));
    }
    double w = m / (m + c);
    double eta = w < SERIES_BELOW ? Horner.PLAIN.evaluate(SERIES, w) : -w / Math.log1p(-w);
    return (m + c) * NEAR.at(eta);
  }
}
