package io.bpvol.internal.american;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.Status;
import io.bpvol.internal.arithmetic.Exact;
import org.jspecify.annotations.Nullable;

/** One American quote at any discount. From a discount of 1 up, it is a European one. */
public final class AmericanQuotes {
  private AmericanQuotes() {}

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

  public static double price(
      double vol, double fwd, double strike, double t, @Nullable OptionType type, double discount) {
    return EarlyExercise.hasValue(discount)
        ? AmericanPricing.price(vol, fwd, strike, t, type, discount)
        : Bachelier.price(vol, fwd, strike, t, type, discount);
  }
}
