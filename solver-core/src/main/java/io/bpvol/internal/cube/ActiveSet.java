package io.bpvol.internal.cube;

import java.util.ArrayList;
import java.util.List;

/**
 * The bounds that hold with equality in a search for the shortest vector, by Goldfarb and Idnani's
 * dual method (1983). Their normals are kept as an orthonormal basis times a triangle.
 */
final class ActiveSet {
  /** A normal with a smaller share outside the others' span depends on them. */
  private static final double MIN_INDEPENDENCE = 1e-13;

  /**
   * If less of a normal is left by Gram-Schmidt, rounding has bent it, and a second pass follows.
   */
  private static final double MIN_SHARE_FOR_ONE_PASS = 1e-3;

  private final List<double[]> basis = new ArrayList<>();

  /** For each active bound, its normal in the basis. */
  private final List<double[]> triangle = new ArrayList<>();

  private final double[] multipliers;

  ActiveSet(int dimensions) {
    multipliers = new double[dimensions + 1];
  }

  /**
   * Returns the step that meets one more bound. On the way, each bound whose Lagrange multiplier
   * falls to 0 is released.
   *
   * @param shortfall by how much the bound is not met
   */
  double[] meet(double[] normal, double shortfall) {
    double[] step = new double[normal.length];
    double multiplier = 0;
    double whole = dot(normal, normal);
    double least = MIN_INDEPENDENCE * MIN_INDEPENDENCE * whole;
    double[] rest = normal.clone();
    double[] inside = new double[basis.size() + 1];
    project(rest, inside);
    if (dot(rest, rest) < MIN_SHARE_FOR_ONE_PASS * MIN_SHARE_FOR_ONE_PASS * whole) {
      project(rest, inside);
    }
    while (true) {
      int size = basis.size();
      double squared = size < normal.length ? dot(rest, rest) : 0;
      double[] rates = solveTriangle(inside);
      double length = squared > least ? shortfall / squared : Double.POSITIVE_INFINITY;
      int released = -1;
      for (int i = 0; i < size; i++) {
        if (rates[i] > 0 && multipliers[i] < length * rates[i]) {
          length = multipliers[i] / rates[i];
          released = i;
        }
      }
      if (!Double.isFinite(length)) {
        return step;
      }
      if (squared > least) {
        addTo(step, length, rest);
        shortfall -= length * squared;
      }
      for (int i = 0; i < size; i++) {
        multipliers[i] = Math.max(0, multipliers[i] - length * rates[i]);
      }
      multiplier += length;
      if (released < 0) {
        inside[size] = Math.sqrt(squared);
        double[] direction = new double[rest.length];
        addTo(direction, 1 / inside[size], rest);
        basis.add(direction);
        triangle.add(inside);
        multipliers[size] = multiplier;
        return step;
      }
      release(released, rest, inside);
    }
  }

  /** Moves the part of a vector that lies in the basis to its coordinates there. */
  private void project(double[] rest, double[] inside) {
    int i = 0;
    for (; i < basis.size() - 3; i += 4) {
      projectOnFour(i, rest, inside);
    }
    for (; i < basis.size(); i++) {
      double part = dot(basis.get(i), rest);
      inside[i] += part;
      addTo(rest, -part, basis.get(i));
    }
  }

  /** Four directions at a time need a quarter of the passes over the vector. */
  private void projectOnFour(int first, double[] rest, double[] inside) {
    double[] a = basis.get(first);
    double[] b = basis.get(first + 1);
    double[] c = basis.get(first + 2);
    double[] d = basis.get(first + 3);
    double onA = 0;
    double onB = 0;
    double onC = 0;
    double onD = 0;
    for (int j = 0; j < rest.length; j++) {
      onA += a[j] * rest[j];
      onB += b[j] * rest[j];
      onC += c[j] * rest[j];
      onD += d[j] * rest[j];
    }
    subtract(rest, onA, a, onB, b);
    subtract(rest, onC, c, onD, d);
    inside[first] += onA;
    inside[first + 1] += onB;
    inside[first + 2] += onC;
    inside[first + 3] += onD;
  }

  private static void subtract(double[] rest, double onA, double[] a, double onB, double[] b) {
    for (int j = 0; j < rest.length; j++) {
      rest[j] -= onA * a[j] + onB * b[j];
    }
  }

  private double[] solveTriangle(double[] side) {
    double[] solution = side.clone();
    for (int j = triangle.size() - 1; j >= 0; j--) {
      double[] column = triangle.get(j);
      double value = solution[j] / column[j];
      solution[j] = value;
      for (int i = 0; i < j; i++) {
        solution[i] -= value * column[i];
      }
    }
    return solution;
  }

  /** Givens rotations restore the triangle. The direction that leaves the basis joins the rest. */
  private void release(int bound, double[] rest, double[] inside) {
    triangle.remove(bound);
    int last = triangle.size();
    System.arraycopy(multipliers, bound + 1, multipliers, bound, last - bound);
    for (int i = bound; i < last; i++) {
      double[] column = triangle.get(i);
      double perLength = 1 / Math.sqrt(column[i] * column[i] + column[i + 1] * column[i + 1]);
      double cos = column[i] * perLength;
      double sin = column[i + 1] * perLength;
      for (int j = i; j <= last; j++) {
        double[] rotated = j < last ? triangle.get(j) : inside;
        double upper = rotated[i];
        rotated[i] = cos * upper + sin * rotated[i + 1];
        rotated[i + 1] = cos * rotated[i + 1] - sin * upper;
      }
      rotate(basis.get(i), basis.get(i + 1), cos, sin);
    }
    addTo(rest, inside[last], basis.remove(last));
  }

  private static void rotate(double[] first, double[] second, double cos, double sin) {
    for (int i = 0; i < first.length; i++) {
      double a = first[i];
      double b = second[i];
      first[i] = cos * a + sin * b;
      second[i] = cos * b - sin * a;
    }
  }

  static void addTo(double[] sum, double factor, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }

  /** In four sums, so that no addition waits for the last. */
  private static double dot(double[] a, double[] b) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i < a.length - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }
}
