package io.bpvol.internal.published;

import static io.bpvol.internal.pricing.Gaussian.DENSITY_AT_ZERO;

import io.bpvol.internal.pricing.Gaussian;
import io.bpvol.internal.published.rationals.Baselines;

/**
 * Peter Jäckel, "Implied Normal Volatility", 2017: a rational first guess of {@code d = m / v},
 * then one Householder step of third order.
 */
final class Jaeckel implements PublishedMethod {

  private static final double CENTRAL_ABOVE = 0.001882039271;

  @Override
  public double vol(double c, double m, double root) {
    double z = c / m;
    if (z > 0x1p60) {
      return c / DENSITY_AT_ZERO / root;
    }
    double d;
    if (z > CENTRAL_ABOVE) {
      double g = 1 / (z + 0.5);
      d = g * (DENSITY_AT_ZERO + g * g * Baselines.jaeckelCentral(g * g));
    } else {
      d = -Baselines.jaeckelTail(Math.sqrt(-PublishedMethod.logRatio(c, m)));
    }
    double d2 = d * d;
    double grown =
        z > 1e-300 ? z * Math.exp(0.5 * d2) : Math.exp(PublishedMethod.logRatio(c, m) + 0.5 * d2);
    // The residual takes the bracket from its table: phi / d - Phi(-d) would cancel.
    double r = Gaussian.bracket(d) - d * grown / DENSITY_AT_ZERO;
    double step = 3 * r * d * (2 - r * (2 + d2)) / (6 + r * (6 * r - 12 + d2 * (r * (3 + d2) - 6)));
    return m / (d + step) / root;
  }
}
