package io.bpvol.internal.cube;

/**
 * Weighted least squares for rows of four neighbouring unknowns. It uses Gentleman's rotations,
 * since the weights span too many digits for the normal equations.
 *
 * <p>The sum of squares is a constant plus {@code |R (x - solution)|^2}, with an upper triangular
 * R.
 */
final class BandedLeastSquares {
  static final int WIDTH = 4;

  /** For each unknown: its squared pivot, three entries to the right of it, and the right side. */
  private static final int STRIDE = 5;

  private final int size;
  private final double[] factor;
  private final double[] perPivot;

  BandedLeastSquares(int size) {
    this.size = size;
    factor = new double[STRIDE * size];
    perPivot = new double[size];
  }

  /** Rows must come in the order of their first unknown. */
  void add(Row row, double target, double weight) {
    double x0 = row.a();
    double x1 = row.b();
    double x2 = row.c();
    double x3 = row.d();
    for (int at = STRIDE * row.first(), left = WIDTH; left > 0 && weight > 0; left--) {
      if (x0 != 0) {
        double pivot = factor[at] + weight * x0 * x0;
        double reciprocal = 1 / pivot;
        double kept = factor[at] * reciprocal;
        double taken = weight * x0 * reciprocal;
        factor[at] = pivot;
        weight *= kept;
        x1 = rotate(at + 1, x1, x0, kept, taken);
        x2 = rotate(at + 2, x2, x0, kept, taken);
        x3 = rotate(at + 3, x3, x0, kept, taken);
        target = rotate(at + WIDTH, target, x0, kept, taken);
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

  /** Ends the rows, and returns the unknowns with the least sum of squares. */
  double[] solve() {
    double[] unknowns = new double[size];
    for (int i = 0; i < size; i++) {
      unknowns[i] = factor[STRIDE * i + WIDTH];
      perPivot[i] = 1 / Math.sqrt(factor[STRIDE * i]);
    }
    substituteBack(unknowns);
    return unknowns;
  }

  /** Returns a form in the unknowns as one in {@code y = R x}. It needs {@link #solve}'s pivots. */
  double[] inRotated(Row row) {
    double[] form = new double[size];
    double x0 = row.a();
    double x1 = row.b();
    double x2 = row.c();
    double x3 = row.d();
    for (int i = row.first(), at = STRIDE * i; i < size; i++, at += STRIDE) {
      double lead = x0;
      form[i] = lead * perPivot[i];
      x0 = x1 - lead * factor[at + 1];
      x1 = x2 - lead * factor[at + 2];
      x2 = x3 - lead * factor[at + 3];
      x3 = 0;
    }
    return form;
  }

  /** Turns a step in {@code y = R x} into the step in the unknowns, in place. */
  void fromRotated(double[] step) {
    for (int i = 0; i < size; i++) {
      step[i] *= perPivot[i];
    }
    substituteBack(step);
  }

  private void substituteBack(double[] values) {
    double x1 = 0;
    double x2 = 0;
    double x3 = 0;
    for (int i = size - 1, at = STRIDE * i; i >= 0; i--, at -= STRIDE) {
      values[i] = (values[i] - factor[at + 3] * x3 - factor[at + 2] * x2) - factor[at + 1] * x1;
      x3 = x2;
      x2 = x1;
      x1 = values[i];
    }
  }
}
