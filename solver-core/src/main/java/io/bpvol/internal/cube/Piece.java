package io.bpvol.internal.cube;

import java.util.List;

/**
 * One cubic of a spline that is flat at both ends: its Bézier points, as forms in the spline's
 * coefficients. The first two coefficients are one unknown, as are the last two.
 */
record Piece(double from, double to, Row b0, Row b1, Row b2, Row b3) {
  /** Of a flat smile's density. It keeps rounding from making a butterfly. */
  private static final double LEAST_DENSITY = 1e-6;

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
   * The Bézier points of {@code u - d u' - u''}, which is positive throughout if they are. The last
   * is the next piece's first.
   */
  List<Row> densities() {
    Row[] values = {b0, b1, b2, b3};
    Row[] leverage = {
      slope(0).with(from, b0, 0),
      slope(0).with(to / 3, slope(1), 2 * from / 3),
      slope(1).with(2 * to / 3, slope(2), from / 3),
      slope(2).with(to, b0, 0)
    };
    Row[] points = new Row[4];
    for (int j = 0; j < points.length; j++) {
      points[j] =
          values[j]
              .with(1 - LEAST_DENSITY, leverage[j], -1)
              .with(1, bend(0).towards(bend(1), j / 3.0), -1);
    }
    return List.of(points);
  }

  private static double is(int place, int wanted) {
    return place == wanted ? 1 : 0;
  }
}
