package io.bpvol.internal.cube;

/**
 * Evaluates a shape, and keeps the last piece, since a root search stays in one. For one thread.
 */
final class Cursor {
  final Shape shape;

  /** The piece is the open interval between these. */
  private double from = Double.NaN;

  private double to = Double.NaN;
  private int piece = -1;
  private double perWidth;
  private double constant;
  private double first;
  private double second;
  private double third;
  private double slope;

  /** Of the piece's width; NaN where the shape is flat. */
  private double lastShare;

  Cursor(Shape shape) {
    this.shape = shape;
  }

  /** Returns u. */
  double at(double d) {
    if (!(d > from && d < to)) {
      int last = shape.size() - 1;
      if (!(d > shape.knot(0) && d < shape.knot(last))) {
        slope = 0;
        lastShare = Double.NaN;
        return shape.value(d > shape.knot(0) ? last : 0);
      }
      moveTo(d, last);
    }
    double x = d - from;
    double share = x * perWidth;
    lastShare = share;
    slope = first + share * (2 * second + 3 * share * third);
    return constant + x * (first + share * (second + share * third));
  }

  /** Returns the slope of u where {@link #at} was last taken. */
  double slope() {
    return slope;
  }

  /** Returns the second derivative of u there. */
  double bend() {
    return Double.isNaN(lastShare) ? 0 : (2 * second + 6 * lastShare * third) * perWidth;
  }

  private void moveTo(double d, int last) {
    int low = pieceOf(d, last);
    int high = low + 1;
    piece = low;
    from = shape.knot(low);
    to = shape.knot(high);
    perWidth = 1 / (to - from);
    constant = shape.value(low);
    double chord = (shape.value(high) - constant) * perWidth;
    first = shape.slope(low);
    third = first + shape.slope(high) - 2 * chord;
    second = chord - first - third;
  }

  /** Newton's next step is mostly near its last, so the search gallops from there. */
  private int pieceOf(double d, int last) {
    int low = 0;
    int high = last;
    if (piece >= 0 && d >= to) {
      low = piece + 1;
      for (int step = 1; (high = Math.min(low + step, last)) < last && shape.knot(high) <= d; ) {
        low = high;
        step *= 2;
      }
    } else if (piece >= 0) {
      high = piece + 1;
      for (int step = 2; (low = Math.max(high - step, 0)) > 0 && shape.knot(low) > d; ) {
        high = low;
        step *= 2;
      }
    }
    // Without a branch, since the halves come at random.
    for (int span = high - low; span > 1; span -= span >> 1) {
      int middle = low + (span >> 1);
      low = shape.knot(middle) <= d ? middle : low;
    }
    return low;
  }
}
