package io.bpvol.internal.batch;

import io.bpvol.internal.Body;
import io.bpvol.internal.Exact;
import io.bpvol.internal.FastKernel;
import io.bpvol.internal.FrontEnd;

/**
 * {@link FastKernel#callVol} in passes of plain loops. The inputs are copied first, because the JIT
 * turns a loop into vector code only if all its arrays have the same index.
 */
final class PlainBlockSolver implements BlockSolver {
  private static final double[] AT_OR_BELOW_INTRINSIC = {0, Double.NaN};

  private final double[] call = new double[ROWS];
  private final double[] fwd = new double[ROWS];
  private final double[] strike = new double[ROWS];
  private final double[] t = new double[ROWS];
  private final double[] put = new double[ROWS];
  private final double[] ratio = new double[ROWS];
  private final double[] scale = new double[ROWS];
  private final double[] margin = new double[ROWS];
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
    findPuts(call, fwd, strike, put, rows);
    findRatios(call, fwd, put, ratio, margin, rows);
    findScales(call, fwd, strike, t, scale, rows);
    int count = lookUp(rows, out, outFrom);
    for (int k = 0; k < count; k++) {
      out[outFrom + unsettled[k]] = settle(unsettled[k]);
    }
  }

  private static void findPuts(
      double[] call, double[] fwd, double[] strike, double[] put, int rows) {
    for (int i = 0; i < rows; i++) {
      put[i] = (call[i] - (fwd[i] - strike[i])) - Exact.differenceError(fwd[i], strike[i]);
    }
  }

  private static void findRatios(
      double[] call, double[] fwd, double[] put, double[] ratio, double[] margin, int rows) {
    for (int i = 0; i < rows; i++) {
      ratio[i] = put[i] * (1 / call[i]);
      margin[i] = FastKernel.BAND_BOUND * Math.abs(fwd[i]) - put[i];
    }
  }

  private static void findScales(
      double[] call, double[] fwd, double[] strike, double[] t, double[] scale, int rows) {
    for (int i = 0; i < rows; i++) {
      scale[i] = ((call[i] + call[i]) - (fwd[i] - strike[i])) / Math.sqrt(t[i]);
    }
  }

  /** Looks up every row, and lists those that are not ordinary without a branch. */
  private int lookUp(int rows, double[] out, int from) {
    int count = 0;
    for (int i = 0; i < rows; i++) {
      out[from + i] = Body.times(scale[i], ratio[i]);
      long misses =
          outside(ratio[i], Body.FIRST_RATIO, Body.END_RATIO)
              | outside(scale[i], FastKernel.FIRST_SCALE, FastKernel.END_SCALE)
              | ~bits(margin[i]);
      unsettled[count & (ROWS - 1)] = i;
      count += (int) (misses >>> 63);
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

  /** Negative unless {@code first <= x < end}, for positive limits. */
  private static long outside(double x, double first, double end) {
    return (bits(x) - bits(first)) | (bits(end) - 1 - bits(x));
  }

  private static long bits(double x) {
    return Double.doubleToRawLongBits(x);
  }
}
