package io.bpvol.internal.cube;

import java.util.Arrays;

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

  default Fitted copy() {
    Fitted copy = new Fitted(new double[size()], new double[size()], new double[size()]);
    Arrays.setAll(copy.knots(), this::knot);
    Arrays.setAll(copy.values(), this::value);
    Arrays.setAll(copy.slopes(), this::slope);
    return copy;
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
