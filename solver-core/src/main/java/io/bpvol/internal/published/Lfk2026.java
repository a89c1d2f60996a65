package io.bpvol.internal.published;

/**
 * LFK-2026 and its variants: Fabien Le Floc'h, "Explicit Rational Formulae for Bachelier (Normal)
 * Implied Volatility", arXiv:2605.18343. Fitted down to {@code c / m = 1e-300}.
 */
record Lfk2026(Rational nearLow, Rational nearHigh, TailZones tail) implements PublishedMethod {
  private static final double LOG_END = 300 * Math.log(10);
  private static final double NEAR_HIGH_FROM = 0.2;

  static Lfk2026 original(Horner steps) {
    Rational near = new Rational("lfk2026_near", steps);
    return new Lfk2026(near, near, new TailZones("lfk2026", steps, LOG_END, 0.011, 0.105));
  }

  static Lfk2026 variantC(Horner steps) {
    return withSplitNear(steps, original(steps).tail);
  }

  static Lfk2026 variantD(Horner steps) {
    return withSplitNear(steps, new TailZones("lfk2026d", steps, LOG_END, 0.0145, 0.1178));
  }

  private static Lfk2026 withSplitNear(Horner steps, TailZones tail) {
    return new Lfk2026(
        new Rational("lfk2026c_near_low", steps), new Rational("lfk2026c_near_high", steps), tail);
  }

  @Override
  public double totalVol(double c, double m) {
    if (c > TailZones.BELOW * m) {
      double u = m / c;
      return (m + c) * (u < NEAR_HIGH_FROM ? nearLow : nearHigh).at(u);
    }
    return m * tail.at(c, m);
  }
}
