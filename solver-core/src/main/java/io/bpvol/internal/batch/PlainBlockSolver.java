package io.bpvol.internal.batch;

import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.inversion.Body;
import io.bpvol.internal.inversion.FastKernel;
import io.bpvol.internal.inversion.FrontEnd;
import java.util.Arrays;

/**
 * {@link FastKernel#callVol} in passes of plain loops. The inputs are copied first, because the JIT
 * turns a loop into vector code only if all its arrays have the same index.
 */
final class PlainBlockSolver implements BlockSolver {
  private static final double[] AT_OR_BELOW_INTRINSIC = {0, Double.NaN};
  private static final double[] NO_MISS = new double[ROWS];

  private final double[] call = new double[ROWS];
  private final double[] fwd = new double[ROWS];
  private final double[] strike = new double[ROWS];
  private final double[] t = new double[ROWS];
  private final double[] put = new double[ROWS];
  private final double[] ratio = new double[ROWS];
  private final double[] scale = new double[ROWS];
  private final double[] miss = new double[ROWS];
  private final int[] unsettled = new int[ROWS];

  @Override
  public void solve(
      double[] calls,
      double[] fwds,
      double[] strikes,
      double[] ts,
      int from,
      int rows,
      double[] out,
      int outFrom) {
    System.arraycopy(calls, from, call, 0, rows);
    System.arraycopy(fwds, from, fwd, 0, rows);
    System.arraycopy(strikes, from, strike, 0, rows);
    System.arraycopy(ts, from, t, 0, rows);
    findPutsAndStraddles(call, fwd, strike, put, scale, rows);
    findRatios(call, fwd, put, ratio, miss, rows);
    divideByRoots(scale, t, rows);
    addMisses(ratio, Body.FIRST_RATIO, Body.END_RATIO, miss, rows);
    addMisses(scale, FastKernel.FIRST_SCALE, FastKernel.END_SCALE, miss, rows);
    lookUp(rows, out, outFrom);
    int count = listUnsettled(rows);
    for (int k = 0; k < count; k++) {
      out[outFrom + unsettled[k]] = settle(unsettled[k]);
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
      double[] call, double[] fwd, double[] put, double[] ratio, double[] miss, int rows) {
    for (int i = 0; i < rows; i++) {
      ratio[i] = put[i] * (1 / call[i]);
      miss[i] = shortfall(put[i], FastKernel.BAND_BOUND * Math.abs(fwd[i]));
    }
  }

  private static void addMisses(
      double[] values, double first, double end, double[] miss, int rows) {
    double last = Math.nextDown(end);
    for (int i = 0; i < rows; i++) {
      miss[i] += shortfall(values[i], first) + shortfall(last, values[i]);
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

  private void lookUp(int rows, double[] out, int from) {
    for (int i = 0; i < rows; i++) {
      out[from + i] = Body.times(scale[i], ratio[i]);
    }
  }

  /** Lists the rows that are not ordinary, with no branch on any one of them. */
  private int listUnsettled(int rows) {
    int count = 0;
    if (Arrays.mismatch(miss, 0, rows, NO_MISS, 0, rows) >= 0) {
      for (int i = 0; i < rows; i++) {
        unsettled[count & (ROWS - 1)] = i;
        count += (int) ((bits(miss[i]) | -bits(miss[i])) >>> 63);
      }
    }
    return count;
  }

  /** Rows at or below intrinsic come in random order, so signs choose here, not branches. */
  private double settle(int i) {
    double size = Math.abs(fwd[i]) + Math.abs(strike[i]) + Math.abs(call[i]);
    long inTheMoney = bits(strike[i] - fwd[i] + 0.0) >> 63;
    long timeValue = (bits(put[i]) & inTheMoney) | (bits(call[i]) & ~inTheMoney);
    double bands = Double.longBitsToDouble(timeValue) / FrontEnd.BAND;
    double limit = Double.longBitsToDouble(bits(size) & inTheMoney);
    if (bands <= limit && t[i] > 0 && size + t[i] < FastKernel.END_SCALE) {
      return AT_OR_BELOW_INTRINSIC[(int) (bits(limit + bands) >>> 63)];
    }
    return FastKernel.callVol(call[i], fwd[i], strike[i], t[i]);
  }

  private static long bits(double x) {
    return Double.doubleToRawLongBits(x);
  }
}
