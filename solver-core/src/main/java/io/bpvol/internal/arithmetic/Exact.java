package io.bpvol.internal.arithmetic;

/** The rounding errors of sums and products, exactly, and other small floating-point tools. */
public final class Exact {
  private static final long ONE = Double.doubleToRawLongBits(1);
  private static final long FIRST_MODERATE = Double.doubleToRawLongBits(0x1p-128);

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

  /** What rounding takes from {@code sum * x + coefficient}, but for its own rounding. */
  public static double hornerError(double sum, double x, double coefficient) {
    return productError(sum, x) + sumError(sum * x, coefficient);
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

  /** 1 if the sign bit is clear, else 0, without a branch. */
  public static double step(double x) {
    return Double.longBitsToDouble(~(Double.doubleToRawLongBits(x) >> 63) & ONE);
  }

  /** From 2^-128 up to 2^128, where a few products and their rounding errors stay in range. */
  public static boolean isModerate(double x) {
    return (Double.doubleToRawLongBits(x) - FIRST_MODERATE) >>> 60 == 0;
  }
}
