package io.bpvol.internal.arithmetic;

/** The exponential to one ulp, bit-identical on every JVM, as {@link Logarithm} is. */
public final class Exponential {
  private static final double LAST_NORMAL = 700;

  private Exponential() {}

  public static double of(double x) {
    if (!(Math.abs(x) < LAST_NORMAL)) {
      return StrictMath.exp(x);
    }
    double binades = Math.rint(x * (1 / Logarithm.LN_2_HIGH));
    double r = (x - binades * Logarithm.LN_2_HIGH) - binades * Logarithm.LN_2_LOW;
    double r2 = r * r;
    double r4 = r2 * r2;
    double low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
    double middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40_320 + r * (1.0 / 362_880));
    double high =
        (1.0 / 3_628_800 + r * (1.0 / 39_916_800))
            + r2 * (1.0 / 479_001_600 + r * (1.0 / 6_227_020_800.0));
    return Exact.scale(1 + (r + r2 * (low + r4 * (middle + r4 * high))), (int) binades);
  }
}
