package io.bpvol.internal.batch;

import static io.bpvol.internal.batch.BlockSolver.ROWS;

import io.bpvol.OptionType;
import io.bpvol.internal.inversion.FastKernel;
import org.jspecify.annotations.Nullable;

/**
 * A block of quotes restated as undiscounted calls. Its arithmetic is in loops over arrays of its
 * own, from index 0, which is the form that the JIT turns into vector code.
 */
@SuppressWarnings("EnumOrdinal")
final class CallBlock {
  /** By ordinal. A straddle is no call: it has no vol here, and is solved apart. */
  private static final double[] SIGNS = {1, -1, Double.NaN, Double.NaN};

  private static final int STRADDLE_BIT = OptionType.STRADDLE.ordinal();

  private final double[] premium = new double[ROWS];
  private final double[] fwd = new double[ROWS];
  private final double[] strike = new double[ROWS];
  private final double[] t = new double[ROWS];
  private final double[] factor = new double[ROWS];
  private final double[] straddleVols = new double[ROWS];
  private final int[] straddleRows = new int[ROWS];
  private int straddles;

  void load(
      double[] prices,
      double[] fwds,
      double[] strikes,
      double[] ts,
      @Nullable OptionType @Nullable [] types,
      double @Nullable [] discounts,
      int from,
      int rows) {
    System.arraycopy(prices, from, premium, 0, rows);
    System.arraycopy(fwds, from, fwd, 0, rows);
    System.arraycopy(strikes, from, strike, 0, rows);
    System.arraycopy(ts, from, t, 0, rows);
    if (discounts != null) {
      System.arraycopy(discounts, from, factor, 0, rows);
      undiscount(premium, factor, rows);
    }
    if (types != null) {
      straddles = 0;
      if (loadSigns(types, from, rows)) {
        solveStraddles(types, from, rows);
      }
      multiply(fwd, factor, rows);
      multiply(strike, factor, rows);
    }
  }

  void solve(BlockSolver solver, int rows, double[] out, int from) {
    if (straddles < rows) {
      solver.solve(premium, fwd, strike, t, 0, rows, out, from);
    }
    for (int i = 0; i < straddles; i++) {
      out[from + straddleRows[i]] = straddleVols[i];
    }
  }

  private static void undiscount(double[] price, double[] discount, int rows) {
    for (int i = 0; i < rows; i++) {
      // Not finite, and so without a vol, unless the discount is positive and finite.
      price[i] /= Math.max(discount[i], 0.0) + 0 * discount[i];
    }
  }

  /** Returns whether there may be a straddle. */
  private boolean loadSigns(@Nullable OptionType[] types, int from, int rows) {
    int seen = 0;
    for (int i = 0; i < rows; i++) {
      OptionType type = types[from + i];
      int ordinal = type == null ? 3 : type.ordinal() & 3;
      factor[i] = SIGNS[ordinal];
      seen |= ordinal;
    }
    return (seen & STRADDLE_BIT) != 0;
  }

  private void solveStraddles(@Nullable OptionType[] types, int from, int rows) {
    for (int i = 0; i < rows; i++) {
      if (types[from + i] == OptionType.STRADDLE) {
        straddleRows[straddles] = i;
        straddleVols[straddles++] =
            FastKernel.normalVol(premium[i], fwd[i], strike[i], t[i], OptionType.STRADDLE);
      }
    }
  }

  private static void multiply(double[] values, double[] signs, int rows) {
    for (int i = 0; i < rows; i++) {
      values[i] *= signs[i];
    }
  }
}
