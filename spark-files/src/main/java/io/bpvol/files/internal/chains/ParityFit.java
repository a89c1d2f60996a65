package io.bpvol.files.internal.chains;

import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.smile.Parity;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One smile's forward and discount from its calls and puts.
 *
 * @param isSettled whether the discount was given, or the quotes tell it; else it is 1
 * @param strangers how many strikes are at the money by their own prices, though far from the
 *     forward
 */
public record ParityFit(double fwd, double discount, boolean isSettled, int strangers) {
  /** A discount this well known is taken even if it may be 1. */
  private static final double SMALL_ERROR = 1e-3;

  /** American options on shares fit a discount just over 1 that no rate explains. */
  private static final double LEAST_RATE = -0.015;

  private static final double LEAST_ANNUITY = 1.1;

  /** However rough, such a slope is no noise about 1. */
  private static final double SURE_ANNUITY = 2.5;

  /**
   * Null if the pairs give no forward.
   *
   * @param discount NaN if it is to be found
   * @param mustFit whether to take the fitted discount, however rough
   */
  public static @Nullable ParityFit of(
      List<CallAndPut> pairs, double t, double discount, Exercise exercise, boolean mustFit) {
    ParityLine line = Double.isNaN(discount) ? ParityLine.of(pairs) : null;
    boolean isSettled = !Double.isNaN(discount) || mustFit || (line != null && isSettled(line, t));
    Parity parity = ParityLine.fit(pairs, isSettled ? discount : 1, exercise);
    return parity == null
        ? null
        : new ParityFit(parity.fwd(), parity.discount(), isSettled, strangers(pairs, parity));
  }

  private static boolean isSettled(ParityLine line, double t) {
    boolean isPossible =
        line.discount() < Math.exp(-LEAST_RATE * t) + 1e-6 || line.discount() > LEAST_ANNUITY;
    return line.discount() > SURE_ANNUITY
        || (isPossible
            && (line.error() < SMALL_ERROR || Math.abs(line.discount() - 1) > 3 * line.error()));
  }

  private static int strangers(List<CallAndPut> pairs, Parity parity) {
    double straddle =
        pairs.stream()
            .min(Comparator.comparingDouble(pair -> Math.abs(pair.strike() - parity.fwd())))
            .orElseThrow()
            .straddle();
    return (int)
        pairs.stream()
            .filter(pair -> pair.difference() != 0 && 6 * pair.cheaper() > pair.straddle())
            .filter(
                pair ->
                    Math.abs(pair.difference() - parity.discount() * (parity.fwd() - pair.strike()))
                        > Math.max(straddle, 2 * pair.straddle()))
            .count();
  }
}
