package io.bpvol.internal.evidence;

import static io.bpvol.internal.evidence.EvidenceLimits.CLEAR_MAJORITY;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.internal.arithmetic.Logarithm;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** What some columns of a sample say of each other, row by row. A cell that is no number is NaN. */
public final class ColumnEvidence {
  /** From Friday to Monday. */
  private static final int WEEKEND_DAYS = 3;

  /** No contract has a multiplier between 1 and 2. */
  private static final double MIN_MULTIPLIER = 1.9;

  /** Rounded prices move the quartiles of a constant ratio no further apart. */
  private static final double MAX_MULTIPLIER_SPREAD = 1.02;

  /** Prices show their side if they move one way with the strike in this many more steps. */
  private static final int MIN_TREND_STEPS = 2;

  /** Decimal prices avoid the high digits less often than this, once there are 18 of them. */
  private static final double MAX_CHANCE_OF_DIGITS = 0.02;

  /** How many prices have a bid and an ask, and how many lie over half a spread outside those. */
  public record Market(long quoted, long outside) {}

  private ColumnEvidence() {}

  /**
   * Returns the median ratio of a time to that between two dates; 1 where a weekend explains it.
   */
  public static double timeRatio(double[] years, double[] from, double[] to) {
    return QuoteSample.median(
        IntStream.range(0, years.length)
            .filter(i -> years[i] > 0 && to[i] > from[i])
            .mapToDouble(
                i ->
                    Math.abs(365 * years[i] - (to[i] - from[i])) <= WEEKEND_DAYS
                        ? 1
                        : 365 * years[i] / (to[i] - from[i])));
  }

  /** Returns whether counts of days fall by one from Friday to Monday, and not by three. */
  public static boolean countsTradingDays(double[] days, double[] counts) {
    Map<Double, Set<Double>> byDay = new HashMap<>();
    IntStream.range(0, days.length)
        .forEach(i -> byDay.computeIfAbsent(days[i], day -> new HashSet<>()).add(counts[i]));
    IntToLongFunction fallingBy =
        fall ->
            IntStream.range(0, days.length)
                .filter(
                    i ->
                        !byDay.containsKey(days[i] + 1)
                            && byDay
                                .getOrDefault(days[i] + WEEKEND_DAYS, Set.of())
                                .contains(counts[i] - fall))
                .count();
    return fallingBy.applyAsLong(1)
        >= Math.max(2, CLEAR_MAJORITY * fallingBy.applyAsLong(WEEKEND_DAYS));
  }

  public static Market againstMarket(double[] prices, double[] bids, double[] asks) {
    int[] quoted =
        IntStream.range(0, prices.length)
            .filter(i -> prices[i] > 0 && bids[i] > 0 && asks[i] >= bids[i])
            .toArray();
    return new Market(
        quoted.length,
        IntStream.of(quoted)
            .filter(
                i ->
                    Math.abs(2 * prices[i] - bids[i] - asks[i])
                        > 2 * (asks[i] - bids[i]) + 1e-9 * prices[i])
            .count());
  }

  /**
   * Returns the denominator of prices that are points and ticks without a separator, as 134 is 13
   * 4/8; else 0. The last digits of such prices take many values, but never reach the denominator.
   */
  public static int packedDenominator(double[] prices) {
    double[] distinct = Arrays.stream(prices).filter(price -> price > 0).distinct().toArray();
    if (!Arrays.stream(distinct).allMatch(price -> price == Math.rint(price))) {
      return 0;
    }
    for (int denominator : new int[] {32, 64, 8}) {
      int base = denominator < 10 ? 10 : 100;
      long withPoints = Arrays.stream(distinct).filter(price -> price >= base).count();
      if (Arrays.stream(distinct).allMatch(price -> price % base < denominator)
          && Arrays.stream(distinct).map(price -> price % 10).distinct().count() > MIN_EVIDENCE
          && withPoints * Logarithm.of((double) denominator / base)
              < Logarithm.of(MAX_CHANCE_OF_DIGITS)) {
        return denominator;
      }
    }
    return 0;
  }

  /** Returns the contract multiplier that turns quoted prices into cash; NaN if there is none. */
  public static double multiplier(double[] cash, double[] quoted) {
    double[] ratios =
        IntStream.range(0, cash.length)
            .mapToDouble(i -> cash[i] / quoted[i])
            .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
            .sorted()
            .toArray();
    boolean isConstant =
        ratios.length > 0
            && ratios[ratios.length / 4] > MIN_MULTIPLIER
            && ratios[3 * ratios.length / 4] < MAX_MULTIPLIER_SPREAD * ratios[ratios.length / 4];
    return isConstant ? ratios[ratios.length / 2] : Double.NaN;
  }

  /** Returns 1 if prices clearly rise with the strike from row to row, -1 if they fall, or 0. */
  public static int trend(double[] prices, double[] strikes) {
    double[] moves =
        IntStream.range(1, prices.length)
            .mapToDouble(
                i -> Math.signum((prices[i] - prices[i - 1]) * (strikes[i] - strikes[i - 1])))
            .filter(move -> Math.abs(move) > 0)
            .toArray();
    double sum = Arrays.stream(moves).sum();
    return Math.abs(sum) >= Math.max(MIN_TREND_STEPS, moves.length / 2.0)
        ? (int) Math.signum(sum)
        : 0;
  }

  /**
   * Returns whether one column is lower than another in at least half of the rows that have both.
   */
  public static boolean isMostlyLower(double[] some, double[] others) {
    return IntStream.range(0, some.length).filter(i -> some[i] < others[i]).count()
        >= IntStream.range(0, some.length).filter(i -> some[i] >= others[i]).count();
  }
}
