package io.bpvol.internal.cube;

/**
 * Evaluates a shape, and keeps the last piece, since a root search stays in one. For one thread.
 */
final class Cursor {
  final Shape shape;

  /** The piece is the open interval between these. */
  private double from = Double.NaN;

  private double to = Double.NaN;
  private double perWidth;
  private double constant;
  private double first;
  private double second;
  private double third;
  private double slope;

  Cursor(Shape shape) {
    this.shape = shape;
  }

  /** Returns u. */
  double at(double d) {
    if (!(d > from && d < to)) {
      int last = shape.size() - 1;
      if (!(d > shape.knot(0) && d < shape.knot(last))) {
        slope = 0;
        return shape.value(d > shape.knot(0) ? last : 0);
      }
      moveTo(d, last);
    }
    double x = d - from;
    double share = x * perWidth;
    slope = first + share * (2 * second + 3 * share * third);
    return constant + x * (first + share * (second + share * third));
  }

  /** Returns the slope of u where {@link #at} was last taken. */
  double slope() {
    return slope;
  }

  private void moveTo(double d, int high) {
    int low = 0;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (shape.knot(middle) <= d) {
        low = middle;
      } else {
        high = middle;
      }
    }
    from = shape.knot(low);
    to = shape.knot(high);
    perWidth = 1 / (to - from);
    constant = shape.value(low);
    double chord = (shape.value(high) - constant) * perWidth;
    first = shape.slope(low);
    third = first + shape.slope(high) - 2 * chord;
    second = chord - first - third;
  }
}
