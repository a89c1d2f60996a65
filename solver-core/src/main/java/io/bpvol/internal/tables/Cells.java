package io.bpvol.internal.tables;

import io.bpvol.internal.arithmetic.Fma;

/**
 * Piecewise polynomials, found by the leading bits of their argument. {@code tools/make_tables.py}
 * writes the tables and describes them. A cell is named by its offset in the table.
 */
public final class Cells {
  public static final int WIDTH = 8;

  private Cells() {}

  /** The number of the cell that holds x, in a table of {@code 2^cellBits} cells a binade. */
  public static int number(double x, int firstExponent, int cellBits) {
    return (int) (Double.doubleToRawLongBits(x) >>> (52 - cellBits))
        - ((1023 + firstExponent) << cellBits);
  }

  public static double origin(double[] table, int cell) {
    return table[cell];
  }

  public static double constant(double[] table, int cell) {
    return table[cell + 1];
  }

  /** The polynomial is {@code constant + dx * slope}, at {@code dx} from the origin. */
  public static double slope(double[] table, int cell, double dx) {
    // Estrin's scheme: its chain of dependent steps is three long, Horner's five.
    double dx2 = dx * dx;
    double low = Fma.of(table[cell + 3], dx, table[cell + 2]);
    double middle = Fma.of(table[cell + 5], dx, table[cell + 4]);
    double high = Fma.of(table[cell + 7], dx, table[cell + 6]);
    return Fma.of(Fma.of(high, dx2, middle), dx2, low);
  }
}
