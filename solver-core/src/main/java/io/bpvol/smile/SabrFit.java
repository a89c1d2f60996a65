package io.bpvol.smile;

import io.bpvol.internal.pricing.Gaussian;
import io.bpvol.internal.smile.SabrStarts;
import java.util.List;
import java.util.Optional;

/**
 * The SABR parameters that fit a smile's normal vols by weighted least squares, at a fixed beta.
 *
 * @param alpha the initial vol
 * @param beta the exponent, from 0 (normal) to 1 (lognormal)
 * @param rho the correlation of the forward and the vol
 * @param nu the vol of vol
 * @param shift what is added to the forward and the strike
 * @param rmse the weighted root mean square of the residuals, in vol
 * @param points how many quotes were used
 * @since 0.2.0
 */
public record SabrFit(
    double alpha, double beta, double rho, double nu, double shift, double rmse, int points) {
  /**
   * A normal vol, in the strike's units.
   *
   * @param vol the annualised normal vol, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param weight the weight of its squared residual
   * @since 0.2.0
   */
  public record Quote(double vol, double fwd, double strike, double t, double weight) {
    /**
     * Makes a quote with a weight of 1.
     *
     * @param vol the annualised normal vol, in the forward's units
     * @param fwd the forward, which may be zero or negative
     * @param strike the strike, in the forward's units
     * @param t the time to expiry, in years
     * @since 0.2.0
     */
    public Quote(double vol, double fwd, double strike, double t) {
      this(vol, fwd, strike, t, 1);
    }

    /**
     * Returns the quote with its vega squared as the weight, so that the fit is nearly one of
     * prices.
     *
     * @return the weighted quote
     * @since 0.2.0
     */
    public Quote weightedByVega() {
      double density = Gaussian.density(Math.abs(strike - fwd) / (vol * Math.sqrt(t)));
      return new Quote(vol, fwd, strike, t, t * density * density);
    }
  }

  /**
   * Returns the fit at beta 0, with no shift.
   *
   * @param quotes the quotes, in any order
   * @return the fitted parameters, if the quotes determine them
   * @since 0.2.0
   */
  public static Optional<SabrFit> of(List<Quote> quotes) {
    return of(quotes, 0, 0);
  }

  /**
   * Returns the fit. It is empty with fewer than three usable strikes, or if they span under a
   * hundredth of a standard deviation, as they do when bp vols meet decimal strikes.
   *
   * @param quotes the quotes, in any order
   * @param beta the exponent, from 0 (normal) to 1 (lognormal)
   * @param shift what is added to the forward and the strike
   * @return the fitted parameters, if the quotes determine them
   * @since 0.2.0
   */
  public static Optional<SabrFit> of(List<Quote> quotes, double beta, double shift) {
    List<SabrStarts.Quote> points =
        quotes.stream()
            .map(each -> new SabrStarts.Quote(each.vol, each.fwd, each.strike, each.t, each.weight))
            .toList();
    return Optional.ofNullable(SabrStarts.fit(points, beta, shift))
        .map(
            fit ->
                new SabrFit(
                    fit.alpha(), beta, fit.rho(), fit.nu(), shift, fit.rmse(), fit.points()));
  }

  /**
   * Returns the fitted smile's normal vol.
   *
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the annualised vol, in the forward's units; NaN if there is none
   * @since 0.2.0
   */
  public double normalVol(double fwd, double strike, double t) {
    return Sabr.normalVol(fwd, strike, t, alpha, beta, rho, nu, shift);
  }
}
