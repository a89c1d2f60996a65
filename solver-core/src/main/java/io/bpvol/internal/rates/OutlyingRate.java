package io.bpvol.internal.rates;

import io.bpvol.internal.arithmetic.Logarithm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a misprinted par rate: one that is far from the two nearest tenors', which agree with each
 * other.
 */
final class OutlyingRate {
  /**
   * The rates of tenors that are almost equal differ by less, even across a central bank's meeting.
   */
  private static final double MAX_STEP = 0.01;

  /**
   * For each factor of e in the tenor. With the step, it allows 341 bp from 2Y to 10Y, and the
   * steepest dollar curves have had under 300.
   */
  private static final double MAX_SLOPE = 0.015;

  private OutlyingRate() {}

  /**
   * Returns the swap with such a rate, among swaps in the order of their ends; null if there is
   * none.
   */
  static @Nullable ParSwap in(List<ParSwap> swaps, int today) {
    int last = swaps.size() - 1;
    for (int i = 0; last >= 2 && i <= last; i++) {
      ParSwap swap = swaps.get(i);
      ParSwap before = swaps.get(i == 0 ? 1 : i == last ? last - 2 : i - 1);
      ParSwap after = swaps.get(i == 0 ? 2 : i == last ? last - 1 : i + 1);
      double beyondBoth =
          Math.max(
              swap.rate - Math.max(before.rate, after.rate),
              Math.min(before.rate, after.rate) - swap.rate);
      if (beyondBoth > Math.min(largestGap(swap, before, today), largestGap(swap, after, today))
          && Math.abs(before.rate - after.rate) <= largestGap(before, after, today)) {
        return swap;
      }
    }
    return null;
  }

  private static double largestGap(ParSwap one, ParSwap other, int today) {
    return MAX_STEP
        + MAX_SLOPE * Math.abs(Logarithm.of((double) (one.end() - today) / (other.end() - today)));
  }
}
