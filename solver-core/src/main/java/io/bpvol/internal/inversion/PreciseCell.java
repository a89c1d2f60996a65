package io.bpvol.internal.inversion;

import static io.bpvol.internal.arithmetic.Exact.productError;
import static io.bpvol.internal.arithmetic.Exact.scale;

import io.bpvol.internal.arithmetic.Fma;
import io.bpvol.internal.tables.Cells;

/** The last step of a precise inversion: from a table's cell to the vol. */
final class PreciseCell {
  private PreciseCell() {}

  /** {@code (straddle + straddleLow) / sqrt(t) * polynomial * 2^binade}, rounded once. */
  static double vol(
      double[] table,
      int cell,
      double dx,
      double straddle,
      double straddleLow,
      double t,
      int binade) {
    double root = Math.sqrt(t);
    double inverseRoot = 1 / root;
    double rootLow = Fma.of(-root, root, t) * (0.5 * inverseRoot);
    double scale = straddle * inverseRoot;
    double scaleLow =
        (Fma.of(-scale, root, straddle) + Fma.of(-scale, rootLow, straddleLow)) * inverseRoot;
    double constant = Cells.constant(table, cell);
    double change = dx * Cells.slope(table, cell, dx);
    double rest = Fma.of(scale, change, scaleLow * (constant + change));
    double vol = Fma.of(scale, constant, rest);
    return binade == 0 ? vol : rescale(vol, scale, constant, rest, binade);
  }

  private static double rescale(double vol, double a, double b, double rest, int binade) {
    double result = scale(vol, binade);
    if (result >= Double.MIN_NORMAL) {
      return result;
    }
    // A subnormal was rounded twice: add back what the two roundings took.
    double lost = (a * b - scale(result, -binade)) + rest + productError(a, b);
    return result + scale(lost, binade);
  }
}
