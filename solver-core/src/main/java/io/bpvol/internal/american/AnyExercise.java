package io.bpvol.internal.american;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.Status;
import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.pricing.Sensitivities;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Quotes as SQL and Python's arrays bring them: European or American row by row, and with a null
 * type or exercise where a word meant nothing.
 */
@SuppressWarnings("EnumOrdinal")
public final class AnyExercise {
  /**
   * The last is not a {@link Status}: Java has no such argument, and a new constant would break
   * callers' switches.
   */
  public static final List<String> STATUSES =
      Stream.concat(
              Stream.of(Status.values()).map(status -> status.name().toLowerCase(Locale.ROOT)),
              Stream.of("unknown_exercise"))
          .toList();

  public static final int UNKNOWN_EXERCISE = STATUSES.size() - 1;

  private AnyExercise() {}

  /** The solver is for rows where early exercise is worthless. */
  public static double normalVol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      Solver solver,
      @Nullable Exercise exercise) {
    if (exercise == Exercise.AMERICAN && EarlyExercise.hasValue(discount)) {
      return AmericanQuotes.normalVol(price, fwd, strike, t, type, discount);
    }
    return exercise == null ? Double.NaN : solver.normalVol(price, fwd, strike, t, type, discount);
  }

  /** A place in {@link #STATUSES}. */
  public static int status(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      @Nullable Exercise exercise) {
    if (type == null || exercise == null) {
      int unknown = type == null ? Status.UNKNOWN_OPTION_TYPE.ordinal() : UNKNOWN_EXERCISE;
      return Exact.allFinite(price, fwd, strike, t, discount)
          ? unknown
          : Status.NOT_FINITE.ordinal();
    }
    return exercise == Exercise.AMERICAN
        ? AmericanQuotes.status(price, fwd, strike, t, type, discount).ordinal()
        : Bachelier.status(price, fwd, strike, t, type, discount).ordinal();
  }

  public static double price(
      double vol,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      @Nullable Exercise exercise) {
    if (exercise == Exercise.AMERICAN) {
      return AmericanQuotes.price(vol, fwd, strike, t, type, discount);
    }
    return exercise == null ? Double.NaN : Bachelier.price(vol, fwd, strike, t, type, discount);
  }

  public static void writeGreeks(
      double vol,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      @Nullable Exercise exercise,
      double[] out) {
    if (exercise == Exercise.AMERICAN) {
      AmericanGreeks.write(vol, fwd, strike, t, type, discount, out);
    } else {
      Sensitivities.write(vol, fwd, strike, t, exercise == null ? null : type, discount, out);
    }
  }
}
