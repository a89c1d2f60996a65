package io.bpvol.internal.cube;

import java.util.Arrays;

/**
 * Weighted least squares for rows of four neighbouring unknowns, with two right-hand sides. It uses
 * Gentleman's rotations, since the weights span too many digits for the normal equations.
 */
final class BandedLeastSquares {
  static final int WIDTH = 4;

  /** For each unknown: its pivot, three entries to the right of it, and the two sides. */
  private static final int STRIDE = 6;

  private final int size;
  private final double[] factor;

  BandedLeastSquares(int size) {
    this.size = size;
    factor = new double[STRIDE * size];
  }

  void clear() {
    Arrays.fill(factor, 0);
  }

  /** Rows must come in the order of their first unknown. */
  void add(Row row, double weight, double side, double otherSide) {
    double x0 = row.a();
    double x1 = row.b();
    double x2 = row.c();
    double x3 = row.d();
    for (int at = STRIDE * row.first(), left = WIDTH; left > 0 && weight > 0; left--) {
      if (x0 != 0) {
        double pivot = factor[at] + weight * x0 * x0;
        double perPivot = 1 / pivot;
        double kept = factor[at] * perPivot;
        double taken = weight * x0 * perPivot;
        factor[at] = pivot;
        weight *= kept;
        x1 = rotate(at + 1, x1, x0, kept, taken);
        x2 = rotate(at + 2, x2, x0, kept, taken);
        x3 = rotate(at + 3, x3, x0, kept, taken);
        side = rotate(at + 4, side, x0, kept, taken);
        otherSide = rotate(at + 5, otherSide, x0, kept, taken);
      }
      x0 = x1;
      x1 = x2;
      x2 = x3;
      x3 = 0;
      at += STRIDE;
    }
  }

  private double rotate(int at, double entry, double lead, double kept, double taken) {
    double old = factor[at];
    factor[at] = kept * old + taken * entry;
    return entry - lead * old;
  }

  /** For side 0 or 1. */
  double[] solve(int side) {
    double[] unknowns = new double[size];
    for (int i = size - 1; i >= 0; i--) {
      double value = factor[STRIDE * i + WIDTH + side];
      for (int j = 1; j < WIDTH && i + j < size; j++) {
        value -= factor[STRIDE * i + j] * unknowns[i + j];
      }
      unknowns[i] = value;
    }
    return unknowns;
  }
}
