package io.bpvol.internal.inversion;

import static io.bpvol.internal.arithmetic.Exact.differenceError;

import io.bpvol.OptionType;
import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.arithmetic.Fma;
import io.bpvol.internal.tables.Cells;
import org.jspecify.annotations.Nullable;

/** {@link FastKernel} with every rounding error carried along, so that it rounds only once. */
public final class PreciseKernel {
  /** Within these, no rounding error underflows and no product overflows. */
  private static final double SMALL = 0x1p-500;

  private static final double LARGE = 0x1p500;

  private PreciseKernel() {}

  public static double normalVol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    if (type == null || !(discount > 0 && discount < Double.POSITIVE_INFINITY)) {
      return Double.NaN;
    }
    double premium = discount == 1 ? price : price / discount;
    if (type == OptionType.STRADDLE) {
      return FrontEnd.preciseVol(premium, fwd, strike, t, type);
    }
    double sign = Signs.of(type);
    return callVol(premium, sign * fwd, sign * strike, t);
  }

  private static double callVol(double call, double fwd, double strike, double t) {
    double x = fwd - strike;
    double rough = call - x;
    double correction = differenceError(call, x) - differenceError(fwd, strike);
    double put = rough + correction;
    double inverse = 1 / call;
    double ratio = put * inverse;
    if (Body.covers(ratio)
        && put >= FastKernel.BAND_BOUND * Math.abs(fwd)
        && isModerate(call)
        && isModerate(t)) {
      int cell = Body.cell(ratio);
      double origin = Cells.origin(Body.TABLE, cell);
      // Subtracting before dividing keeps the rounding of the ratio out of the result.
      double dx = (Fma.of(-origin, call, rough) + correction) * inverse;
      double straddle = call + rough;
      double straddleLow = Exact.sumError(call, rough) + correction;
      return PreciseCell.vol(Body.TABLE, cell, dx, straddle, straddleLow, t, 0);
    }
    return FrontEnd.preciseVol(call, fwd, strike, t, OptionType.CALL);
  }

  private static boolean isModerate(double x) {
    return x > SMALL && x < LARGE;
  }
}
