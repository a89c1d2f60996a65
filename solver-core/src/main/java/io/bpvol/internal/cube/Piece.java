package io.bpvol.internal.cube;

/**
 * One cubic of a spline that is flat at both ends: its Bézier points, as forms in the spline's
 * coefficients. The first two coefficients are one unknown, as are the last two.
 */
record Piece(double from, double to, Row b0, Row b1, Row b2, Row b3) {
  /** Of a flat smile's density. It keeps rounding from making a butterfly. */
  private static final double MIN_DENSITY = 5e-7;

  /** There are as many unknowns as knots. */
  static Piece of(double[] knots, int index) {
    int last = knots.length - 1;
    int first = Math.min(Math.max(index - 1, 0), knots.length - BandedLeastSquares.WIDTH);
    Row[] c = new Row[4];
    for (int j = 0; j < c.length; j++) {
      int place = Math.min(Math.max(index + j - 1, 0), last) - first;
      c[j] = new Row(first, is(place, 0), is(place, 1), is(place, 2), is(place, 3));
    }
    double[] x = new double[6];
    for (int j = 0; j < x.length; j++) {
      x[j] = knots[Math.min(Math.max(index + j - 2, 0), last)];
    }
    Row before = c[0].towards(c[1], (x[2] - x[0]) / (x[3] - x[0]));
    Row b1 = c[1].towards(c[2], (x[2] - x[1]) / (x[4] - x[1]));
    Row b2 = c[1].towards(c[2], (x[3] - x[1]) / (x[4] - x[1]));
    Row after = c[2].towards(c[3], (x[3] - x[2]) / (x[5] - x[2]));
    return new Piece(
        x[2],
        x[3],
        before.towards(b1, (x[2] - x[1]) / (x[3] - x[1])),
        b1,
        b2,
        b2.towards(after, (x[3] - x[2]) / (x[4] - x[2])));
  }

  double width() {
    return to - from;
  }

  Row valueAt(double d) {
    double share = (d - from) / width();
    Row middle = b1.towards(b2, share);
    return b0.towards(b1, share)
        .towards(middle, share)
        .towards(middle.towards(b2.towards(b3, share), share), share);
  }

  /** The Bézier point 0, 1 or 2 of the first derivative. */
  Row slope(int point) {
    Row left = point == 0 ? b0 : point == 1 ? b1 : b2;
    Row right = point == 0 ? b1 : point == 1 ? b2 : b3;
    return left.slopeTo(right, width() / 3);
  }

  /** The second derivative at the start (0) or the end (1). */
  Row bend(int end) {
    return slope(end).slopeTo(slope(end + 1), width() / 2);
  }

  /**
   * Returns a Bézier point of {@code u - d u' - u''}, which is positive throughout if all four are.
   * The last is the next piece's first.
   */
  Row density(int point) {
    Row value = point == 0 ? b0 : point == 1 ? b1 : point == 2 ? b2 : b3;
    double early = (3 - point) / 3.0;
    double late = point / 3.0;
    Row leverage =
        slope(Math.min(point, 2)).with(early * from, slope(Math.max(point - 1, 0)), late * to);
    return value.with(1 - MIN_DENSITY, leverage, -1).with(1, bend(0).towards(bend(1), late), -1);
  }

  private static double is(int place, int wanted) {
    return place == wanted ? 1 : 0;
  }
}
