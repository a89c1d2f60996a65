package io.bpvol.smile;

import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.FittedCube;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Normal vols at any strike, expiry and tenor, with no butterfly arbitrage.
 *
 * <p>It passes through quotes that are free of arbitrage, and is nearest by least squares to those
 * that are not; from 14 strikes on, such a smile is smoothed too. It is continuous in its quotes.
 * At the money, total variance is linear between expiries and the vol is linear between tenors.
 * Beyond the last expiry and the outer tenors, each delta keeps its vol.
 *
 * <p>A query without an answer gives NaN and never throws. A cube is immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class VolCube {
  /**
   * A normal vol, in the strike's units. Quotes with equal {@code t} and {@code tenor} are a smile.
   *
   * @param vol the annualised normal vol, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param tenor the underlying's length in years; 0 in a surface
   * @since 0.2.0
   */
  public record Quote(double vol, double fwd, double strike, double t, double tenor) {
    /**
     * Makes a quote of a surface.
     *
     * @param vol the annualised normal vol, in the forward's units
     * @param fwd the forward, which may be zero or negative
     * @param strike the strike, in the forward's units
     * @param t the time to expiry, in years
     * @since 0.2.0
     */
    public Quote(double vol, double fwd, double strike, double t) {
      this(vol, fwd, strike, t, 0);
    }
  }

  /**
   * What became of one smile's quotes.
   *
   * @param tenor the underlying's length, in years
   * @param t the time to expiry, in years
   * @param fwd the forward, which may be zero or negative
   * @param vol the vol at the money
   * @param quotes the number of quotes
   * @param moved the largest distance from a quote to the cube, in vol; 0 if it passes through all
   * @since 0.2.0
   */
  public record Smile(double tenor, double t, double fwd, double vol, int quotes, double moved) {}

  private final List<Smile> smiles;
  private final Cube cube;

  private VolCube(FittedCube fitted) {
    smiles =
        fitted.smiles().stream()
            .map(
                each ->
                    new Smile(
                        each.tenor(),
                        each.t(),
                        each.fwd(),
                        each.vol(),
                        each.quotes(),
                        each.moved()))
            .toList();
    cube = fitted.cube();
  }

  /**
   * Returns the cube of some quotes. It skips those whose vol or {@code t} is not positive, or that
   * hold a NaN. A smile with a tenor keeps its quote at the money.
   *
   * @param quotes the quotes
   * @return the cube
   * @throws IllegalArgumentException if none is left, if vols and strikes are plainly in two units,
   *     or if most strikes have several vols that disagree
   * @since 0.2.0
   */
  public static VolCube of(List<Quote> quotes) {
    return of(quotes, quote -> 1, FittedCube.Rules.ofVols(false));
  }

  /**
   * Returns the cube of weighted quotes. Where a smile has arbitrage, its heavier quotes move less.
   *
   * @param quotes as for {@link #of(List)}
   * @param weight gives the weight of a quote's squared residual; a quote is skipped unless that is
   *     positive
   * @return the cube
   * @throws IllegalArgumentException as {@link #of(List)} does
   * @since 0.3.0
   */
  public static VolCube of(List<Quote> quotes, ToDoubleFunction<Quote> weight) {
    return of(quotes, weight, FittedCube.Rules.ofVols(true));
  }

  private static VolCube of(
      List<Quote> quotes, ToDoubleFunction<Quote> weight, FittedCube.Rules rules) {
    FittedCube fitted =
        FittedCube.of(
            quotes.stream()
                .map(
                    each ->
                        new FittedCube.Quote(
                            each.vol,
                            each.fwd,
                            each.strike,
                            each.t,
                            each.tenor,
                            weight.applyAsDouble(each)))
                .toList(),
            rules);
    if (fitted == null) {
      throw new IllegalArgumentException(
          "None of the %s quotes is usable. Each needs finite numbers, and a positive vol and t."
              .formatted(quotes.size()));
    }
    if (!fitted.isOk()) {
      throw new IllegalArgumentException(fitted.status().explanation());
    }
    return new VolCube(fitted);
  }

  /**
   * Returns the normal vol at {@code strike = fwd + offset}; NaN if the cube has several tenors.
   *
   * @param offset the strike less the forward
   * @param t the time to expiry, in years
   * @return the annualised normal vol
   * @since 0.2.0
   */
  public double vol(double offset, double t) {
    return cube.vol(offset, t, cube.onlyTenor());
  }

  /**
   * Returns the normal vol at {@code strike = fwd + offset}.
   *
   * @param offset the strike less the forward
   * @param t the time to expiry, in years
   * @param tenor the underlying's length, in years
   * @return the annualised normal vol
   * @since 0.2.0
   */
  public double vol(double offset, double t, double tenor) {
    return cube.vol(offset, t, tenor);
  }

  /**
   * Returns the offset of a delta, as {@link #offset(double, double, double)} does; NaN if the cube
   * has several tenors.
   *
   * @param delta the undiscounted Bachelier delta: 0.25 for a call, -0.25 for a put
   * @param t the time to expiry, in years
   * @return the strike less the forward
   * @since 0.2.0
   */
  public double offset(double delta, double t) {
    return cube.offset(delta, t, cube.onlyTenor());
  }

  /**
   * Returns the offset whose undiscounted Bachelier delta, at its own vol, is the given one.
   *
   * @param delta the undiscounted Bachelier delta: 0.25 for a call, -0.25 for a put
   * @param t the time to expiry, in years
   * @param tenor the underlying's length, in years
   * @return the strike less the forward
   * @since 0.2.0
   */
  public double offset(double delta, double t, double tenor) {
    return cube.offset(delta, t, tenor);
  }

  /**
   * Returns what became of each smile, in order of tenor and then of expiry.
   *
   * @return the smiles
   * @since 0.2.0
   */
  public List<Smile> smiles() {
    return smiles;
  }
}
