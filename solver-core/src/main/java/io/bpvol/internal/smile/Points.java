package io.bpvol.internal.smile;

import io.bpvol.internal.arithmetic.Fma;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Summaries of a group's points. */
public final class Points {
  /** Fewer distinct prices may be multiples of a large step by chance. */
  private static final int MIN_PRICES_FOR_A_TICK = 8;

  /** The tick is that of so many of the lowest prices, since large ones hide a small step. */
  private static final int MAX_PRICES_FOR_A_TICK = 200;

  /** A step that is a smaller share of those prices is what is left of unrounded ones. */
  private static final double MIN_RELATIVE_TICK = 2e-5;

  /** A price of this many times the median is a sentinel. */
  private static final double MAX_PRICE_RATIO = 1e4;

  /** Prices that were stored as floats differ by a tick only to this factor. */
  private static final double STEP_WITH_ROUNDING = 1.01;

  /**
   * A selection sorts what is left after so many rounds, to avoid quadratic time, or if it is
   * little.
   */
  private static final int MAX_ROUNDS = 40;

  private static final int FEW_VALUES = 4;

  private Points() {}

  public static <T> double median(List<T> points, ToDoubleFunction<T> value) {
    double[] values = new double[points.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = value.applyAsDouble(points.get(i));
    }
    return median(values, values.length);
  }

  /** Returns the median of the first values, which it sorts; NaN if there are none. */
  static double median(double[] values, int count) {
    if (count > 2) {
      Arrays.sort(values, 0, count);
    }
    return count == 0 ? Double.NaN : 0.5 * values[(count - 1) / 2] + 0.5 * values[count / 2];
  }

  /** Returns the upper median, which is one of the values. It reorders them. */
  public static double upperMedian(double[] values) {
    return upperMedian(values, values.length);
  }

  /** Returns the same of the finite values, and NaN if there is none. It overwrites them. */
  public static double upperMedianOfFinite(double[] values) {
    int count = 0;
    for (double value : values) {
      if (Double.isFinite(value)) {
        values[count++] = value;
      }
    }
    return count == 0 ? Double.NaN : upperMedian(values, count);
  }

  static double upperMedian(double[] values, int count) {
    // Hoare's selection: only the part that holds the middle is partitioned again.
    int middle = count / 2;
    int from = 0;
    int to = count - 1;
    for (int round = 0; to - from > FEW_VALUES && round < MAX_ROUNDS; round++) {
      double pivot = values[middle];
      int left = from;
      int right = to;
      while (left <= right) {
        while (values[left] < pivot) {
          left++;
        }
        while (values[right] > pivot) {
          right--;
        }
        if (left <= right) {
          double lower = values[right];
          values[right--] = values[left];
          values[left++] = lower;
        }
      }
      from = right < middle ? left : from;
      to = left > middle ? right : to;
    }
    Arrays.sort(values, from, Math.max(from, to + 1));
    return values[middle];
  }

  /** Returns whether an amount is at most one step, such as a tick, but for rounding errors. */
  public static boolean isWithin(double amount, double step) {
    return amount <= STEP_WITH_ROUNDING * step;
  }

  /** Returns the indexes of up to so many of the lowest values, the lowest and earliest first. */
  static int[] firstInOrder(double[] values, int count) {
    int[] first = new int[Math.min(count, values.length)];
    for (int i = 0; i < values.length; i++) {
      int at = Math.min(i, first.length);
      for (; at > 0 && values[i] < values[first[at - 1]]; at--) {
        if (at < first.length) {
          first[at] = first[at - 1];
        }
      }
      if (at < first.length) {
        first[at] = i;
      }
    }
    return first;
  }

  /** Returns the tick that a market's prices show; 0 if they are too few, or are not rounded. */
  public static double quotedTick(double[] prices) {
    if (prices.length < MIN_PRICES_FOR_A_TICK) {
      return 0;
    }
    double[] sorted = prices.clone();
    Arrays.sort(sorted);
    // A bid from a mid and a spread is 0 only to a rounding error.
    double rounding = 1e-15 * sorted[sorted.length / 2];
    int count = 0;
    for (double price : sorted) {
      double previous = count == 0 ? 0 : sorted[count - 1];
      if (count < MAX_PRICES_FOR_A_TICK && price > previous * (1 + 1e-9) + rounding) {
        sorted[count++] = price;
      }
    }
    while (count > 0 && sorted[count - 1] > MAX_PRICE_RATIO * sorted[count / 2]) {
      count--;
    }
    double step = count < MIN_PRICES_FOR_A_TICK ? 0 : tick(Arrays.copyOf(sorted, count));
    // Euclid's steps add up rounding errors, which the largest price does not have.
    return step > MIN_RELATIVE_TICK * sorted[Math.max(count - 1, 0)]
        ? sorted[count - 1] / Math.rint(sorted[count - 1] / step)
        : 0;
  }

  /**
   * The largest step of which all the prices are multiples; next to nothing if they are not
   * rounded.
   */
  public static double tick(double[] prices) {
    double least = 0;
    for (double price : prices) {
      least = Math.max(least, 1e-6 * price);
    }
    double step = 0;
    for (double price : prices) {
      for (double rest = price; rest > least; ) {
        double next = Math.abs(Fma.of(-Math.rint(step / rest), rest, step));
        step = rest;
        rest = next;
      }
    }
    return step;
  }
}
