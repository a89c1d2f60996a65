package io.bpvol.smile;

import io.bpvol.internal.smile.SabrTerms;

/**
 * The normal vol of the SABR model, by Hagan, Kumar, Lesniewski and Woodward (2002).
 *
 * @since 0.2.0
 */
public final class Sabr {
  private Sabr() {}

  /**
   * Returns the SABR model's normal vol. It is NaN outside the model, which needs {@code alpha > 0,
   * |rho| < 1, nu >= 0} and a positive result. At beta 0, forward and strike may be negative with
   * no shift.
   *
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param alpha the initial vol
   * @param beta the exponent, from 0 (normal) to 1 (lognormal)
   * @param rho the correlation of the forward and the vol
   * @param nu the vol of vol
   * @param shift what is added to the forward and the strike
   * @return the annualised vol, in the forward's units; NaN if there is none
   * @since 0.2.0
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
