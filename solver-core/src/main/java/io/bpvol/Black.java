package io.bpvol;

import io.bpvol.internal.pricing.BlackConversion;

/**
 * Converts between Black (lognormal) and normal vols by equal prices, not by an expansion.
 *
 * <p>The result is NaN where no such vol exists: a negative vol, {@code t <= 0}, a shifted forward
 * or strike that is not positive, or an argument that is not finite.
 *
 * @since 0.1.0
 */
public final class Black {
  private Black() {}

  /**
   * Returns the normal vol that gives the same price as a Black vol (0.2 is 20%).
   *
   * @param blackVol the annualised Black vol, where 0.2 is 20%
   * @param fwd the forward
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the normal vol; NaN if there is none
   * @since 0.1.0
   */
  public static double toNormalVol(double blackVol, double fwd, double strike, double t) {
    return toNormalVol(blackVol, fwd, strike, t, 0);
  }

  /**
   * Returns the equivalent vol in the shifted model, in which {@code fwd + shift} is lognormal.
   *
   * @param blackVol the annualised Black vol, where 0.2 is 20%
   * @param fwd the forward
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param shift what is added to the forward and the strike
   * @return the normal vol; NaN if there is none
   * @since 0.1.0
   */
  public static double toNormalVol(
      double blackVol, double fwd, double strike, double t, double shift) {
    return BlackConversion.toNormalVol(blackVol, fwd, strike, t, shift);
  }

  /**
   * Returns the Black vol that gives the same price as a normal vol. NaN also where the time value
   * reaches the lesser of forward and strike, as no Black price does.
   *
   * @param normalVol the annualised normal vol, in the forward's units
   * @param fwd the forward
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the Black vol; NaN if there is none
   * @since 0.1.0
   */
  public static double fromNormalVol(double normalVol, double fwd, double strike, double t) {
    return fromNormalVol(normalVol, fwd, strike, t, 0);
  }

  /**
   * Returns the equivalent vol in the shifted model, in which {@code fwd + shift} is lognormal.
   *
   * @param normalVol the annualised normal vol, in the forward's units
   * @param fwd the forward
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param shift what is added to the forward and the strike
   * @return the Black vol; NaN if there is none
   * @since 0.1.0
   */
  public static double fromNormalVol(
      double normalVol, double fwd, double strike, double t, double shift) {
    return BlackConversion.fromNormalVol(normalVol, fwd, strike, t, shift);
  }
}
