package io.bpvol.smile;

import io.bpvol.internal.pricing.Gaussian;
import io.bpvol.internal.smile.SabrStarts;
import java.util.List;
import java.util.Optional;

/**
 * The SABR parameters that fit a smile's normal vols by weighted least squares, at a fixed beta.
 *
 * @param rmse the weighted root mean square of the misses, in vol
 * @param points how many quotes were used
 */
public record SabrFit(
    double alpha, double beta, double rho, double nu, double shift, double rmse, int points) {
  /**
   * A normal vol, in the strike's units.
   *
   * @param weight of its squared miss
   */
  public record Quote(double vol, double fwd, double strike, double t, double weight) {
    /** With a weight of 1. */
    public Quote(double vol, double fwd, double strike, double t) {
      this(vol, fwd, strike, t, 1);
    }

    /** With its vega squared as the weight, so that the fit is nearly one of prices. */
    public Quote weightedByVega() {
      double density = Gaussian.density(Math.abs(strike - fwd) / (vol * Math.sqrt(t)));
      return new Quote(vol, fwd, strike, t, t * density * density);
    }
  }

  /** At beta 0, with no shift. */
  public static Optional<SabrFit> of(List<Quote> quotes) {
    return of(quotes, 0, 0);
  }

  /**
   * Empty with fewer than three usable strikes, or if they span under a hundredth of a standard
   * deviation, as they do when bp vols meet decimal strikes.
   */
  public static Optional<SabrFit> of(List<Quote> quotes, double beta, double shift) {
    return Optional.ofNullable(SabrStarts.fit(quotes, beta, shift));
  }

  /** The fitted smile's normal vol. */
  public double normalVol(double fwd, double strike, double t) {
    return Sabr.normalVol(fwd, strike, t, alpha, beta, rho, nu, shift);
  }
}
