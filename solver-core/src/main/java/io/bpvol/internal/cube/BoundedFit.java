package io.bpvol.internal.cube;

import java.util.Arrays;

/**
 * Banded least squares under lower bounds on linear forms. It starts from the fit without bounds,
 * and meets the worst violated one at a time, so it costs little where few are in the way.
 */
final class BoundedFit {
  /** Bounds are met with this much to spare, so that rounding does not break them again. */
  private static final double MARGIN = 5e-7;

  /** For each unknown. The search ends long before, unless rounding makes it circle. */
  private static final int MAX_STEPS = 10;

  private final int size;
  private final BandedLeastSquares squares;
  private final Row[] bounds;
  private final double[] floors;
  private int count;

  BoundedFit(int size, int maxBounds) {
    this.size = size;
    squares = new BandedLeastSquares(size);
    bounds = new Row[maxBounds];
    floors = new double[maxBounds];
  }

  /** Adds a residual term. Terms must come in the order of their first unknown. */
  void term(Row row, double target, double weight) {
    squares.add(row, target, weight);
  }

  /** Adds a bound, which must hold with room to spare where every unknown is 1. */
  void bound(Row row, double floor) {
    bounds[count] = row;
    floors[count++] = floor;
  }

  /** Returns unknowns that meet every bound. */
  double[] solve() {
    double[] x = squares.solve();
    ActiveSet active = new ActiveSet(size);
    for (int steps = 0; steps < MAX_STEPS * size; steps++) {
      int worst = worstBound(x);
      if (worst < 0) {
        return x;
      }

      double[] step = active.meet(squares.inRotated(bounds[worst]), MARGIN - slack(worst, x));
      squares.fromRotated(step);
      ActiveSet.addTo(x, 1, step);
    }

    return movedTowardsOnes(x);
  }

  /** Returns -1 if all bounds hold. */
  private int worstBound(double[] x) {
    int worst = -1;
    double least = 0;
    for (int i = 0; i < count; i++) {
      double slack = slack(i, x);
      if (!(slack >= least)) {
        worst = i;
        least = slack;
      }
    }
    return worst;
  }

  private double slack(int bound, double[] x) {
    return bounds[bound].times(x) - floors[bound];
  }

  /** Returns the first point on the way to all ones at which the bounds hold. */
  private double[] movedTowardsOnes(double[] x) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    double kept = 1;
    for (int i = 0; i < count; i++) {
      double slack = slack(i, x);
      if (!(slack >= 0)) {
        kept = Math.min(kept, (slack(i, ones) - MARGIN) / (slack(i, ones) - slack));
      }
    }
    for (int i = 0; kept > 0 && i < size; i++) {
      ones[i] += kept * (x[i] - 1);
    }
    return ones;
  }
}
