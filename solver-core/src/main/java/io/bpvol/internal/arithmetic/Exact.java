package io.bpvol.internal.arithmetic;

/** The rounding errors of sums and products, exactly, and other small floating-point tools. */
public final class Exact {
  private Exact() {}

  /** What rounding takes from {@code a + b} (Knuth's two-sum). */
  public static double sumError(double a, double b) {
    double sum = a + b;
    double bPart = sum - a;
    return (a - (sum - bPart)) + (b - bPart);
  }

  /** What rounding takes from {@code a - b}. */
  public static double differenceError(double a, double b) {
    double difference = a - b;
    double bPart = a - difference;
    return (a - (difference + bPart)) + (bPart - b);
  }

  /** What rounding takes from {@code |a - b|}. No step overflows unless the distance does. */
  public static double distanceError(double a, double b) {
    double large = Math.abs(a) >= Math.abs(b) ? a : b;
    double small = Math.abs(a) >= Math.abs(b) ? b : a;
    double difference = large - small;
    double error = (large - difference) - small;
    return difference < 0 ? -error : error;
  }

  /** What rounding takes from {@code a * b}. */
  public static double productError(double a, double b) {
    return Fma.of(a, b, -(a * b));
  }

  /** {@code floor(log2(|x|))}, for subnormals too. */
  public static int exponent(double x) {
    return Math.abs(x) >= Double.MIN_NORMAL
        ? Math.getExponent(x)
        : Math.getExponent(x * 0x1p54) - 54;
  }

  /** {@code x * 2^k}, rounded once. */
  public static double scale(double x, int k) {
    return Math.abs(k) <= 1022 ? x * Double.longBitsToDouble((k + 1023L) << 52) : Math.scalb(x, k);
  }

  /** Whether no argument is NaN or infinite. */
  public static boolean allFinite(double a, double b, double c, double d, double e) {
    return 0 * a + 0 * b + 0 * c + 0 * d + 0 * e == 0;
  }
}
