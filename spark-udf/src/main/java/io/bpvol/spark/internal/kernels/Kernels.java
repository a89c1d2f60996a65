package io.bpvol.spark.internal.kernels;

import io.bpvol.Bachelier;
import io.bpvol.Black;
import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.Status;
import io.bpvol.internal.american.AnyExercise;
import io.bpvol.internal.conventions.BasisPoints;
import io.bpvol.internal.conventions.DayCount;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.pricing.Sensitivities;
import io.bpvol.smile.Sabr;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * One method for each scalar function, named after it, which interpreted and generated code both
 * call. A null argument is one that meant nothing. A result of NaN or null becomes NULL. A kernel
 * that gives a struct also takes a {@link ReusedStruct}. A call that is European throughout has no
 * {@code exercise}.
 */
@SuppressWarnings("EnumOrdinal")
public final class Kernels {
  private static final UTF8String[] STATUSES =
      AnyExercise.STATUSES.stream().map(UTF8String::fromString).toArray(UTF8String[]::new);

  /** The status of a row with a NULL argument, which never reaches a kernel. */
  public static final UTF8String MISSING = STATUSES[Status.MISSING.ordinal()];

  public static final UTF8String OK = STATUSES[Status.OK.ordinal()];

  private Kernels() {}

  public static double bp_vol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      Solver solver) {
    return BasisPoints.PER_UNIT * solver.normalVol(price, fwd, strike, t, type, discount);
  }

  public static double bp_vol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      Solver solver,
      @Nullable Exercise exercise) {
    return BasisPoints.PER_UNIT
        * normal_vol(price, fwd, strike, t, type, discount, solver, exercise);
  }

  public static double normal_vol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      Solver solver) {
    return solver.normalVol(price, fwd, strike, t, type, discount);
  }

  public static double normal_vol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      Solver solver,
      @Nullable Exercise exercise) {
    return AnyExercise.normalVol(price, fwd, strike, t, type, discount, solver, exercise);
  }

  public static UTF8String bp_vol_status(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    return bp_vol_status(price, fwd, strike, t, type, discount, Exercise.EUROPEAN);
  }

  public static UTF8String bp_vol_status(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      @Nullable Exercise exercise) {
    return STATUSES[AnyExercise.status(price, fwd, strike, t, type, discount, exercise)];
  }

  public static double bachelier_price(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    return Bachelier.price(vol, fwd, strike, t, type, discount);
  }

  public static double bachelier_price(
      double vol,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      @Nullable Exercise exercise) {
    return AnyExercise.price(vol, fwd, strike, t, type, discount, exercise);
  }

  public static @Nullable InternalRow bachelier_greeks(
      double vol,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      ReusedStruct result) {
    Sensitivities.write(vol, fwd, strike, t, type, discount, result.numbers);
    return result.ofNumbers();
  }

  public static @Nullable InternalRow bachelier_greeks(
      double vol,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      @Nullable Exercise exercise,
      ReusedStruct result) {
    AnyExercise.writeGreeks(vol, fwd, strike, t, type, discount, exercise, result.numbers);
    return result.ofNumbers();
  }

  public static double black_to_normal_vol(
      double vol, double fwd, double strike, double t, double shift) {
    return Black.toNormalVol(vol, fwd, strike, t, shift);
  }

  public static double normal_to_black_vol(
      double vol, double fwd, double strike, double t, double shift) {
    return Black.fromNormalVol(vol, fwd, strike, t, shift);
  }

  public static double black_vol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      double shift) {
    return Black.fromNormalVol(
        Bachelier.normalVol(price, fwd, strike, t, type, discount), fwd, strike, t, shift);
  }

  public static double year_fraction(long asOf, long expiry, @Nullable DayCount dayCount) {
    return dayCount == null ? Double.NaN : dayCount.years(asOf, expiry);
  }

  public static double parse_ticks(UTF8String text, double denominator) {
    return Texts.ticks(text.getBaseObject(), text.getBaseOffset(), text.numBytes(), denominator);
  }

  public static double sabr_normal_vol(
      double fwd,
      double strike,
      double t,
      double alpha,
      double beta,
      double rho,
      double nu,
      double shift) {
    return Sabr.normalVol(fwd, strike, t, alpha, beta, rho, nu, shift);
  }
}
