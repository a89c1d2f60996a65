package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_DISCOUNT_ERROR;
import static io.bpvol.files.internal.checks.Thresholds.MIN_ANNUITY;
import static io.bpvol.files.internal.checks.Thresholds.MIN_CERTAIN_ANNUITY;
import static io.bpvol.files.internal.checks.Thresholds.MIN_RATE;
import static io.bpvol.files.internal.checks.Thresholds.MIN_SHARE_AT_THE_MONEY;
import static io.bpvol.files.internal.checks.Thresholds.SIGNIFICANT;

import io.bpvol.internal.conventions.Exercise;
import io.bpvol.smile.Parity;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One smile's forward and discount from its calls and puts.
 *
 * @param isDetermined whether the discount was given, or the quotes show it; else it is 1
 */
public record ParityFit(double fwd, double discount, boolean isDetermined, Agreement agreement) {
  /** Whether the quotes are those of one underlying at one time, from best to worst. */
  public enum Agreement {
    CONSISTENT,
    STRAY_QUOTE,
    MIXED
  }

  /** RANSAC tries so many lines, so that a huge smile takes no square of its time. */
  private static final int MAX_TRIALS = 20;

  /**
   * Null if the pairs, which are in the order of their strikes, give no forward.
   *
   * @param discount NaN if it is to be found
   * @param mustFit whether to take the fitted discount, however rough
   */
  public static @Nullable ParityFit of(
      List<CallAndPut> pairs, double t, double discount, Exercise exercise, boolean mustFit) {
    ParityLine line = Double.isNaN(discount) ? ParityLine.of(pairs) : null;
    boolean isDetermined =
        !Double.isNaN(discount) || mustFit || (line != null && isDetermined(line, t));
    Parity parity = ParityLine.fit(pairs, isDetermined ? discount : 1, exercise);
    if (parity == null) {
      return null;
    }
    int outliers = outliers(pairs, parity);
    return new ParityFit(
        parity.fwd(),
        parity.discount(),
        isDetermined,
        outliers == 0
            ? Agreement.CONSISTENT
            : outliers == 1 ? Agreement.STRAY_QUOTE : Agreement.MIXED);
  }

  ParityFit atBest(Agreement limit) {
    return new ParityFit(
        fwd, discount, isDetermined, agreement.compareTo(limit) > 0 ? agreement : limit);
  }

  private static boolean isDetermined(ParityLine line, double t) {
    boolean isPossible =
        line.discount() < Math.exp(-MIN_RATE * t) + 1e-6 || line.discount() > MIN_ANNUITY;
    return line.discount() > MIN_CERTAIN_ANNUITY
        || (isPossible
            && (line.error() < MAX_DISCOUNT_ERROR
                || Math.abs(line.discount() - 1) > SIGNIFICANT * line.error()));
  }

  /**
   * Returns how many strikes are at the money by their own prices, though far from the forward. The
   * slope is that between neighbours, since a line through two underlyings fits neither.
   */
  private static int outliers(List<CallAndPut> pairs, Parity parity) {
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
                pair ->
                    slope > 0
                        && pair.difference() != 0
                        && pair.cheaper() > MIN_SHARE_AT_THE_MONEY * pair.straddle())
            .toList();

    long largestSmile =
        IntStream.iterate(
                0, i -> i < atTheirMoney.size(), i -> i + 1 + atTheirMoney.size() / MAX_TRIALS)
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
