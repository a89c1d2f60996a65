package io.bpvol.internal.smile;

/** The vols of a smile's quotes that are not thin, in order of strike. */
final class VolPoints {
  /** A parabola fits fewer strikes too well to show anything. */
  static final int MIN_STRIKES_FOR_A_PARABOLA = 6;

  final double[] strike;
  final double[] offset;
  final double[] t;
  final double[] vol;

  /** How far the tick or the spread moves each vol. */
  final double[] slack;

  int size;

  VolPoints(int capacity) {
    strike = new double[capacity];
    offset = new double[capacity];
    t = new double[capacity];
    vol = new double[capacity];
    slack = new double[capacity];
  }

  void add(double strike, double fwd, double t, double vol, double slack) {
    this.strike[size] = strike;
    this.offset[size] = strike - fwd;
    this.t[size] = t;
    this.vol[size] = vol;
    this.slack[size++] = slack;
  }

  /** Returns where a window of a point and so many on each side begins, shifted to fit. */
  static int windowStart(int centre, int neighbours, int size) {
    return Math.max(0, Math.min(centre - neighbours, size - 2 * neighbours - 1));
  }

  /** Returns the sum of some vols' squared residuals from their least-squares parabola. */
  double residualsFromParabola(int[] points) {
    double[] one = new double[points.length];
    double[] linear = new double[points.length];
    double[] square = new double[points.length];
    double[] residuals = new double[points.length];
    for (int i = 0; i < points.length; i++) {
      one[i] = 1;
      linear[i] = offset[points[i]] - offset[points[0]];
      square[i] = linear[i] * linear[i];
      residuals[i] = vol[points[i]];
    }
    orthogonalize(linear, one);
    orthogonalize(square, one, linear);
    orthogonalize(residuals, one, linear, square);
    return dot(residuals, residuals);
  }

  /** One step of modified Gram-Schmidt. */
  private static void orthogonalize(double[] vector, double[]... basis) {
    for (double[] axis : basis) {
      double share = dot(vector, axis) / dot(axis, axis);
      for (int i = 0; i < vector.length; i++) {
        vector[i] -= share * axis[i];
      }
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
