package io.bpvol.internal.american;

/**
 * The logarithm of the tables' coordinates, to 4e-14 of its value. It has no branch, so that {@code
 * VectorAmericanBatch} can take the same steps.
 */
final class QuickLogarithm {
  static final double LN_2 = 0x1.62e42fefa39efp-1;

  /** Added to a number's bits, it makes the exponent that of the nearest power of two. */
  static final long TO_NEAREST_POWER =
      Double.doubleToRawLongBits(1) - Double.doubleToRawLongBits(Math.sqrt(0.5));

  private QuickLogarithm() {}

  /**
   * Returns {@code ln(base + x)}, for a base of 0 or 1 and a sum that is a positive normal double.
   */
  static double of(double base, double x) {
    double sum = x + base;
    long exponent = (Double.doubleToRawLongBits(sum) + TO_NEAREST_POWER) >>> 52;
    double power = Double.longBitsToDouble(exponent << 52);
    // ln(sum / power) = 2 atanh(s).
    double s = (x + (base - power)) / (sum + power);
    double s2 = s * s;
    double s4 = s2 * s2;
    double even = ((s4 * (2.0 / 13) + 2.0 / 9) * s4 + 2.0 / 5) * s4 + 2;
    double odd = ((s4 * (2.0 / 15) + 2.0 / 11) * s4 + 2.0 / 7) * s4 + 2.0 / 3;
    return (odd * s2 + even) * s + (int) (exponent - 1023) * LN_2;
  }
}
