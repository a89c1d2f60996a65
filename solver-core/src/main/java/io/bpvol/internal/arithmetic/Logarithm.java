package io.bpvol.internal.arithmetic;

/**
 * Natural logarithms to one ulp, bit-identical on every JVM. {@code Math}'s may differ between
 * JVMs, and {@code StrictMath}'s are several times as slow.
 */
public final class Logarithm {
  /** ln 2 in two parts; the first has 32 bits, so that its multiples are exact. */
  public static final double LN_2_HIGH = 0x1.62e42feep-1;

  public static final double LN_2_LOW = 0x1.a39ef35793c76p-33;
  private static final long ROOT_HALF = Double.doubleToRawLongBits(Math.sqrt(0.5));

  private Logarithm() {}

  public static double of(double x) {
    return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE ? plus(x, 0) : StrictMath.log(x);
  }

  /** {@code ln(1 + x)}. */
  public static double ofOnePlus(double x) {
    if (x > -0.29 && x < 0.41) {
      return series(0, x, 0);
    }
    double sum = 1 + x;
    return sum > 0 && sum <= Double.MAX_VALUE
        ? plus(sum, Exact.sumError(1, x) / sum)
        : StrictMath.log1p(x);
  }

  /** {@code ln(x) + small}. */
  private static double plus(double x, double small) {
    long bits = Double.doubleToRawLongBits(x);
    long binade = (bits - ROOT_HALF) >> 52;
    return series((int) binade, Double.longBitsToDouble(bits - (binade << 52)) - 1, small);
  }

  /** {@code k ln 2 + ln(1 + f) + small}, where {@code ln(1 + f) = 2 atanh(s)}. */
  private static double series(double k, double f, double small) {
    double s = f / (2 + f);
    double s2 = s * s;
    double s4 = s2 * s2;
    double even = 2.0 / 3 + s4 * (2.0 / 7 + s4 * (2.0 / 11 + s4 * (2.0 / 15 + s4 * (2.0 / 19))));
    double odd = 2.0 / 5 + s4 * (2.0 / 9 + s4 * (2.0 / 13 + s4 * (2.0 / 17 + s4 * (2.0 / 21))));
    // 2s = f - s f, so that the leading term is exact.

    double halfSquare = 0.5 * f * f;
    double rest = s * (halfSquare + (s2 * even + s4 * odd)) + (small + k * LN_2_LOW);
    return k * LN_2_HIGH + (f - (halfSquare - rest));
  }
}
