package io.bpvol.internal.cube;

/**
 * A smile without its level: {@code u}, the vol at the money over the vol, against {@code d =
 * offset / (vol * sqrt(t))}. It is cubic between knots and flat beyond them.
 *
 * <p>Bachelier prices are convex in the strike exactly where {@code u - d u' - u'' >= 0}. That is
 * linear in u, so a blend of shapes without a butterfly has none, at any level.
 */
public interface Shape {
  int size();

  double knot(int index);

  double value(int index);

  double slope(int index);

  /** Adds a multiple of u to {@code sums[0]}, and of its slope to {@code sums[1]}. */
  default void addTo(double[] sums, double weight, double d) {
    int low = 0;
    int high = size() - 1;
    if (!(d > knot(low) && d < knot(high))) {
      sums[0] += weight * value(d > knot(low) ? high : low);
      return;
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (knot(middle) <= d) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double perWidth = 1 / (knot(high) - knot(low));
    double x = d - knot(low);
    double share = x * perWidth;
    double chord = (value(high) - value(low)) * perWidth;
    double first = slope(low);
    double third = first + slope(high) - 2 * chord;
    double second = chord - first - third;
    sums[0] += weight * (value(low) + x * (first + share * (second + share * third)));
    sums[1] += weight * (first + share * (2 * second + 3 * share * third));
  }

  /** A shape in arrays. */
  @SuppressWarnings("ArrayRecordComponent")
  record Fitted(double[] knots, double[] values, double[] slopes) implements Shape {
    @Override
    public int size() {
      return knots.length;
    }

    @Override
    public double knot(int index) {
      return knots[index];
    }

    @Override
    public double value(int index) {
      return values[index];
    }

    @Override
    public double slope(int index) {
      return slopes[index];
    }
  }
}
