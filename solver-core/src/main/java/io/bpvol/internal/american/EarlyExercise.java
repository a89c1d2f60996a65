package io.bpvol.internal.american;

import io.bpvol.OptionType;
import io.bpvol.Status;
import io.bpvol.internal.inversion.FrontEnd;
import org.jspecify.annotations.Nullable;

/** Which quotes need the American tables. It loads none of them. */
public final class EarlyExercise {
  /** {@code exp(-2)}: where the tables end. */
  public static final double MIN_DISCOUNT = 0.1353352832366127;

  private EarlyExercise() {}

  /** False if no interest is to be earned, and for NaN: the European answers hold then. */
  public static boolean hasValue(double discount) {
    return discount < 1;
  }

  /** Returns whether options of a style have prices under a discount. */
  public static boolean hasPrices(double discount, boolean isAmerican) {
    return Double.isFinite(discount) && (isAmerican ? discount >= MIN_DISCOUNT : discount > 0);
  }

  /** For a discount under 1. The floor of a price is the undiscounted intrinsic value. */
  public static Status classify(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    double rejected = discount < MIN_DISCOUNT ? Math.min(discount, 0) : 1;
    return FrontEnd.classify(price, fwd, strike, t, type, rejected);
  }
}
