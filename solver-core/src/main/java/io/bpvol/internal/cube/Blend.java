package io.bpvol.internal.cube;

/** A weighted mean of up to four shapes; of none, the flat one. For one thread. */
final class Blend {
  private static final int MAX_STEPS = 400;
  private static final int NEWTON_STEPS = 6;

  private final Cursor[] shapes = new Cursor[4];
  private final double[] weights = new double[4];
  private double slope;
  private int size;

  static Blend of(Shape shape) {
    Blend blend = new Blend();
    blend.add(shape, 1);
    return blend;
  }

  void add(Shape shape, double weight) {
    shapes[size] = new Cursor(shape);
    weights[size++] = weight;
  }

  Blend copy() {
    Blend copy = new Blend();
    for (int i = 0; i < size; i++) {
      copy.add(shapes[i].shape.copy(), weights[i]);
    }
    return copy;
  }

  double at(double d) {
    double value = size == 0 ? 1 : 0;
    double slopes = 0;
    for (int i = 0; i < size; i++) {
      value += weights[i] * shapes[i].at(d);
      slopes += weights[i] * shapes[i].slope();
    }
    slope = slopes;
    return value;
  }

  /** Where {@link #at} or {@link #atOffset} was last taken. */
  double slope() {
    return slope;
  }

  /** Returns the second derivative there. */
  double bend() {
    double bend = 0;
    for (int i = 0; i < size; i++) {
      bend += weights[i] * shapes[i].bend();
    }
    return bend;
  }

  /**
   * The value at an offset of so many at-the-money standard deviations. Newton's method solves
   * {@code d = offset * u(d)}, inside a bracket that {@code d / u}, which rises, keeps.
   */
  double atOffset(double offset) {
    return atOffset(offset, 1);
  }

  /** The same, from a guess of the value. */
  double atOffset(double offset, double guess) {
    double side = Math.signum(offset);
    double distance = Math.abs(offset);
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double d = distance * guess;
    for (int step = 0; step < MAX_STEPS; step++) {
      double value = at(side * d);
      double excess = d - distance * value;
      double change = -excess / (1 - offset * slope());
      if (!(Math.abs(change) > 1e-9 * d) || high - low < 1e-15 * d) {
        return Math.abs(change) <= 1e-9 * d ? value + side * slope() * change : value;
      }
      low = excess < 0 ? d : low;
      high = excess < 0 ? high : d;
      d += change;
      // Around a sharp bend, Newton's steps can circle inside the bracket.
      if (!(d > low && d < high) || step % NEWTON_STEPS == NEWTON_STEPS - 1) {
        d = Double.isFinite(high) ? 0.5 * (low + high) : 2 * low;
      }
    }
    return Double.NaN;
  }
}
