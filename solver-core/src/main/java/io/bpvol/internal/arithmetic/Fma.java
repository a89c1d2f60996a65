package io.bpvol.internal.arithmetic;

import static io.bpvol.internal.arithmetic.Exact.sumError;

/**
 * Fused multiply-add bit-identical on every machine. Where the CPU has none, {@link Math#fma} goes
 * through BigDecimal, so it is emulated in doubles there.
 */
public final class Fma {
  public static final boolean IN_HARDWARE = VmOptions.get("UseFMA").equals("true");
  private static final double SPLITTER = 0x1p27 + 1;
  private static final double SMALL = 0x1p-900;
  private static final double LARGE = 0x1p900;

  private Fma() {}

  /** {@code a * b + c}, rounded once. */
  public static double of(double a, double b, double c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : emulated(a, b, c);
  }

  static double emulated(double a, double b, double c) {
    double product = a * b;
    // These two enclose the true product. If they give one sum, so does it: Horner's usual case.
    double sum = c + product * (1 - 0x1p-51);
    if (sum == c + product * (1 + 0x1p-51) && isModerate(product)) {
      return sum;
    }
    return throughRoundToOdd(a, b, c);
  }

  /** Boldo and Melquiond, "Emulation of a FMA and correctly rounded sums", 2008. */
  private static double throughRoundToOdd(double a, double b, double c) {
    double product = a * b;
    if (!(isModerate(a) && isModerate(b) && isModerate(product) && Math.abs(c) < LARGE)) {
      boolean productIsExact = a == 0 || b == 0 || !Double.isFinite(a) || !Double.isFinite(b);
      return productIsExact ? product + c : Math.fma(a, b, c);
    }
    double aHigh = upperHalf(a);
    double bHigh = upperHalf(b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    double productLow = ((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
    return (c + product) + sumRoundedToOdd(sumError(c, product), productLow);
  }

  private static double sumRoundedToOdd(double a, double b) {
    double sum = a + b;
    double error = sumError(a, b);
    if (error == 0) {
      return sum;
    }
    long bits = Double.doubleToRawLongBits(sum);
    long roundedAwayFromZero = (bits ^ Double.doubleToRawLongBits(error)) >>> 63;
    return Double.longBitsToDouble((bits - roundedAwayFromZero) | 1);
  }

  private static double upperHalf(double x) {
    double scaled = SPLITTER * x;
    return scaled - (scaled - x);
  }

  private static boolean isModerate(double x) {
    return Math.abs(x) > SMALL && Math.abs(x) < LARGE;
  }
}
