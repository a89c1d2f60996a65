package io.bpvol.internal.inversion;

import static io.bpvol.internal.arithmetic.Exact.exponent;
import static io.bpvol.internal.arithmetic.Exact.scale;
import static io.bpvol.internal.arithmetic.Exact.sumError;

import io.bpvol.internal.arithmetic.Fma;
import io.bpvol.internal.tables.Cells;
import io.bpvol.internal.tables.Tables;

/** Inverts any time value in double-double, with exponents kept apart so that nothing overflows. */
public final class PreciseInversion {
  /** G of {@link Body} against {@code y = log2(r)}, for {@code 64 <= y < 4096}. */
  private static final double[] TAIL = Tables.load("tail");

  private static final int TAIL_FROM_BINADES = 70;
  private static final double TWO_OVER_LN_2 = 2.8853900817779268;

  private PreciseInversion() {}

  /** See {@link Inversion}. */
  public static double invert(
      double c, double cLow, int cExponent, double m, double mLow, double t) {
    int cBinade = exponent(c) + cExponent;
    int binade = Math.max(cBinade, exponent(m));
    int halfTBinade = exponent(t) >> 1;
    double unitT = scale(t, -2 * halfTBinade);
    double unitM = scale(m, -binade);
    double unitMLow = scale(mLow, -binade);
    int volBinade = binade - halfTBinade;
    if (binade - cBinade >= TAIL_FROM_BINADES) {
      double fraction = log2OfRatio(unitM, scale(c, cExponent - cBinade));
      int cell = Cells.number(binade - cBinade + fraction, 6, 7) * Cells.WIDTH;
      double dy = (binade - cBinade - Cells.origin(TAIL, cell)) + fraction;
      return PreciseCell.vol(TAIL, cell, dy, unitM, unitMLow, unitT, volBinade);
    }
    double cheaper = scale(c, cExponent - binade);
    double cheaperLow = scale(cLow, cExponent - binade);
    double costlier = cheaper + unitM;
    double costlierLow = sumError(cheaper, unitM) + (cheaperLow + unitMLow);
    double inverse = 1 / cheaper;
    int cell = Body.cell(costlier * inverse);
    double origin = Cells.origin(Body.TABLE, cell);
    double dx =
        (Fma.of(-origin, cheaper, costlier) + (costlierLow - origin * cheaperLow)) * inverse;
    double straddleLow = sumError(cheaper, costlier) + (cheaperLow + costlierLow);
    return PreciseCell.vol(Body.TABLE, cell, dx, cheaper + costlier, straddleLow, unitT, volBinade);
  }

  /** For a and b in [1, 2), to 1e-15: {@code Math.log} may differ between JVMs, a series cannot. */
  private static double log2OfRatio(double a, double b) {
    double whole = a > 1.4 * b ? 1 : b > 1.4 * a ? -1 : 0;
    double near = scale(b, (int) whole);
    double u = (a - near) / (a + near);
    double u2 = u * u;
    double u4 = u2 * u2;
    double even = 1 + u4 * (1.0 / 5 + u4 * (1.0 / 9 + u4 * (1.0 / 13 + u4 * (1.0 / 17))));
    double odd = 1.0 / 3 + u4 * (1.0 / 7 + u4 * (1.0 / 11 + u4 * (1.0 / 15 + u4 * (1.0 / 19))));
    return whole + TWO_OVER_LN_2 * u * (even + u2 * odd);
  }
}
