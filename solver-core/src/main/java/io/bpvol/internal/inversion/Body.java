package io.bpvol.internal.inversion;

import io.bpvol.internal.arithmetic.Fma;
import io.bpvol.internal.tables.Cells;
import io.bpvol.internal.tables.Tables;

/**
 * The function that inverts ordinary quotes: {@code vol * sqrt(t) = (call + put) * G(put / call)},
 * with {@code G(r) = G(1 / r)}. Tabulated for {@code 2^-50 <= r < 2^78}: from where a time value
 * drowns in the rounding of the intrinsic value, to ten standard deviations out of the money.
 */
public final class Body {
  /** The least ratio in the table. */
  public static final double FIRST_RATIO = 0x1p-50;

  /** The first ratio past the table. */
  public static final double END_RATIO = 0x1p78;

  static final double[] TABLE = Tables.load("body");

  private static final int CELL_BITS = 6;

  /** The bits of a ratio below those that choose its cell. */
  public static final int CELL_SHIFT = 52 - CELL_BITS;

  /** The bits of a cell's number: the table has 128 binades. */
  public static final int NUMBER_BITS = 7 + CELL_BITS;

  private static final int LAST_CELL = (1 << NUMBER_BITS) - 1;

  private Body() {}

  /** False also for NaN and for negative ratios. */
  static boolean covers(double ratio) {
    return (number(ratio) & ~LAST_CELL) == 0;
  }

  /** The mask shows the compiler that no bounds check is needed. */
  static int cell(double ratio) {
    return (number(ratio) & LAST_CELL) * Cells.WIDTH;
  }

  /** {@code scale * G(ratio)}, rounded once. Meaningless, but harmless, outside the table. */
  public static double times(double scale, double ratio) {
    int cell = cell(ratio);
    double dx = ratio - Cells.origin(TABLE, cell);
    return Fma.of(scale, Cells.constant(TABLE, cell), scale * (dx * Cells.slope(TABLE, cell, dx)));
  }

  /**
   * Writes {@code G(ratio)} in two parts, for a vector pass to scale.
   *
   * @param number {@code (bits(ratio) - bits(FIRST_RATIO)) >>> CELL_SHIFT}
   */
  public static void split(double ratio, int number, double[] constants, double[] changes, int at) {
    int cell = (number & LAST_CELL) * Cells.WIDTH;
    double dx = ratio - Cells.origin(TABLE, cell);
    double change = dx * Cells.slope(TABLE, cell, dx);
    constants[at] = Cells.constant(TABLE, cell);
    changes[at] = change;
  }

  private static int number(double ratio) {
    return Cells.number(ratio, -50, CELL_BITS);
  }
}
