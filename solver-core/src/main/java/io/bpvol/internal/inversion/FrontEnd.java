package io.bpvol.internal.inversion;

import static io.bpvol.internal.arithmetic.Exact.sumError;

import io.bpvol.OptionType;
import io.bpvol.Status;
import io.bpvol.internal.arithmetic.Exact;
import org.jspecify.annotations.Nullable;

/**
 * What every solver shares: the status of a quote, and its exact time value. Right for any doubles;
 * the kernels have short cuts for ordinary quotes and come here with the rest.
 */
public final class FrontEnd {
  /** Times {@code |fwd| + |strike| + |price|}, how far rounding can move a price off intrinsic. */
  public static final double BAND = 0x1p-52;

  private FrontEnd() {}

  /**
   * Returns the status as far as the arguments show it: an {@code OK} quote's vol may yet overflow.
   */
  public static Status classify(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    if (type == null) {
      return Status.MISSING;
    }
    if (!Exact.allFinite(price, fwd, strike, t, discount)) {
      return Status.NOT_FINITE;
    }
    if (discount <= 0) {
      return Status.BAD_DISCOUNT;
    }
    if (t <= 0) {
      return Status.EXPIRED;
    }
    double premium = price / discount;
    if (Double.isInfinite(premium)) {
      return premium > 0 ? Status.NOT_FINITE : Status.BELOW_INTRINSIC;
    }
    if (hasIntrinsicValue(fwd, strike, type)) {
      return classifyInTheMoney(premium, Math.max(fwd, strike), Math.min(fwd, strike), type);
    }
    return bySign(premium);
  }

  /** The way of every quote that a kernel's short cut does not cover. */
  static double preciseVol(double premium, double fwd, double strike, double t, OptionType type) {
    return normalVol(PreciseInversion::invert, premium, fwd, strike, t, type, 1);
  }

  /** The vol by the given inversion: 0 at intrinsic, NaN where there is none. */
  public static double normalVol(
      Inversion inversion,
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    Status status = classify(price, fwd, strike, t, type, discount);
    if (status != Status.OK) {
      return status == Status.AT_INTRINSIC ? 0 : Double.NaN;
    }
    double c = price / discount;
    double cLow = 0;
    int cExponent = type == OptionType.STRADDLE ? -1 : 0;
    double m = Math.abs(fwd - strike);
    double vol;
    if (Double.isInfinite(m)) {
      // No price reaches such an intrinsic value, so the quote is out of the money: halve it all.
      double high = 0.5 * Math.abs(fwd);
      double low = 0.5 * Math.abs(strike);
      vol = 2 * inversion.normalVol(c, 0, -1, high + low, sumError(high, low), t);
    } else {
      double mLow = Exact.distanceError(fwd, strike);
      if (hasIntrinsicValue(fwd, strike, type)) {
        double rough = c - m;
        double correction = Exact.distanceError(c, m) - mLow;
        c = rough + correction;
        cLow = correction - (c - rough);
      }
      vol = inversion.normalVol(c, cLow, cExponent, m, mLow, t);
    }
    return Double.isFinite(vol) ? vol : Double.NaN;
  }

  public static boolean hasIntrinsicValue(double fwd, double strike, @Nullable OptionType type) {
    return type == OptionType.CALL
        ? fwd > strike
        : type == OptionType.PUT ? fwd < strike : fwd != strike;
  }

  private static Status classifyInTheMoney(
      double premium, double high, double low, OptionType type) {
    double size = Math.abs(high) + Math.abs(low) + Math.abs(premium);
    if (Double.isInfinite(size)) {
      return classifyInTheMoney(0.25 * premium, 0.25 * high, 0.25 * low, type);
    }
    double excess = (premium - (high - low)) - Exact.distanceError(high, low);
    // A straddle's time value is half its excess. Dividing by the band cannot underflow.
    double band = type == OptionType.STRADDLE ? 2 * BAND : BAND;
    return Math.abs(excess) / band <= size ? Status.AT_INTRINSIC : bySign(excess);
  }

  private static Status bySign(double timeValue) {
    if (timeValue > 0) {
      return Status.OK;
    }
    return timeValue == 0 ? Status.AT_INTRINSIC : Status.BELOW_INTRINSIC;
  }
}
