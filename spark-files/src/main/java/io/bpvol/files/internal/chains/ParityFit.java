package io.bpvol.files.internal.chains;

import io.bpvol.internal.conventions.Exercise;
import io.bpvol.smile.Parity;
import java.util.List;
import java.util.stream.IntStream;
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
   * Null if the pairs, which are in the order of their strikes, give no forward.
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

  /** By the slope between neighbours, since a line through two underlyings fits neither. */
  private static int strangers(List<CallAndPut> pairs, Parity parity) {
    double[] slopes =
        IntStream.range(1, pairs.size())
            .mapToDouble(
                i ->
                    (pairs.get(i - 1).difference() - pairs.get(i).difference())
                        / (pairs.get(i).strike() - pairs.get(i - 1).strike()))
            .sorted()
            .toArray();
    double slope =
        slopes.length < 2
            ? parity.discount()
            : Math.min(slopes[slopes.length / 2], Math.max(1, parity.discount()));
    List<CallAndPut> atTheirMoney =
        pairs.stream()
            .filter(
                pair -> slope > 0 && pair.difference() != 0 && 6 * pair.cheaper() > pair.straddle())
            .toList();
    // Some twenty of them, so that a huge smile takes no square of its time.
    long largestSmile =
        IntStream.iterate(0, i -> i < atTheirMoney.size(), i -> i + 1 + atTheirMoney.size() / 20)
            .mapToObj(atTheirMoney::get)
            .mapToLong(
                one ->
                    atTheirMoney.stream()
                        .filter(
                            other ->
                                Math.abs(
                                        one.difference()
                                            - other.difference()
                                            - slope * (other.strike() - one.strike()))
                                    <= one.straddle() + other.straddle())
                        .count())
            .max()
            .orElse(0);
    return (int) (atTheirMoney.size() - largestSmile);
  }
}
