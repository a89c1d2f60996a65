package io.bpvol.internal.batch;

import static io.bpvol.internal.batch.Block.ROWS;

import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.inversion.Body;
import io.bpvol.internal.inversion.FastKernel;
import io.bpvol.internal.inversion.FrontEnd;
import io.bpvol.internal.inversion.Signs;

/**
 * {@link FastKernel} in passes over a block, with its bits: vector arithmetic, then scalar look-ups
 * in the table, which beat gathers. One instance serves one thread.
 */
abstract class BlockSolver {
  private static final double[] AT_OR_BELOW_INTRINSIC = {0, Double.NaN};

  final double[] ratios = new double[ROWS];
  final double[] scales = new double[ROWS];

  /**
   * A row's cell in the table, in the low bits. Any higher bit marks a row that is not ordinary.
   */
  final long[] cells = new long[ROWS];

  private final int[] oddRows = new int[ROWS];
  private final double[] oddVols = new double[ROWS];

  /** Returns whether all rows are ordinary. If not, {@link #cells} marks the others. */
  abstract boolean reduce(Block block, int rows);

  /** How many of a block's rows the passes can take. */
  abstract int whole(int rows);

  abstract void lookUp(int rows, double[] out, int from);

  /** Returns how many rows have no vol. No input is read after a vol is written. */
  final int solve(Block block, double[] out) {
    int whole = whole(block.rows);
    int odd = reduce(block, whole) ? 0 : listOddRows(whole);
    for (int row = whole; row < block.rows; row++) {
      oddRows[odd++] = row;
    }
    for (int i = 0; i < odd; i++) {
      oddVols[i] = oddVol(block, oddRows[i]);
    }
    lookUp(whole, out, block.from);
    int none = 0;
    for (int i = 0; i < odd; i++) {
      out[block.from + oddRows[i]] = oddVols[i];
      none += (int) ((bits(Double.POSITIVE_INFINITY) - bits(oddVols[i])) >>> 63);
    }
    return none;
  }

  /** With no branch on any one row. */
  private int listOddRows(int rows) {
    int count = 0;
    for (int i = 0; i < rows; i++) {
      oddRows[count & (ROWS - 1)] = i;
      count += (int) (-(cells[i] >>> Body.NUMBER_BITS) >>> 63);
    }
    return count;
  }

  /** Rows at or below intrinsic come in random order, so signs choose here, not branches. */
  private static double oddVol(Block block, int row) {
    double sign = block.sign(row);
    double discount = block.discounts[block.discountsFrom + row];
    double call = block.price[block.from + row] / discount;
    double fwd = sign * block.fwd[block.from + row];
    double strike = sign * block.strike[block.from + row];
    double t = block.t[block.from + row];
    double size = Math.abs(fwd) + Math.abs(strike) + Math.abs(call);
    double sum = size + t + discount;
    if (Double.isNaN(sum) || t <= 0 || discount <= 0) {
      return Double.NaN;
    }
    double put = (call - (fwd - strike)) - Exact.differenceError(fwd, strike);
    long inTheMoney = bits(strike - fwd + 0.0) >> 63;
    double bands =
        Double.longBitsToDouble((bits(put) & inTheMoney) | (bits(call) & ~inTheMoney))
            / FrontEnd.BAND;
    double limit = Double.longBitsToDouble(bits(size) & inTheMoney);
    if (bands <= limit && sum < FastKernel.END_SCALE && sign != Signs.STRADDLE) {
      return AT_OR_BELOW_INTRINSIC[(int) (bits(limit + bands) >>> 63)];
    }
    return block.scalarVol(row);
  }

  static long bits(double x) {
    return Double.doubleToRawLongBits(x);
  }
}
