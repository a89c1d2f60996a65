package io.bpvol.internal.pricing;

import io.bpvol.internal.arithmetic.Logarithm;

/**
 * Black vols from normal vols, in passes over short blocks. The processor overlaps the rows, and
 * the JIT vectorises the loops that have no branch. The passes take the first step of {@link
 * BlackConversion#fromNormalVol}, and leave to it the rows that need another. The results are
 * bit-identical. One instance serves one thread.
 */
public final class BlackBatch {
  private static final int ROWS = 128;

  // The names are those of BlackConversion.
  private final double[] m = new double[ROWS];
  private final double[] v = new double[ROWS];
  private final double[] x = new double[ROWS];
  private final double[] d = new double[ROWS];
  private final double[] e = new double[ROWS];

  /** NaN for a row that is not ordinary. */
  private final double[] s = new double[ROWS];

  private final double[] lows = new double[ROWS];
  private final double[] roots = new double[ROWS];
  private final double[] steps = new double[ROWS];
  private final double[] bends = new double[ROWS];
  private final double[] amplitudes = new double[ROWS];
  private final double[] spreads = new double[ROWS];
  private final double[] residuals = new double[ROWS];

  /** Converts the first rows. The output must be none of the inputs. */
  public void fromNormalVols(
      double[] vol,
      double[] fwd,
      double[] strike,
      double[] t,
      double[] shift,
      double[] out,
      int count) {
    for (int first = 0; first < count; first += ROWS) {
      int rows = Math.min(ROWS, count - first);
      reduce(vol, fwd, strike, t, shift, first, rows);
      takeLogarithms(rows);
      guess(rows);
      findSpreads(rows);
      findResiduals(rows);
      step(out, first, rows);
      for (int row = first; row < first + rows; row++) {
        if (!Double.isFinite(out[row])) {
          out[row] =
              BlackConversion.fromNormalVol(vol[row], fwd[row], strike[row], t[row], shift[row]);
        }
      }
    }
  }

  private void reduce(
      double[] vol,
      double[] fwd,
      double[] strike,
      double[] t,
      double[] shift,
      int first,
      int rows) {
    for (int i = 0, row = first; i < rows; i++, row++) {
      lows[i] = Math.min(fwd[row], strike[row]) + shift[row];
      m[i] = Math.abs(fwd[row] - strike[row]);
    }
    System.arraycopy(vol, first, v, 0, rows);
    System.arraycopy(t, first, roots, 0, rows);
    for (int i = 0; i < rows; i++) {
      roots[i] = Math.sqrt(roots[i]);
      m[i] /= lows[i];
      v[i] = v[i] / lows[i] * roots[i];
      d[i] = m[i] / v[i];
    }
  }

  private void takeLogarithms(int rows) {
    for (int i = 0; i < rows; i++) {
      x[i] = Logarithm.ofOnePlus(m[i]);
      s[i] = BlackConversion.logarithmicMean(m[i], x[i]);
    }
  }

  private void guess(int rows) {
    for (int i = 0; i < rows; i++) {
      s[i] = v[i] / s[i];
    }
    for (int i = 0; i < rows; i++) {
      boolean isOrdinary = lows[i] > 0 && s[i] >= BlackConversion.NEGLIGIBLE;
      s[i] = isOrdinary ? BlackConversion.firstGuess(s[i], x[i]) : Double.NaN;
      amplitudes[i] = v[i] * Gaussian.bracket(d[i]);
    }
    for (int i = 0; i < rows; i++) {
      e[i] = x[i] / s[i] - 0.5 * s[i];
    }
  }

  private void findSpreads(int rows) {
    for (int i = 0; i < rows; i++) {
      spreads[i] = amplitudes[i] < 1 && e[i] > -1 ? BlackConversion.spread(e[i], s[i]) : Double.NaN;
    }
  }

  private void findResiduals(int rows) {
    for (int i = 0; i < rows; i++) {
      residuals[i] = BlackConversion.logPriceRatio(spreads[i], e[i], amplitudes[i], d[i]);
    }
  }

  private void step(double[] out, int first, int rows) {
    for (int i = 0; i < rows; i++) {
      steps[i] = -residuals[i] * spreads[i];
      bends[i] = BlackConversion.bend(steps[i], residuals[i], e[i], s[i]);
    }
    for (int i = 0; i < rows; i++) {
      double next = s[i] + BlackConversion.corrected(steps[i], bends[i], e[i]);
      out[first + i] =
          BlackConversion.isLast(steps[i], bends[i], e[i], next) ? next / roots[i] : Double.NaN;
    }
  }
}
