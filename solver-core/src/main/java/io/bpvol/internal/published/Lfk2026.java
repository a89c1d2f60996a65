package io.bpvol.internal.published;

import io.bpvol.internal.published.rationals.Lfk2026Rationals;

/**
 * LFK-2026 and its variants: Fabien Le Floc'h, "Explicit Rational Formulae for Bachelier (Normal)
 * Implied Volatility", arXiv:2605.18343. Fitted down to {@code c / m = 1e-300}.
 */
record Lfk2026(Variant variant, Lfk2026Rationals rationals) implements PublishedMethod {
  /** C splits the zone near the money in two. D does so too, and has a tail of its own. */
  enum Variant {
    ORIGINAL,
    C,
    D
  }

  private static final double LOG_END = 300 * Math.log(10);
  private static final TailZones TAIL = TailZones.of(LOG_END, 0.011, 0.105);
  private static final TailZones TAIL_D = TailZones.of(LOG_END, 0.0145, 0.1178);
  private static final double NEAR_HIGH_FROM = 0.2;

  @Override
  public double vol(double c, double m, double root) {
    if (c > TailZones.BELOW * m) {
      return (m + c) / root * near(c, m);
    }
    return m / root * (variant == Variant.D ? tailD(c, m) : tail(c, m));
  }

  private double near(double c, double m) {
    double u = m / c;
    if (variant == Variant.ORIGINAL) {
      return rationals.lfk2026Near(u);
    }
    return m < NEAR_HIGH_FROM * c ? rationals.lfk2026cNearLow(u) : rationals.lfk2026cNearHigh(u);
  }

  private double tail(double c, double m) {
    double eta = TAIL.eta(c, m);
    return c > TAIL.secondBelow() * m
        ? rationals.lfk2026Tail1(eta)
        : c > TAIL.thirdBelow() * m ? rationals.lfk2026Tail2(eta) : rationals.lfk2026Tail3(eta);
  }

  private double tailD(double c, double m) {
    double eta = TAIL_D.eta(c, m);
    return c > TAIL_D.secondBelow() * m
        ? rationals.lfk2026dTail1(eta)
        : c > TAIL_D.thirdBelow() * m ? rationals.lfk2026dTail2(eta) : rationals.lfk2026dTail3(eta);
  }
}
