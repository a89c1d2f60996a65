package io.bpvol.internal.arithmetic;

import java.util.function.DoubleUnaryOperator;

/** Finds where a function crosses zero. */
public final class Roots {
  private static final int MAX_STEPS = 100;

  private Roots() {}

  /**
   * By false position with Anderson and Björck's weights. If the ends do not enclose a root, the
   * one whose value is nearer to zero.
   *
   * @param tolerance a value this near to zero ends the search
   */
  public static double between(
      DoubleUnaryOperator function, double low, double high, double tolerance) {
    double kept = low;
    double last = high;
    double keptValue = function.applyAsDouble(kept);
    double lastValue = function.applyAsDouble(last);
    if (keptValue == 0 || (keptValue < 0) == (lastValue < 0)) {
      return Math.abs(keptValue) <= Math.abs(lastValue) ? kept : last;
    }
    for (int step = 0; step < MAX_STEPS && Math.abs(lastValue) > tolerance; step++) {
      double next = last + (kept - last) * (lastValue / (lastValue - keptValue));
      if (next == last) {
        break;
      }
      double value = function.applyAsDouble(next);
      if ((value < 0) == (lastValue < 0)) {
        double weight = 1 - value / lastValue;
        keptValue *= weight > 0 ? weight : 0.5;
      } else {
        kept = last;
        keptValue = lastValue;
      }
      last = next;
      lastValue = value;
    }
    return last;
  }
}
