package io.bpvol;

import io.bpvol.internal.american.AmericanBatches;
import io.bpvol.internal.american.AmericanGreeks;
import io.bpvol.internal.american.AmericanQuotes;
import io.bpvol.internal.batch.Batch;
import io.bpvol.internal.conventions.BasisPoints;
import io.bpvol.internal.pricing.Sensitivities;
import org.jspecify.annotations.Nullable;

/**
 * Implied vols, prices and Greeks of American options on a future, in the normal model with a
 * constant rate. The arguments are those of {@link Bachelier}.
 *
 * <p>{@code discount} is {@code exp(-rate * t)}, and at least {@code exp(-2)}. From 1 up, early
 * exercise is worthless, and every answer is bit-identical to {@link Bachelier}'s. So every method
 * takes a discount. A straddle is a call and a put that are exercised apart.
 *
 * <p>A quote without an answer gives NaN and never throws; {@link #status} says why. Every method
 * is thread-safe.
 *
 * @since 0.2.0
 */
public final class American {
  private American() {}

  /**
   * Returns the normal vol. It is 0 at the undiscounted intrinsic value, although every vol at
   * which the option is exercised at once gives that price.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @param discount the discount factor to expiry
   * @return the annualised vol, in the forward's units; NaN if there is none
   * @since 0.2.0
   */
  public static double normalVol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    return AmericanQuotes.normalVol(price, fwd, strike, t, type, discount);
  }

  /**
   * Returns the bp vol of an option on a decimal rate: exactly {@code 1e4 * normalVol(...)}.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @param discount the discount factor to expiry
   * @return the annualised vol, in basis points; NaN if there is none
   * @since 0.2.0
   */
  public static double bpVol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    return BasisPoints.PER_UNIT * normalVol(price, fwd, strike, t, type, discount);
  }

  /**
   * Returns why a quote has a vol, or has none.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @param discount the discount factor to expiry
   * @return {@link Status#OK}, {@link Status#AT_INTRINSIC}, or the reason why there is no vol
   * @since 0.2.0
   */
  public static Status status(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    return AmericanQuotes.status(price, fwd, strike, t, type, discount);
  }

  /**
   * Writes the normal vols of rows {@code from} (inclusive) to {@code to} (exclusive),
   * bit-identical to those of {@link #normalVol}. Other rows of {@code out} are left alone. {@code
   * out} may be one of the inputs.
   *
   * @param price the premiums, in the forwards' units
   * @param fwd the forwards
   * @param strike the strikes
   * @param t the times to expiry, in years
   * @param types each row's type, or null for calls
   * @param discounts each row's discount, or null for 1
   * @param out receives the vols
   * @param from the first row
   * @param to the row after the last
   * @throws IndexOutOfBoundsException if the range is not within every array; nothing is written
   * @since 0.2.0
   */
  public static void normalVols(
      double[] price,
      double[] fwd,
      double[] strike,
      double[] t,
      @Nullable OptionType @Nullable [] types,
      double @Nullable [] discounts,
      double[] out,
      int from,
      int to) {
    if (discounts == null) {
      Bachelier.normalVols(price, fwd, strike, t, types, null, out, from, to);
      return;
    }
    Batch.requireRange(price, fwd, strike, t, types, discounts, out, from, to);
    new AmericanBatches()
        .forRows(to - from)
        .solve(price, fwd, strike, t, types, discounts, out, from, to);
  }

  /**
   * Returns the price, to 1e-9 relative. With {@code vol} or {@code t} at 0 it is the intrinsic
   * value. It is NaN for what {@link Bachelier#price} rejects, and if {@code discount < exp(-2)}.
   *
   * @param vol the annualised normal vol, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @param discount the discount factor to expiry
   * @return the premium, in the forward's units
   * @since 0.2.0
   */
  public static double price(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    return AmericanQuotes.price(vol, fwd, strike, t, type, discount);
  }

  /**
   * Returns the Greeks, all NaN for the arguments that {@link #price} rejects. Past the exercise
   * boundary, delta is the payoff's slope and the others are 0.
   *
   * @param vol the annualised normal vol, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @param discount the discount factor to expiry
   * @return the sensitivities, with the discount included
   * @since 0.2.0
   */
  public static Greeks greeks(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    double[] greeks = new double[Sensitivities.COUNT];
    AmericanGreeks.write(vol, fwd, strike, t, type, discount, greeks);
    return Sensitivities.asRecord(greeks);
  }
}
