package io.bpvol;

import io.bpvol.internal.inversion.FastKernel;
import io.bpvol.internal.inversion.PreciseKernel;
import io.bpvol.internal.published.PublishedMethod;
import io.bpvol.internal.published.PublishedMethods;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A way to invert the Bachelier price. All solvers share one front end (exact time value, status),
 * so they differ only in the inversion. Arguments are as in {@link Bachelier}. Thread-safe.
 *
 * @since 0.1.0
 */
public final class Solver {
  /** The default: within 4 ulp of the exact inverse, bit-identical on every JVM and CPU. */
  public static final Solver FAST = new Solver("fast", null);

  /** Within 0.6 ulp of the exact inverse, bit-identical on every JVM and CPU. */
  public static final Solver PRECISE = new Solver("precise", null);

  private final String name;

  /** Null for the two solvers that have a kernel of their own. */
  private final @Nullable PublishedMethod published;

  private Solver(String name, @Nullable PublishedMethod published) {
    this.name = name;
    this.published = published;
  }

  /**
   * Returns the solver of that name, in any letter case: {@code fast}, {@code precise}, {@code
   * lfk2026}, {@code lfk2026c} and {@code lfk2026d} (these three also with {@code _fma} or {@code
   * _compensated}), {@code lfk4}, {@code jaeckel} or {@code choi}.
   *
   * @param name the solver's name
   * @return the solver
   * @throws IllegalArgumentException for any other name; the message lists the names
   * @since 0.1.0
   */
  public static Solver named(String name) {
    String key = String.valueOf(name).strip().toLowerCase(Locale.ROOT);
    if (key.equals(FAST.name)) {
      return FAST;
    }
    if (key.equals(PRECISE.name)) {
      return PRECISE;
    }
    var inversion = PublishedMethods.BY_NAME.get(key);
    if (inversion == null) {
      throw new IllegalArgumentException(
          "Unknown solver '%s'. Use one of: %s, %s, %s."
              .formatted(
                  name, FAST, PRECISE, String.join(", ", PublishedMethods.BY_NAME.keySet())));
    }
    return new Solver(key, inversion);
  }

  /**
   * Returns the normal vol of an undiscounted call.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @return the annualised vol, in the forward's units; NaN if there is none
   * @since 0.1.0
   */
  public double normalVol(double price, double fwd, double strike, double t) {
    return published != null
        ? published.callVol(price, fwd, strike, t)
        : normalVol(price, fwd, strike, t, OptionType.CALL, 1);
  }

  /**
   * Returns the normal vol of an undiscounted option.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @return the annualised vol, in the forward's units; NaN if there is none
   * @since 0.1.0
   */
  public double normalVol(
      double price, double fwd, double strike, double t, @Nullable OptionType type) {
    return normalVol(price, fwd, strike, t, type, 1);
  }

  /**
   * Returns the normal vol: 0 at intrinsic value, NaN where there is none.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param t the time to expiry, in years
   * @param type call, put or straddle
   * @param discount the discount factor or the annuity that the price includes
   * @return the annualised vol, in the forward's units; NaN if there is none
   * @since 0.1.0
   */
  @SuppressWarnings("ReferenceEquality")
  public double normalVol(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount) {
    if (published != null) {
      return published.normalVol(price, fwd, strike, t, type, discount);
    }
    return this == FAST
        ? FastKernel.normalVol(price, fwd, strike, t, type, discount)
        : PreciseKernel.normalVol(price, fwd, strike, t, type, discount);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Solver solver && name.equals(solver.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** The name that {@link #named} takes. */
  @Override
  public String toString() {
    return name;
  }
}
