package io.bpvol.internal.batch;

import static io.bpvol.internal.batch.Block.ROWS;

import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.inversion.Body;
import io.bpvol.internal.inversion.FastKernel;
import io.bpvol.internal.inversion.Signs;
import java.util.Arrays;

/**
 * The passes as plain loops. The inputs are copied first, because the JIT turns a loop into vector
 * code only if all its arrays have the same index.
 */
final class PlainBlockSolver extends BlockSolver {
  private static final double[] NO_SHORTFALL = new double[ROWS];

  private final double[] call = new double[ROWS];
  private final double[] fwd = new double[ROWS];
  private final double[] strike = new double[ROWS];
  private final double[] factor = new double[ROWS];
  private final double[] put = new double[ROWS];
  private final double[] shortfalls = new double[ROWS];

  @Override
  int whole(int rows) {
    return rows;
  }

  @Override
  boolean reduce(Block block, int rows) {
    boolean hasStraddles = loadAsCalls(block, rows);
    findPutsAndStraddles(call, fwd, strike, put, scales, rows);
    findRatios(call, fwd, put, ratios, shortfalls, rows);
    if (hasStraddles) {
      reduceStraddles(block, rows);
    }
    System.arraycopy(block.t, block.from, factor, 0, rows);
    divideByRoots(scales, factor, rows);
    addShortfalls(ratios, Body.FIRST_RATIO, Body.END_RATIO, shortfalls, rows);
    addShortfalls(scales, FastKernel.FIRST_SCALE, FastKernel.END_SCALE, shortfalls, rows);
    if (Arrays.mismatch(shortfalls, 0, rows, NO_SHORTFALL, 0, rows) < 0) {
      return true;
    }
    for (int i = 0; i < rows; i++) {
      cells[i] = bits(shortfalls[i]) | -bits(shortfalls[i]);
    }
    return false;
  }

  @Override
  void lookUp(int rows, double[] out, int from) {
    for (int i = 0; i < rows; i++) {
      out[from + i] = Body.times(scales[i], ratios[i]);
    }
  }

  /** Returns whether there may be a straddle. */
  private boolean loadAsCalls(Block block, int rows) {
    System.arraycopy(block.price, block.from, call, 0, rows);
    System.arraycopy(block.fwd, block.from, fwd, 0, rows);
    System.arraycopy(block.strike, block.from, strike, 0, rows);
    if (block.hasOnlyPlainCalls()) {
      return false;
    }
    System.arraycopy(block.discounts, block.discountsFrom, factor, 0, rows);
    undiscount(call, factor, rows);
    long seen = 0;
    for (int i = 0; i < rows; i++) {
      factor[i] = block.sign(i);
      seen |= block.codes[block.codesFrom + i];
    }
    multiply(fwd, factor, rows);
    multiply(strike, factor, rows);
    return (seen & Signs.STRADDLE_BIT) != 0;
  }

  private void reduceStraddles(Block block, int rows) {
    for (int i = 0; i < rows; i++) {
      if (block.sign(i) == Signs.STRADDLE) {
        double forward = block.fwd[block.from + i];
        double cheaper =
            FastKernel.twiceTheCheaperLeg(call[i], forward, block.strike[block.from + i]);
        ratios[i] = cheaper / (call[i] + Math.abs(forward - block.strike[block.from + i]));
        scales[i] = call[i];
        shortfalls[i] =
            shortfall(cheaper, FastKernel.STRADDLE_BOUND * (Math.abs(forward) + call[i]));
      }
    }
  }

  private static void undiscount(double[] price, double[] discount, int rows) {
    for (int i = 0; i < rows; i++) {
      // Not finite, and so not ordinary, unless the discount is positive.
      price[i] /= Math.max(discount[i], 0.0);
    }
  }

  private static void multiply(double[] values, double[] signs, int rows) {
    for (int i = 0; i < rows; i++) {
      values[i] *= signs[i];
    }
  }

  private static void findPutsAndStraddles(
      double[] call, double[] fwd, double[] strike, double[] put, double[] straddle, int rows) {
    for (int i = 0; i < rows; i++) {
      double premium = call[i];
      double x = fwd[i] - strike[i];
      double error = Exact.differenceError(fwd[i], strike[i]);
      put[i] = (premium - x) - error;
      straddle[i] = ((premium + premium) - error) - x;
    }
  }

  private static void findRatios(
      double[] call, double[] fwd, double[] put, double[] ratio, double[] shortfalls, int rows) {
    for (int i = 0; i < rows; i++) {
      ratio[i] = put[i] * (1 / call[i]);
      shortfalls[i] = shortfall(put[i], FastKernel.BAND_BOUND * Math.abs(fwd[i]));
    }
  }

  private static void addShortfalls(
      double[] values, double first, double end, double[] shortfalls, int rows) {
    double last = Math.nextDown(end);
    for (int i = 0; i < rows; i++) {
      shortfalls[i] += shortfall(values[i], first) + shortfall(last, values[i]);
    }
  }

  /** Zero if {@code x >= least}, else positive or NaN: a comparison that the JIT can vectorise. */
  private static double shortfall(double x, double least) {
    return Math.abs(x - least) - (x - least);
  }

  private static void divideByRoots(double[] scale, double[] t, int rows) {
    for (int i = 0; i < rows; i++) {
      scale[i] /= Math.sqrt(t[i]);
    }
  }
}
