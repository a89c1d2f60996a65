package io.bpvol.smile;

import io.bpvol.internal.smile.SabrTerms;

/** The normal vol of the SABR model, by Hagan, Kumar, Lesniewski and Woodward (2002). */
public final class Sabr {
  private Sabr() {}

  /**
   * NaN outside the model: it needs {@code alpha > 0, |rho| < 1, nu >= 0} and a positive result. At
   * beta 0, forward and strike may be negative with no shift.
   */
  public static double normalVol(
      double fwd,
      double strike,
      double t,
      double alpha,
      double beta,
      double rho,
      double nu,
      double shift) {
    double vol = SabrTerms.at(fwd, strike, t, beta, shift).vol(alpha, rho, nu, new double[3]);
    return alpha > 0 && Math.abs(rho) < 1 && nu >= 0 && vol > 0 && Double.isFinite(vol)
        ? vol
        : Double.NaN;
  }
}
