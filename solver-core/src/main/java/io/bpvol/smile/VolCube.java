package io.bpvol.smile;

import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.FittedCube;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Normal vols at any strike, expiry and tenor, with no butterfly arbitrage.
 *
 * <p>It passes through quotes that are free of arbitrage, and is nearest by least squares to those
 * that are not; from 20 strikes on, such a smile is smoothed too. At the money, total variance is
 * linear between expiries and the vol is linear between tenors. Beyond the last expiry and the
 * outer tenors, each delta keeps its vol.
 *
 * <p>A query without an answer gives NaN and never throws. A cube is immutable and thread-safe.
 */
public final class VolCube {
  /**
   * A normal vol, in the strike's units. Quotes with equal {@code t} and {@code tenor} are a smile.
   *
   * @param tenor in years; 0 in a surface
   */
  public record Quote(double vol, double fwd, double strike, double t, double tenor) {
    /** A quote of a surface. */
    public Quote(double vol, double fwd, double strike, double t) {
      this(vol, fwd, strike, t, 0);
    }
  }

  /**
   * What became of one smile's quotes.
   *
   * @param vol at the money
   * @param moved the largest distance from a quote to the cube, in vol; 0 if it passes through all
   */
  public record Smile(double tenor, double t, double fwd, double vol, int quotes, double moved) {}

  private final List<Smile> smiles;
  private final Cube cube;

  private VolCube(FittedCube fitted) {
    smiles = fitted.smiles();
    cube = fitted.cube();
  }

  /**
   * Skips the quotes whose vol or {@code t} is not positive, or that hold a NaN.
   *
   * @throws IllegalArgumentException if none is left, or vols and strikes are plainly in two units
   */
  public static VolCube of(List<Quote> quotes) {
    return of(quotes, quote -> 1);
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
                .toList());
    if (fitted == null) {
      throw new IllegalArgumentException(
          "None of the %s quotes is usable. Each needs finite numbers, and a positive vol and t."
              .formatted(quotes.size()));
    }
    if (fitted.hasMixedUnits()) {
      throw new IllegalArgumentException(
          "No smile's strikes span a hundredth of a standard deviation. Give normal vols in the strikes' units, not bp vols.");
    }
    return new VolCube(fitted);
  }

  /** The normal vol at {@code strike = fwd + offset}; NaN if the cube has several tenors. */
  public double vol(double offset, double t) {
    return cube.vol(offset, t, cube.onlyTenor());
  }

  /** The normal vol at {@code strike = fwd + offset}. */
  public double vol(double offset, double t, double tenor) {
    return cube.vol(offset, t, tenor);
  }

  /** As {@link #offset(double, double, double)}; NaN if the cube has several tenors. */
  public double offset(double delta, double t) {
    return cube.offset(delta, t, cube.onlyTenor());
  }

  /**
   * The offset whose undiscounted Bachelier delta, at its own vol, is this: 0.25 for a call, -0.25
   * for a put.
   */
  public double offset(double delta, double t, double tenor) {
    return cube.offset(delta, t, tenor);
  }

  /** By tenor, then expiry. */
  public List<Smile> smiles() {
    return smiles;
  }
}
