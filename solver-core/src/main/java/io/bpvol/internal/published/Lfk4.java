package io.bpvol.internal.published;

import io.bpvol.internal.published.rationals.Baselines;

/**
 * LFK-4: Fabien Le Floc'h, "Fast and Accurate Analytic Basis Point Volatility", SSRN 2420757.
 * Fitted down to where {@code c / m} is the smallest normal double.
 */
final class Lfk4 implements PublishedMethod {

  private static final TailZones TAIL = TailZones.of(-Math.log(Double.MIN_NORMAL), 0.0091, 0.088);

  private static final double SERIES_BELOW = 0.01;

  @Override
  public double vol(double c, double m, double root) {
    if (c < TailZones.BELOW * m) {
      return m / Math.sqrt(tail(c, m)) / root;
    }
    double w = m / (m + c);
    double eta = w < SERIES_BELOW ? series(w) : -w / Math.log1p(-w);
    return (m + c) * Baselines.lfk4Near(eta) / root;
  }

  private static double tail(double c, double m) {
    double eta = TAIL.eta(c, m);
    return c > TAIL.secondBelow() * m
        ? Baselines.lfk4Tail1(eta)
        : c > TAIL.thirdBelow() * m ? Baselines.lfk4Tail2(eta) : Baselines.lfk4Tail3(eta);
  }

  /** The Taylor series of {@code -w / log1p(-w)}. */
  private static double series(double w) {
    double high = 19.0 / 720 + w * (3.0 / 160 + w * (863.0 / 60480 + w * (275.0 / 24192)));
    return 1 - w * (1.0 / 2 + w * (1.0 / 12 + w * (1.0 / 24 + w * high)));
  }
}
