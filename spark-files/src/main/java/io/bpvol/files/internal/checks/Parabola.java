package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.checks.Outliers.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The least-squares parabola of some vols against their strikes. */
final class Parabola {
  /** A parabola fits fewer strikes too well to show anything. */
  static final int MIN_STRIKES = 6;

  private Parabola() {}

  /** Returns the sum of the vols' squared residuals from their parabola, by Gram-Schmidt. */
  static double squaredResiduals(List<Point> points) {
    double origin = points.get(0).offset();
    List<double[]> basis = new ArrayList<>();
    for (int degree = 0; degree <= 2; degree++) {
      int power = degree;
      basis.add(
          orthogonal(
              points.stream()
                  .mapToDouble(point -> StrictMath.pow(point.offset() - origin, power))
                  .toArray(),
              basis));
    }
    double[] residuals = orthogonal(points.stream().mapToDouble(Point::vol).toArray(), basis);
    return dot(residuals, residuals);
  }

  private static double[] orthogonal(double[] vector, List<double[]> basis) {
    for (double[] axis : basis) {
      double share = dot(vector, axis) / dot(axis, axis);
      Arrays.setAll(vector, i -> vector[i] - share * axis[i]);
    }
    return vector;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }
}
