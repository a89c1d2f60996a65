package io.bpvol.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.cube.CalendarSpread;
import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.FittedCube;
import io.bpvol.internal.cube.ModelFreeVariance;
import io.bpvol.internal.cube.SmileRisk;
import java.util.List;
import java.util.Objects;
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

  /**
   * A European option on the cube. The smile moves with the forward, so delta and gamma include its
   * slope and its curvature.
   *
   * @param vol the annualised normal vol at the option's strike
   * @param price in the forward's units, with the discount
   * @param delta the price's derivative by the forward
   * @param gamma its second derivative by the forward
   * @param vega its derivative by the option's own vol
   * @since 0.4.0
   */
  public record Greeks(double vol, double price, double delta, double gamma, double vega) {}

  /**
   * How a vol at the money depends on one quoted smile.
   *
   * @param t that smile's time to expiry
   * @param tenor its tenor; 0 in a surface
   * @param weight the derivative by its vol at the money. Times a vega, it is the bucketed vega.
   * @since 0.4.0
   */
  public record Weight(double t, double tenor, double weight) {}

  /**
   * The annualised standard deviation that a whole smile implies.
   *
   * @param vol the root of twice the integral of the prices out of the money, over the time
   * @param down the same with the puts counted twice, and no calls
   * @param up the same with the calls counted twice, and no puts
   * @since 0.4.0
   */
  public record ModelFreeVol(double vol, double down, double up) {}

  /**
   * Two neighbouring expiries, of which the later has the cheaper option.
   *
   * @param t1 the earlier time to expiry
   * @param t2 the later one
   * @param offset the strike less the forward at which the prices differ most
   * @param size the earlier price less the later, undiscounted
   * @since 0.4.0
   */
  public record CalendarArbitrage(double t1, double t2, double offset, double size) {}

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
    return of(quotes, quote -> 1);
  }

  /**
   * Returns the cube of weighted quotes. Where a smile has arbitrage, its heavier quotes move less.
   * Weights of 1 throughout are the same as none.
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
        FittedCube.ofVols(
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
   * Returns a European option's vol, price and Greeks; NaN if the cube has several tenors.
   *
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type the option type
   * @param discount the discount factor or the annuity
   * @return the Greeks
   * @since 0.4.0
   */
  public Greeks greeks(double fwd, double strike, double t, OptionType type, double discount) {
    return greeks(fwd, strike, t, type, discount, cube.onlyTenor());
  }

  /**
   * Returns a European option's vol, price and Greeks.
   *
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type the option type
   * @param discount the discount factor or the annuity
   * @param tenor the underlying's length, in years
   * @return the Greeks
   * @since 0.4.0
   */
  public Greeks greeks(
      double fwd, double strike, double t, OptionType type, double discount, double tenor) {
    double[] out = new double[SmileRisk.GREEKS];
    SmileRisk.writeGreeks(cube.slice(t, tenor), fwd, strike, type, discount, out);
    return new Greeks(out[0], out[1], out[2], out[3], out[4]);
  }

  /**
   * Returns the weights of the quoted smiles that a vol at the money depends on; none if the cube
   * has several tenors.
   *
   * @param t the time to expiry, in years
   * @return up to four weights, in order of tenor and then of expiry; none if there is no such vol
   * @since 0.4.0
   */
  public List<Weight> weights(double t) {
    return weights(t, cube.onlyTenor());
  }

  /**
   * Returns the weights of the quoted smiles that a vol at the money depends on.
   *
   * @param t the time to expiry, in years
   * @param tenor the underlying's length, in years
   * @return up to four weights, in order of tenor and then of expiry; none if there is no such vol
   * @since 0.4.0
   */
  public List<Weight> weights(double t, double tenor) {
    List<Cube.Weight> weights = Objects.requireNonNullElse(cube.weights(t, tenor), List.of());
    return weights.stream().map(each -> new Weight(each.t(), each.tenor(), each.weight())).toList();
  }

  /**
   * Returns the implied probability that the underlying ends below {@code fwd + offset}; NaN if the
   * cube has several tenors.
   *
   * @param offset the strike less the forward
   * @param t the time to expiry, in years
   * @return the probability
   * @since 0.4.0
   */
  public double probability(double offset, double t) {
    return probability(offset, t, cube.onlyTenor());
  }

  /**
   * Returns the implied probability that the underlying ends below {@code fwd + offset}.
   *
   * @param offset the strike less the forward
   * @param t the time to expiry, in years
   * @param tenor the underlying's length, in years
   * @return the probability
   * @since 0.4.0
   */
  public double probability(double offset, double t, double tenor) {
    return SmileRisk.probability(cube.slice(t, tenor), offset);
  }

  /**
   * Returns the model-free vol of an expiry; NaN if the cube has several tenors.
   *
   * @param t the time to expiry, in years
   * @return the vols of the whole smile and of its two sides
   * @since 0.4.0
   */
  public ModelFreeVol modelFreeVol(double t) {
    return modelFreeVol(t, cube.onlyTenor());
  }

  /**
   * Returns the model-free vol of an expiry.
   *
   * @param t the time to expiry, in years
   * @param tenor the underlying's length, in years
   * @return the vols of the whole smile and of its two sides
   * @since 0.4.0
   */
  public ModelFreeVol modelFreeVol(double t, double tenor) {
    double[] out = new double[ModelFreeVariance.VOLS];
    ModelFreeVariance.writeVols(cube.slice(t, tenor), out);
    return new ModelFreeVol(out[0], out[1], out[2]);
  }

  /**
   * Returns the calendar arbitrages among options on one underlying, within three standard
   * deviations of the money.
   *
   * @return the largest for each pair of neighbouring expiries that has one, earliest first
   * @throws IllegalStateException if the cube has several tenors, whose options are on different
   *     swaps
   * @since 0.4.0
   */
  public List<CalendarArbitrage> calendarArbitrage() {
    List<CalendarSpread> spreads = CalendarSpread.arbitragesIn(cube);
    if (spreads == null) {
      throw new IllegalStateException(
          "Calendar arbitrage is for options on one underlying, and this cube has several tenors.");
    }
    return spreads.stream()
        .map(each -> new CalendarArbitrage(each.t1(), each.t2(), each.offset(), each.size()))
        .toList();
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
