package io.bpvol.internal.published;

/** Le Floc'h's three rationals out of the money, in {@code ln(c / m)} scaled to [0, 1]. */
final class TailZones {
  /** The tail begins where the time value falls to this share of the moneyness. */
  static final double BELOW = 0.15;

  private static final double LOG_START = -Math.log(BELOW);

  private final Rational first;
  private final Rational second;
  private final Rational third;
  private final double logWidth;
  private final double secondFrom;
  private final double thirdFrom;

  TailZones(String method, Horner steps, double logEnd, double secondFrom, double thirdFrom) {
    this.first = new Rational(method + "_tail_1", steps);
    this.second = new Rational(method + "_tail_2", steps);
    this.third = new Rational(method + "_tail_3", steps);
    this.logWidth = logEnd - LOG_START;
    this.secondFrom = secondFrom;
    this.thirdFrom = thirdFrom;
  }

  double at(double c, double m) {
    double eta = -(PublishedMethod.logRatio(c, m) + LOG_START) / logWidth;
    return (eta < secondFrom ? first : eta < thirdFrom ? second : third).at(eta);
  }
}
