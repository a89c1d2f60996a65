package io.bpvol;

import io.bpvol.internal.batch.Batch;
import io.bpvol.internal.conventions.BasisPoints;
import io.bpvol.internal.inversion.FastKernel;
import io.bpvol.internal.inversion.FrontEnd;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.internal.pricing.Pricing;
import io.bpvol.internal.pricing.Sensitivities;
import org.jspecify.annotations.Nullable;

/**
 * Implied vols, prices and Greeks in the normal (Bachelier) model.
 *
 * <p>Arguments always come in one order: {@code price} (or {@code vol}), {@code fwd}, {@code
 * strike}, {@code t}, {@code type}, {@code discount}. {@code t} is in years. Forward and strike may
 * be zero or negative. {@code discount} is whatever multiplies the forward premium: a discount
 * factor, or a swaption's annuity. A normal vol is annualised, and in the forward's units.
 *
 * <p>A quote without an answer gives NaN and never throws; {@link #status} says why. Every method
 * is thread-safe.
 *
 * @since 0.1.0
 */
public final class Bachelier {
  private Bachelier() {}

  /**
   * Returns the normal vol of an undiscounted call, by {@link Solver#FAST}.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the annualised vol, in the forward's units; NaN if there is none
   * @since 0.1.0
   */
  public static double normalVol(double price, double fwd, double strike, double t) {
    return FastKernel.callVol(price, fwd, strike, t);
  }

  /**
   * Returns the normal vol of an undiscounted option, by {@link Solver#FAST}.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @return the annualised vol, in the forward's units; NaN if there is none
   * @since 0.1.0
   */
  public static double normalVol(
      double price, double fwd, double strike, double t, @Nullable OptionType type) {
    return FastKernel.normalVol(price, fwd, strike, t, type);
  }

  /**
   * Returns the normal vol, by {@link Solver#FAST}: 0 at intrinsic value, NaN where there is none.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @param discount the discount factor or the annuity that the price includes
   * @return the annualised vol, in the forward's units; NaN if there is none
   * @since 0.1.0
   */
  public static double normalVol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    return FastKernel.normalVol(price, fwd, strike, t, type, discount);
  }

  /**
   * Returns the bp vol of an undiscounted call on a decimal rate.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the annualised vol, in basis points; NaN if there is none
   * @since 0.1.0
   */
  public static double bpVol(double price, double fwd, double strike, double t) {
    return BasisPoints.PER_UNIT * normalVol(price, fwd, strike, t);
  }

  /**
   * Returns the bp vol of an undiscounted option on a decimal rate.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @return the annualised vol, in basis points; NaN if there is none
   * @since 0.1.0
   */
  public static double bpVol(
      double price, double fwd, double strike, double t, @Nullable OptionType type) {
    return BasisPoints.PER_UNIT * normalVol(price, fwd, strike, t, type);
  }

  /**
   * Returns the bp vol of an option on a decimal rate: exactly {@code 1e4 * normalVol(...)}.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @param discount the discount factor or the annuity that the price includes
   * @return the annualised vol, in basis points; NaN if there is none
   * @since 0.1.0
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
   * Returns why an undiscounted call has a vol, or has none.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return {@link Status#OK}, {@link Status#AT_INTRINSIC}, or the reason why there is no vol
   * @since 0.1.0
   */
  public static Status status(double price, double fwd, double strike, double t) {
    return status(price, fwd, strike, t, OptionType.CALL, 1);
  }

  /**
   * Returns why an undiscounted option has a vol, or has none.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @return {@link Status#OK}, {@link Status#AT_INTRINSIC}, or the reason why there is no vol
   * @since 0.1.0
   */
  public static Status status(
      double price, double fwd, double strike, double t, @Nullable OptionType type) {
    return status(price, fwd, strike, t, type, 1);
  }

  /**
   * Returns why a quote has a vol, or has none.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @param discount the discount factor or the annuity that the price includes
   * @return {@link Status#OK}, {@link Status#AT_INTRINSIC}, or the reason why there is no vol
   * @since 0.1.0
   */
  public static Status status(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    if (discount > 0 && FastKernel.isSurelyOk(price / discount, fwd, strike, t, Signs.of(type))) {
      return Status.OK;
    }
    double vol = normalVol(price, fwd, strike, t, type, discount);
    if (vol > 0) {
      return Status.OK;
    }
    Status status = FrontEnd.classify(price, fwd, strike, t, type, discount);
    return status == Status.OK && Double.isNaN(vol) ? Status.NOT_FINITE : status;
  }

  /**
   * Writes the normal vols of undiscounted calls, bit-identical to those of {@link #normalVol}.
   * {@code out} may be one of the inputs.
   *
   * @param price the premiums, in the forwards' units
   * @param fwd the forwards
   * @param strike the strikes
   * @param t the times to expiry, in years
   * @param out receives the vols
   * @throws IllegalArgumentException if the arrays differ in length
   * @since 0.1.0
   */
  public static void normalVols(
      double[] price, double[] fwd, double[] strike, double[] t, double[] out) {
    Batch.requireSameLength(price, fwd, strike, t, out);
    Batch.DEFAULT.solve(price, fwd, strike, t, null, null, out, 0, out.length);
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
   * @since 0.1.0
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
    Batch.DEFAULT.solve(price, fwd, strike, t, types, discounts, out, from, to);
  }

  /**
   * Returns the price of an undiscounted call.
   *
   * @param vol the annualised normal vol, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the premium, in the forward's units
   * @since 0.1.0
   */
  public static double price(double vol, double fwd, double strike, double t) {
    return price(vol, fwd, strike, t, OptionType.CALL, 1);
  }

  /**
   * Returns the price of an undiscounted option.
   *
   * @param vol the annualised normal vol, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @return the premium, in the forward's units
   * @since 0.1.0
   */
  public static double price(
      double vol, double fwd, double strike, double t, @Nullable OptionType type) {
    return price(vol, fwd, strike, t, type, 1);
  }

  /**
   * Returns the price, to 1e-14 relative, the far tail included. With {@code vol} or {@code t} at 0
   * it is the discounted intrinsic value. It is NaN if either is negative, if {@code discount <=
   * 0}, or if an argument or the price is not finite.
   *
   * @param vol the annualised normal vol, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @param discount the discount factor or the annuity that the price includes
   * @return the premium, in the forward's units
   * @since 0.1.0
   */
  public static double price(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    return Pricing.price(vol, fwd, strike, t, type, discount);
  }

  /**
   * Returns the Greeks of an undiscounted call.
   *
   * @param vol the annualised normal vol, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the sensitivities, with the discount included
   * @since 0.1.0
   */
  public static Greeks greeks(double vol, double fwd, double strike, double t) {
    return greeks(vol, fwd, strike, t, OptionType.CALL, 1);
  }

  /**
   * Returns the Greeks of an undiscounted option.
   *
   * @param vol the annualised normal vol, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @return the sensitivities, with the discount included
   * @since 0.1.0
   */
  public static Greeks greeks(
      double vol, double fwd, double strike, double t, @Nullable OptionType type) {
    return greeks(vol, fwd, strike, t, type, 1);
  }

  /**
   * Returns the Greeks, all NaN for the arguments that {@link #price} rejects. With {@code vol} or
   * {@code t} at 0, delta is the payoff's slope (half of it at the money), vega is its limit, and
   * the others are 0.
   *
   * @param vol the annualised normal vol, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @param discount the discount factor or the annuity that the price includes
   * @return the sensitivities, with the discount included
   * @since 0.1.0
   */
  public static Greeks greeks(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    return Sensitivities.of(vol, fwd, strike, t, type, discount);
  }
}
