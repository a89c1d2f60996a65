package io.bpvol.internal.smile;

import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.arithmetic.Logarithm;

/**
 * The normal vol of the SABR model: Hagan, Kumar, Lesniewski and Woodward, "Managing Smile Risk",
 * 2002, with no term expanded in the log of the strike. An instance holds what does not depend on
 * alpha, rho and nu, for one strike:
 *
 * <pre>
 * vol  = alpha * level * zeta / chi(zeta) * (1 + t * drift),   zeta = nu / alpha * distance
 * drift = -beta (2 - beta) / 24 (alpha / scale)^2 + rho beta nu / 4 alpha / scale + (2 - 3 rho^2) nu^2 / 24
 * </pre>
 *
 * @param scale {@code mid^(1 - beta)}, where mid is the geometric mean of shifted forward and
 *     strike
 */
public record SabrTerms(double level, double distance, double scale, double beta, double t) {
  private static final double SERIES_BELOW = 1e-4;

  /**
   * With a NaN level for arguments outside the model. At beta 0, forward and strike may be
   * negative.
   */
  public static SabrTerms at(double fwd, double strike, double t, double beta, double shift) {
    boolean isValid =
        Exact.allFinite(fwd, strike, t, beta, shift) && t >= 0 && beta >= 0 && beta <= 1;
    if (!isValid || beta == 0 || !(Math.min(fwd, strike) + shift > 0)) {
      return new SabrTerms(isValid && beta == 0 ? 1 : Double.NaN, fwd - strike, 1, beta, t);
    }
    double mid = Math.sqrt(fwd + shift) * Math.sqrt(strike + shift);
    double halfLog =
        0.5 * StrictMath.log1p(Math.abs(fwd - strike) / (Math.min(fwd, strike) + shift));
    double backbone = StrictMath.pow(mid, beta);
    double level = backbone * sinhOver(halfLog) / sinhOver((1 - beta) * halfLog);
    return new SabrTerms(level, (fwd - strike) / backbone, mid / backbone, beta, t);
  }

  /** Also writes its derivatives to log alpha, rho and nu. Negating rho and nu changes nothing. */
  public double vol(double alpha, double rho, double nu, double[] derivatives) {
    return vol(alpha, rho, nu, Logarithm.ofOnePlus(chiArgument(nu / alpha, rho)), derivatives);
  }

  /**
   * Returns x in {@code |chi| = ln(1 + x)}, so that a fit can take all its logarithms in one loop.
   */
  double chiArgument(double nuPerAlpha, double rho) {
    double zeta = nuPerAlpha * distance;
    // The formula for chi is free of cancellation for zeta >= 0; the other side mirrors it.
    double z = Math.abs(zeta);
    double r = zeta < 0 ? -rho : rho;
    double root = root(z, r);
    return z * (sum(z, r, root) + (1 - r)) / ((root + 1) * (1 - r));
  }

  /** The same as the other {@code vol}, given the size of chi. */
  double vol(double alpha, double rho, double nu, double chi, double[] derivatives) {
    double zeta = nu / alpha * distance;
    double z = Math.abs(zeta);
    double r = zeta < 0 ? -rho : rho;
    double root = root(z, r);
    double sum = sum(z, r, root);
    double shape = z == 0 ? 1 : z / chi;
    double perZeta = 1 / (zeta * root);
    double logShapeByZeta =
        z < SERIES_BELOW ? -0.5 * rho + (4 - 9 * rho * rho) / 12 * zeta : (root - shape) * perZeta;
    double logShapeByRho =
        z < SERIES_BELOW
            ? -0.5 * zeta
            : shape * perZeta * (((z + root) * (1 - r) - root * sum) / (sum * (1 - r)));
    double local = beta == 0 ? 0 : alpha / scale;
    double curvature = beta == 0 ? 0 : -beta * (2 - beta) / 24 * local * local;
    double cross = 0.25 * beta * local;
    double growth = 1 + t * (curvature + cross * rho * nu + (2 - 3 * rho * rho) * nu * nu / 24);
    double base = alpha * level * shape;
    derivatives[0] =
        base * (growth * (1 - zeta * logShapeByZeta) + t * (2 * curvature + cross * rho * nu));
    derivatives[1] = base * (growth * logShapeByRho + t * (cross * nu - 0.25 * rho * nu * nu));
    derivatives[2] =
        level * shape * growth * logShapeByZeta * distance
            + base * t * (cross * rho + (2 - 3 * rho * rho) * nu * (1.0 / 12));
    return base * growth;
  }

  private static double root(double z, double r) {
    return Math.sqrt((z - r) * (z - r) + (1 - r) * (1 + r));
  }

  private static double sum(double z, double r, double root) {
    return z >= r ? root + (z - r) : (1 - r) * (1 + r) / (root - (z - r));
  }

  private static double sinhOver(double x) {
    return x == 0 ? 1 : StrictMath.sinh(x) / x;
  }
}
