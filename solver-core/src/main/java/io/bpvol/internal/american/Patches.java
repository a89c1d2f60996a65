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
    double v2 = v * v;
    double low = pair(at, u, v) + v2 * pair(at + 2 * TERMS, u, v);
    double high = pair(at + 4 * TERMS, u, v) + v2 * pair(at + 6 * TERMS, u, v);
    return low + v2 * v2 * high;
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

  private double pair(int at, double u, double v) {
    return line(table, at, u) + v * line(table, at + TERMS, u);
  }

  private int patch(double level, double y) {
    return (Axis.LEVEL.cell(level) * columns + axis.cell(y)) * TERMS * TERMS;
  }
}
