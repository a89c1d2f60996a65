package io.bpvol.internal.inversion;

import static io.bpvol.internal.arithmetic.Exact.differenceError;

import io.bpvol.OptionType;
import io.bpvol.internal.arithmetic.Exact;
import org.jspecify.annotations.Nullable;

/**
 * The default solver: one table of polynomials, no logarithm, and no branch on moneyness. Quotes
 * that are bad, near intrinsic or beyond the table go to {@link FrontEnd}.
 */
public final class FastKernel {
  /**
   * A quote is surely outside the band around intrinsic if its ratio is in the table and the
   * opposite option is worth at least this times {@code |fwd|}, because in the money {@code
   * |strike| <= |fwd| + price}. The exact test would cost twice as much.
   */
  public static final double BAND_BOUND = 0x1p-50;

  /** The same for twice a straddle's cheaper leg, and times {@code |fwd| + price}. */
  public static final double STRADDLE_BOUND = 4 * BAND_BOUND;

  /** Between these two, no step from the scale to the vol underflows or overflows. */
  public static final double FIRST_SCALE = 0x1p-960;

  public static final double END_SCALE = 0x1p1020;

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
    double sign = Signs.of(type);
    return callVol(price, sign * fwd, sign * strike, t);
  }

  /**
   * Whether a time value is clear of the band around intrinsic.
   *
   * @param size {@code |fwd| + price}, or 0 out of the money
   */
  public static boolean isSurelyTimeValue(double timeValue, double size) {
    return timeValue > BAND_BOUND * Math.abs(size);
  }

  /** Whether a quote's status is surely OK, by far less work than its vol. */
  public static boolean isSurelyOk(
      double premium, double fwd, double strike, double t, double sign) {
    double other = premium - sign * (fwd - strike);
    return sign != Signs.STRADDLE
        && isSurelyTimeValue(other, 2 * (Math.abs(fwd) + premium))
        && Exact.isModerate(premium)
        && Exact.isModerate(other)
        && Exact.isModerate(t);
  }

  public static double callVol(double call, double fwd, double strike, double t) {
    double x = fwd - strike;
    double error = differenceError(fwd, strike);
    double put = (call - x) - error;
    // The division does not wait for the put, which shortens the chain by its latency.
    double ratio = put * (1 / call);
    // The small terms first, so that out of the money the straddle is rounded only once.
    double scale = (((call + call) - error) - x) / Math.sqrt(t);
    if (put >= BAND_BOUND * Math.abs(fwd) && isOrdinary(ratio, scale)) {
      return Body.times(scale, ratio);
    }
    return FrontEnd.preciseVol(call, fwd, strike, t, OptionType.CALL);
  }

  private static double straddleVol(double straddle, double fwd, double strike, double t) {
    double cheaper = twiceTheCheaperLeg(straddle, fwd, strike);
    double ratio = cheaper / (straddle + Math.abs(fwd - strike));
    double scale = straddle / Math.sqrt(t);
    if (isOrdinary(ratio, scale) && cheaper >= STRADDLE_BOUND * (Math.abs(fwd) + straddle)) {
      return Body.times(scale, ratio);
    }
    return FrontEnd.preciseVol(straddle, fwd, strike, t, OptionType.STRADDLE);
  }

  public static double twiceTheCheaperLeg(double straddle, double fwd, double strike) {
    double x = fwd - strike;
    return (straddle - Math.abs(x)) - differenceError(fwd, strike) * (2 * Exact.step(x) - 1);
  }

  /** Whether {@link Body#times} can take them. */
  public static boolean isOrdinary(double ratio, double scale) {
    return Body.covers(ratio) && scale >= FIRST_SCALE && scale < END_SCALE;
  }
}
