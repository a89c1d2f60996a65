package io.bpvol.spark.internal.kernels;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.Status;
import io.bpvol.internal.arithmetic.Exact;
import org.jspecify.annotations.Nullable;

/** A quote's status in SQL, which knows text that is no option type. */
public final class Statuses {
  private Statuses() {}

  /** The status where a null type is text that names none. */
  public static Status of(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    if (type == null) {
      return Exact.allFinite(price, fwd, strike, t, discount)
          ? Status.UNKNOWN_OPTION_TYPE
          : Status.NOT_FINITE;
    }
    return Bachelier.status(price, fwd, strike, t, type, discount);
  }
}
