package io.bpvol.internal.american;

import io.bpvol.internal.tables.Tables;

/**
 * A function of the level and one more coordinate, as a grid of polynomials. {@code
 * tools/make_american.py} writes the tables and describes them.
 *
 * <p>A record, because the JIT takes a constant record's fields as constants.
 */
@SuppressWarnings("ArrayRecordComponent")
record Patches(Axis axis, int columns, double[] table) {
  static final int TERMS = 8;

  static Patches load(String name, Axis axis) {
    return new Patches(axis, axis.cells(), Tables.load("american/" + name));
  }

  double value(double level, double coordinate) {
    double y = axis.clamp(coordinate);
    int at = patch(level, y);
    double u = Axis.LEVEL.step(level);
    double v = axis.step(y);
    double u4 = (u * u) * (u * u);
    return cubic(
        column(at + 4, v) * u4 + column(at, v),
        column(at + 5, v) * u4 + column(at + 1, v),
        column(at + 6, v) * u4 + column(at + 2, v),
        column(at + 7, v) * u4 + column(at + 3, v),
        u);
  }

  static double cubic(double a, double b, double c, double d, double u) {
    return (a + b * u) + u * u * (c + d * u);
  }

  /** A value, and its first two derivatives to the coordinate. */
  record Curve(double value, double slope, double bend) {}

  Curve curve(double level, double coordinate) {
    double y = axis.clamp(coordinate);
    int at = patch(level, y);
    double u = Axis.LEVEL.step(level);
    double v = axis.step(y);
    double value = 0;
    double slope = 0;
    double bend = 0;
    for (int power = TERMS - 1; power >= 0; power--) {
      bend = bend * v + 2 * slope;
      slope = slope * v + value;
      value = value * v + line(table, at + power * TERMS, u);
    }
    return new Curve(value, slope, bend);
  }

  /** Estrin's scheme. The loads set the pace, so fused steps would gain little. */
  static double line(double[] table, int at, double u) {
    double u2 = u * u;
    double low = (table[at] + table[at + 1] * u) + u2 * (table[at + 2] + table[at + 3] * u);
    double high = (table[at + 4] + table[at + 5] * u) + u2 * (table[at + 6] + table[at + 7] * u);
    return low + u2 * u2 * high;
  }

  /** Returns the coefficient of one power of the level, by Horner's rule in the other step. */
  private double column(int at, double v) {
    double sum = table[at + 7 * TERMS] * v + table[at + 6 * TERMS];
    sum = (sum * v + table[at + 5 * TERMS]) * v + table[at + 4 * TERMS];
    sum = (sum * v + table[at + 3 * TERMS]) * v + table[at + 2 * TERMS];
    return (sum * v + table[at + TERMS]) * v + table[at];
  }

  int patch(double level, double y) {
    return (Axis.LEVEL.cell(level) * columns + axis.cell(y)) * TERMS * TERMS;
  }
}
