package io.bpvol.internal.cube;

/**
 * The cubic splines on some knots that are flat at both ends. The unknowns are a B-spline
 * coefficient for each knot, between two spare ones that let every piece have four. Each quantity
 * of a piece is a {@link Row} in those.
 */
final class Spline {
  /** Of a flat smile's density. It keeps rounding from making a butterfly. */
  private static final double MIN_DENSITY = 5e-7;

  private final double[] knots;

  /** For each knot, the value, slope and second derivative in the three unknowns around it. */
  private final double[] forms;

  Spline(double[] knots) {
    this.knots = knots;
    int last = knots.length - 1;
    forms = new double[9 * knots.length];
    double before = 0;
    for (int j = 0; j <= last; j++) {
      double left = j == 0 ? 0 : knots[j] - knots[j - 1];
      double right = j == last ? 0 : knots[j + 1] - knots[j];
      // These turn a difference of two coefficients into a coefficient of the slope.
      double after = j == last ? 0 : 3 / (knots[Math.min(j + 2, last)] - knots[j] + left);
      double perBoth = 1 / (left + right);
      set(j, 1, -right * before * perBoth, left * after * perBoth, 0);
      set(j, 2, 2 * before * perBoth, 2 * after * perBoth, 0);
      double sixth = perBoth * (1.0 / 3);
      set(j, 0, right * right * before * sixth, left * left * after * sixth, 1);
      before = after;
    }
  }

  int unknowns() {
    return knots.length + 2;
  }

  private void set(int knot, int order, double before, double after, double sum) {
    int at = 9 * knot + 3 * order;
    forms[at] = before;
    forms[at + 1] = sum - before - after;
    forms[at + 2] = after;
  }

  /** Returns {@code value * u + slope * u' + bend * u''} at the start (0) or end (1) of a piece. */
  Row at(int piece, int end, double value, double slope, double bend) {
    int at = 9 * (piece + end);
    double a = value * forms[at] + slope * forms[at + 3] + bend * forms[at + 6];
    double b = value * forms[at + 1] + slope * forms[at + 4] + bend * forms[at + 7];
    double c = value * forms[at + 2] + slope * forms[at + 5] + bend * forms[at + 8];
    return new Row(piece, end == 0 ? a : 0, end == 0 ? b : a, end == 0 ? c : b, end == 0 ? 0 : c);
  }

  Row valueAt(int piece, double d) {
    double width = knots[piece + 1] - knots[piece];
    double x = (d - knots[piece]) / width;
    double rise = x * x * (3 - 2 * x);
    return at(piece, 0, 1 - rise, width * x * (1 - x) * (1 - x), 0)
        .plus(at(piece, 1, rise, -width * x * x * (1 - x), 0));
  }

  /**
   * Returns a Bézier point of {@code u - d u' - u''}, which is positive throughout if all four are.
   * The last is the next piece's first.
   */
  Row density(int piece, int point) {
    int end = point / 2;
    double d = knots[piece + end];
    double third = point % 3 == 0 ? 0 : 1.0 / 3;
    double inwards = third * (knots[piece + 1 - end] - d);
    return at(piece, end, 1 - MIN_DENSITY, -d, third - 1 - inwards * d)
        .plus(at(piece, 1 - end, 0, 0, -third));
  }

  Shape.Fitted shape(double[] unknowns) {
    int last = knots.length - 1;
    double[] values = new double[knots.length];
    double[] slopes = new double[knots.length];
    for (int i = 0; i < last; i++) {
      values[i] = at(i, 0, 1, 0, 0).times(unknowns);
      slopes[i] = at(i, 0, 0, 1, 0).times(unknowns);
    }
    values[last] = at(last - 1, 1, 1, 0, 0).times(unknowns);
    return new Shape.Fitted(knots, values, slopes);
  }
}
