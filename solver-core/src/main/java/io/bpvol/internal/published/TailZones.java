package io.bpvol.internal.published;

/**
 * Le Floc'h's three zones out of the money, in {@code eta}: {@code ln(c / m)} scaled to [0, 1].
 *
 * @param secondBelow the zones' borders as ratios {@code c / m}, so that choosing one need not wait
 *     for the logarithm
 */
record TailZones(double logWidth, double secondBelow, double thirdBelow) {
  /** The tail begins where the time value falls to this share of the moneyness. */
  static final double BELOW = 0.15;

  private static final double LOG_START = -Math.log(BELOW);

  static TailZones of(double logEnd, double secondFromEta, double thirdFromEta) {
    double width = logEnd - LOG_START;
    return new TailZones(
        width, BELOW * Math.exp(-secondFromEta * width), BELOW * Math.exp(-thirdFromEta * width));
  }

  double eta(double c, double m) {
    return -(PublishedMethod.logRatio(c, m) + LOG_START) / logWidth;
  }
}
