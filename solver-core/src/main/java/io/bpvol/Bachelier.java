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
 * factor, or a swaption's annuity. A normal vol is in the forward's units a root year.
 *
 * <p>A quote without an answer gives NaN and never throws; {@link #status} says why. Every method
 * is thread-safe.
 */
public final class Bachelier {
  private Bachelier() {}

  /** The normal vol of an undiscounted call, by {@link Solver#FAST}. */
  public static double normalVol(double price, double fwd, double strike, double t) {
    return FastKernel.callVol(price, fwd, strike, t);
  }

  /** The normal vol of an undiscounted option, by {@link Solver#FAST}. */
  public static double normalVol(
      double price, double fwd, double strike, double t, @Nullable OptionType type) {
    return FastKernel.normalVol(price, fwd, strike, t, type);
  }

  /** The normal vol, by {@link Solver#FAST}: 0 at intrinsic value, NaN where there is none. */
  public static double normalVol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    return FastKernel.normalVol(price, fwd, strike, t, type, discount);
  }

  /** The bp vol of an undiscounted call on a decimal rate. */
  public static double bpVol(double price, double fwd, double strike, double t) {
    return BasisPoints.PER_UNIT * normalVol(price, fwd, strike, t);
  }

  /** The bp vol of an undiscounted option on a decimal rate. */
  public static double bpVol(
      double price, double fwd, double strike, double t, @Nullable OptionType type) {
    return BasisPoints.PER_UNIT * normalVol(price, fwd, strike, t, type);
  }

  /** The bp vol of an option on a decimal rate: exactly {@code 1e4 * normalVol(...)}. */
  public static double bpVol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    return BasisPoints.PER_UNIT * normalVol(price, fwd, strike, t, type, discount);
  }

  /** Why an undiscounted call has a vol, or has none. */
  public static Status status(double price, double fwd, double strike, double t) {
    return status(price, fwd, strike, t, OptionType.CALL, 1);
  }

  /** Why an undiscounted option has a vol, or has none. */
  public static Status status(
      double price, double fwd, double strike, double t, @Nullable OptionType type) {
    return status(price, fwd, strike, t, type, 1);
  }

  /** Why a quote has a vol, or has none. */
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
   * The normal vols of undiscounted calls, with the bits of {@link #normalVol}. {@code out} may be
   * one of the inputs.
   *
   * @throws IllegalArgumentException if the arrays differ in length
   */
  public static void normalVols(
      double[] price, double[] fwd, double[] strike, double[] t, double[] out) {
    Batch.requireSameLength(price, fwd, strike, t, out);
    Batch.DEFAULT.solve(price, fwd, strike, t, null, null, out, 0, out.length);
  }

  /**
   * The normal vols of rows {@code from} (inclusive) to {@code to} (exclusive), with the bits of
   * {@link #normalVol}. Other rows of {@code out} are left alone. {@code out} may be one of the
   * inputs.
   *
   * @param types each row's type, or null for calls
   * @param discounts each row's discount, or null for 1
   * @throws IndexOutOfBoundsException if the range is not within every array; nothing is written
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

  /** The price of an undiscounted call. */
  public static double price(double vol, double fwd, double strike, double t) {
    return price(vol, fwd, strike, t, OptionType.CALL, 1);
  }

  /** The price of an undiscounted option. */
  public static double price(
      double vol, double fwd, double strike, double t, @Nullable OptionType type) {
    return price(vol, fwd, strike, t, type, 1);
  }

  /**
   * The price, to 1e-14 relative, the far tail included. With {@code vol} or {@code t} at 0 it is
   * the discounted intrinsic value. It is NaN if either is negative, if {@code discount <= 0}, or
   * if an argument or the price is not finite.
   */
  public static double price(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    return Pricing.price(vol, fwd, strike, t, type, discount);
  }

  /** The Greeks of an undiscounted call. */
  public static Greeks greeks(double vol, double fwd, double strike, double t) {
    return greeks(vol, fwd, strike, t, OptionType.CALL, 1);
  }

  /** The Greeks of an undiscounted option. */
  public static Greeks greeks(
      double vol, double fwd, double strike, double t, @Nullable OptionType type) {
    return greeks(vol, fwd, strike, t, type, 1);
  }

  /**
   * The Greeks, all NaN for the arguments that {@link #price} refuses. With {@code vol} or {@code
   * t} at 0, delta is the payoff's slope (half of it at the money), vega is its limit, and the
   * others are 0.
   */
  public static Greeks greeks(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    return Sensitivities.of(vol, fwd, strike, t, type, discount);
  }
}
