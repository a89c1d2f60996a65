package io.bpvol.internal.smile;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Summaries of a group's points that do not depend on their order. */
final class Points {
  private Points() {}

  static <T> double median(List<T> points, ToDoubleFunction<T> value) {
    double[] sorted = points.stream().mapToDouble(value).sorted().toArray();
    return 0.5 * sorted[(sorted.length - 1) / 2] + 0.5 * sorted[sorted.length / 2];
  }
}
