package io.bpvol.internal.american;

import io.bpvol.internal.arithmetic.Logarithm;
import io.bpvol.internal.tables.Cells;

/**
 * A coordinate of the American tables. Each binade from {@code 2^firstExponent} has {@code
 * 2^cellBits} cells.
 *
 * @param end the first value past the table
 */
record Axis(int firstExponent, int cellBits, double end) {
  /** {@code 4 - ln(1 / discount - 1)}, in which everything is smooth up to a discount of 1. */
  static final Axis LEVEL = new Axis(1, 3, 44);

  /** For a discount under 1. */
  static double level(double discount) {
    return 4 + Logarithm.of(discount / (1 - discount));
  }

  /** What is past the table counts as its last value. */
  double clamp(double x) {
    return x < end ? x : Math.nextDown(end);
  }

  int cell(double x) {
    return Cells.number(x, firstExponent, cellBits);
  }

  int cells() {
    return cell(end);
  }

  /** From the middle of its cell. */
  double step(double x) {
    long half = 1L << (51 - cellBits);
    return x - Double.longBitsToDouble((Double.doubleToRawLongBits(x) | half) & -half);
  }
}
