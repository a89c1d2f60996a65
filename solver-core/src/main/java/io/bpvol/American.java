package io.bpvol;

import io.bpvol.internal.american.AmericanBatches;
import io.bpvol.internal.american.AmericanGreeks;
import io.bpvol.internal.american.AmericanInversion;
import io.bpvol.internal.american.AmericanPricing;
import io.bpvol.internal.american.EarlyExercise;
import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.batch.Batch;
import io.bpvol.internal.conventions.BasisPoints;
import io.bpvol.internal.pricing.Sensitivities;
import org.jspecify.annotations.Nullable;

/**
 * Implied vols, prices and Greeks of American options on a future, in the normal model with a
 * constant rate. The arguments are those of {@link Bachelier}.
 *
 * <p>{@code discount} is {@code exp(-rate * t)}, and at least {@code exp(-2)}. From 1 up, early
 * exercise is worthless, and every answer is {@link Bachelier}'s, bit for bit. So there are no
 * forms without a discount. A straddle is a call and a put that are exercised apart.
 *
 * <p>A quote without an answer gives NaN and never throws; {@link #status} says why. Every method
 * is thread-safe.
 */
public final class American {
  private American() {}

  /**
   * The normal vol: 0 at the undiscounted intrinsic value, which every vol up to the exercise
   * boundary's gives, and NaN where there is none.
   */
  public static double normalVol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    return EarlyExercise.hasValue(discount)
        ? AmericanInversion.normalVol(price, fwd, strike, t, type, discount)
        : Bachelier.normalVol(price, fwd, strike, t, type, discount);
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

  /** Why a quote has a vol, or has none. */
  public static Status status(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    if (!EarlyExercise.hasValue(discount)) {
      return Bachelier.status(price, fwd, strike, t, type, discount);
    }
    Status status = EarlyExercise.classify(price, fwd, strike, t, type, discount);
    boolean cannotOverflow =
        Exact.isModerate(price) && Exact.isModerate(t) && Math.abs(fwd - strike) < 0x1p128;
    return status == Status.OK
            && !cannotOverflow
            && Double.isNaN(normalVol(price, fwd, strike, t, type, discount))
        ? Status.NOT_FINITE
        : status;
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
   * The price, to 1e-9 relative. With {@code vol} or {@code t} at 0 it is the intrinsic value. It
   * is NaN for what {@link Bachelier#price} refuses, and if {@code discount < exp(-2)}.
   */
  public static double price(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    return EarlyExercise.hasValue(discount)
        ? AmericanPricing.price(vol, fwd, strike, t, type, discount)
        : Bachelier.price(vol, fwd, strike, t, type, discount);
  }

  /**
   * The Greeks, all NaN for the arguments that {@link #price} refuses. Past the exercise boundary,
   * delta is the payoff's slope and the others are 0.
   */
  public static Greeks greeks(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    double[] greeks = new double[Sensitivities.COUNT];
    AmericanGreeks.write(vol, fwd, strike, t, type, discount, greeks);
    return Sensitivities.asRecord(greeks);
  }
}
