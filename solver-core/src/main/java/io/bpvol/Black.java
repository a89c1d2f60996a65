package io.bpvol;

import io.bpvol.internal.pricing.BlackConversion;

/**
 * Converts between Black (lognormal) and normal vols by equal prices, not by an expansion.
 *
 * <p>The result is NaN where no such vol exists: a negative vol, {@code t <= 0}, a shifted forward
 * or strike that is not positive, or an argument that is not finite.
 */
public final class Black {
  private Black() {}

  /** The normal vol that gives the same price as a Black vol (0.2 is 20%). */
  public static double toNormalVol(double blackVol, double fwd, double strike, double t) {
    return toNormalVol(blackVol, fwd, strike, t, 0);
  }

  /** The same for a shifted Black vol, in which {@code fwd + shift} is lognormal. */
  public static double toNormalVol(
      double blackVol, double fwd, double strike, double t, double shift) {
    return BlackConversion.toNormalVol(blackVol, fwd, strike, t, shift);
  }

  /**
   * The Black vol that gives the same price as a normal vol. NaN also where the time value reaches
   * the lesser of forward and strike, as no Black price does.
   */
  public static double fromNormalVol(double normalVol, double fwd, double strike, double t) {
    return fromNormalVol(normalVol, fwd, strike, t, 0);
  }

  /** The same for a shifted Black vol, in which {@code fwd + shift} is lognormal. */
  public static double fromNormalVol(
      double normalVol, double fwd, double strike, double t, double shift) {
    return BlackConversion.fromNormalVol(normalVol, fwd, strike, t, shift);
  }
}
