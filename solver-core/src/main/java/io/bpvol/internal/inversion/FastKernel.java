package io.bpvol.internal.inversion;

import static io.bpvol.internal.arithmetic.Exact.differenceError;

import io.bpvol.OptionType;
import org.jspecify.annotations.Nullable;

/**
 * The default solver: one table of polynomials, no logarithm, and no branch on moneyness. Quotes
 * that are bad, near intrinsic or beyond the table go to {@link FrontEnd}.
 */
@SuppressWarnings("EnumOrdinal")
public final class FastKernel {
  /**
   * A quote is surely outside the band around intrinsic if its ratio is in the table and the
   * opposite option is worth at least this times {@code |fwd|}, because in the money {@code
   * |strike| <= |fwd| + price}. The exact test would cost twice as much.
   */
  public static final double BAND_BOUND = 0x1p-50;

  /** Between these two, no step from the scale to the vol underflows or overflows. */
  public static final double FIRST_SCALE = 0x1p-960;

  public static final double END_SCALE = 0x1p1020;

  private static final long FIRST_SCALE_BITS = Double.doubleToRawLongBits(FIRST_SCALE);
  private static final long END_SCALE_BITS = Double.doubleToRawLongBits(END_SCALE);
  private static final double[] SIGNS = {1, -1};

  private FastKernel() {}

  public static double normalVol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    if (discount > 0 && discount < Double.POSITIVE_INFINITY) {
      return normalVol(price / discount, fwd, strike, t, type);
    }
    return Double.NaN;
  }

  public static double normalVol(
      double price, double fwd, double strike, double t, @Nullable OptionType type) {
    if (type == null) {
      return Double.NaN;
    }
    if (type == OptionType.STRADDLE) {
      return straddleVol(price, fwd, strike, t);
    }
    double sign = sign(type);
    return callVol(price, sign * fwd, sign * strike, t);
  }

  /** A put is a call on the negated rate. A look-up, since tables mix the two at random. */
  static double sign(OptionType callOrPut) {
    return SIGNS[callOrPut.ordinal() & 1];
  }

  public static double callVol(double call, double fwd, double strike, double t) {
    double x = fwd - strike;
    double error = differenceError(fwd, strike);
    double put = (call - x) - error;
    // The division does not wait for the put, which shortens the chain by its latency.
    double ratio = put * (1 / call);
    // The small terms first, so that out of the money the straddle is rounded only once.
    double scale = (((call + call) - error) - x) / Math.sqrt(t);
    if (isOrdinary(ratio, scale) && put >= BAND_BOUND * Math.abs(fwd)) {
      return Body.times(scale, ratio);
    }
    return FrontEnd.preciseVol(call, fwd, strike, t, OptionType.CALL);
  }

  private static double straddleVol(double straddle, double fwd, double strike, double t) {
    double x = fwd - strike;
    double error = differenceError(fwd, strike);
    double twoPuts = (straddle - x) - error;
    double twoCalls = (straddle + x) + error;
    double cheaper = Math.min(twoPuts, twoCalls);
    double ratio = cheaper / (straddle + Math.abs(x));
    double scale = straddle / Math.sqrt(t);
    if (isOrdinary(ratio, scale) && cheaper > 4 * BAND_BOUND * (Math.abs(fwd) + straddle)) {
      return Body.times(scale, ratio);
    }
    return FrontEnd.preciseVol(straddle, fwd, strike, t, OptionType.STRADDLE);
  }

  private static boolean isOrdinary(double ratio, double scale) {
    long offset = Double.doubleToRawLongBits(scale) - FIRST_SCALE_BITS;
    return Body.covers(ratio)
        && Long.compareUnsigned(offset, END_SCALE_BITS - FIRST_SCALE_BITS) < 0;
  }
}
