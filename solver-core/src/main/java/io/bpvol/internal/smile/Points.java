package io.bpvol.internal.smile;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Summaries of a group's points. */
public final class Points {
  private Points() {}

  public static <T> double median(List<T> points, ToDoubleFunction<T> value) {
    double[] sorted = points.stream().mapToDouble(value).sorted().toArray();
    return 0.5 * sorted[(sorted.length - 1) / 2] + 0.5 * sorted[sorted.length / 2];
  }

  /**
   * The largest step of which all the prices are multiples; next to nothing if they are not
   * rounded.
   */
  public static double tick(double[] prices) {
    double least = 1e-6 * Arrays.stream(prices).max().orElse(0);
    double step = 0;
    for (double price : prices) {
      for (double rest = price; rest > least; ) {
        double next = Math.abs(Math.IEEEremainder(step, rest));
        step = rest;
        rest = next;
      }
    }
    return step;
  }
}
