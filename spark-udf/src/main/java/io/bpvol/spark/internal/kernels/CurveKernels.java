package io.bpvol.spark.internal.kernels;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.rates.Cap;
import io.bpvol.internal.rates.Pillars;
import io.bpvol.internal.rates.Swap;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.jspecify.annotations.Nullable;

/**
 * As {@link Kernels}, for the functions of a curve. A call without a projection has no such
 * argument.
 */
public final class CurveKernels {
  private CurveKernels() {}

  public static double discount_factor(InternalRow curve, long date) {
    Pillars discounts = CurveStruct.read(curve);
    return discounts == null || date == Timestamps.NONE
        ? Double.NaN
        : discounts.at(Timestamps.day(date));
  }

  public static @Nullable InternalRow swap_forward(
      InternalRow curve,
      long expiry,
      long tenor,
      @Nullable SwapConvention convention,
      ReusedStruct result) {
    return swap_forward(curve, expiry, tenor, convention, curve, Tenors.ZERO, result);
  }

  public static @Nullable InternalRow swap_forward(
      InternalRow curve,
      long expiry,
      long tenor,
      @Nullable SwapConvention convention,
      InternalRow projection,
      ReusedStruct result) {
    return swap_forward(curve, expiry, tenor, convention, projection, Tenors.ZERO, result);
  }

  public static @Nullable InternalRow swap_forward(
      InternalRow curve,
      long expiry,
      long tenor,
      @Nullable SwapConvention convention,
      InternalRow projection,
      long start,
      ReusedStruct result) {
    if (expiry == Timestamps.NONE
        || tenor == Timestamps.NONE
        || start == Timestamps.NONE
        || convention == null) {
      return null;
    }
    Swap swap =
        result.lastSwap().of(curve, projection, new Swap.Terms(expiry, tenor, start, convention));
    if (swap == null) {
      return null;
    }
    result.row.setDouble(0, swap.fwd());
    result.row.setDouble(1, swap.annuity());
    result.row.setDouble(2, swap.t());
    result.row.setInt(3, swap.expiry());
    result.row.setInt(4, swap.start());
    result.row.setInt(5, swap.end());
    return result.row;
  }

  static @Nullable Swap swap(InternalRow curve, InternalRow projection, Swap.Terms terms) {
    Pillars discounts = CurveStruct.read(curve);
    Pillars forwards = projected(projection, curve, discounts);
    return discounts == null || forwards == null ? null : Swap.of(discounts, forwards, terms);
  }

  public static double cap_vol(
      double price,
      InternalRow curve,
      long tenor,
      double strike,
      @Nullable SwapConvention convention,
      @Nullable OptionType type) {
    return cap_vol(price, curve, tenor, strike, convention, type, curve);
  }

  public static double cap_vol(
      double price,
      InternalRow curve,
      long tenor,
      double strike,
      @Nullable SwapConvention convention,
      @Nullable OptionType type,
      InternalRow projection) {
    Cap cap = cap(curve, projection, tenor, convention);
    return cap == null || type == null ? Double.NaN : cap.vol(price, strike, type);
  }

  public static double cap_price(
      double vol,
      InternalRow curve,
      long tenor,
      double strike,
      @Nullable SwapConvention convention,
      @Nullable OptionType type) {
    return cap_price(vol, curve, tenor, strike, convention, type, curve);
  }

  public static double cap_price(
      double vol,
      InternalRow curve,
      long tenor,
      double strike,
      @Nullable SwapConvention convention,
      @Nullable OptionType type,
      InternalRow projection) {
    Cap cap = cap(curve, projection, tenor, convention);
    return cap == null || type == null ? Double.NaN : cap.price(vol, strike, type);
  }

  public static @Nullable ArrayData caplets(
      InternalRow curve, long start, long end, @Nullable SwapConvention convention) {
    return caplets(curve, start, end, convention, curve);
  }

  public static @Nullable ArrayData caplets(
      InternalRow curve,
      long start,
      long end,
      @Nullable SwapConvention convention,
      InternalRow projection) {
    Pillars discounts = CurveStruct.read(curve);
    Pillars forwards = projected(projection, curve, discounts);
    if (discounts == null
        || forwards == null
        || start == Timestamps.NONE
        || end == Timestamps.NONE
        || convention == null) {
      return null;
    }
    return CubeKernels.array(
        Cap.caplets(discounts, forwards, start, end, convention),
        each ->
            CubeStruct.struct(
                each.fixing(), each.start(), each.end(), each.fwd(), each.t(), each.annuity()));
  }

  public static double cash_annuity(double fwd, long tenor, double frequency) {
    return tenor == Timestamps.NONE || Tenors.days(tenor) > 0
        ? Double.NaN
        : Swap.cashAnnuity(fwd, Tenors.months(tenor) / 12.0, frequency);
  }

  private static @Nullable Cap cap(
      InternalRow curve, InternalRow projection, long tenor, @Nullable SwapConvention convention) {
    Pillars discounts = CurveStruct.read(curve);
    Pillars forwards = projected(projection, curve, discounts);
    return discounts == null || forwards == null || tenor == Timestamps.NONE || convention == null
        ? null
        : Cap.of(discounts, forwards, tenor, convention);
  }

  /** Null also for a curve of another day. */
  @SuppressWarnings("ReferenceEquality")
  private static @Nullable Pillars projected(
      InternalRow projection, InternalRow curve, @Nullable Pillars discounts) {
    Pillars forwards = projection == curve ? discounts : CurveStruct.read(projection);
    return forwards != null && discounts != null && forwards.day(0) == discounts.day(0)
        ? forwards
        : null;
  }
}
