package io.bpvol.internal.american;

import io.bpvol.OptionType;
import io.bpvol.internal.batch.VectorSupport;
import io.bpvol.internal.inversion.Body;
import io.bpvol.internal.inversion.Signs;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * American vols in passes over short blocks. One row's steps wait for each other; in a short loop
 * the processor overlaps the rows instead. The results are bit-identical to {@link
 * AmericanInversion}'s. One instance serves one thread.
 */
public class AmericanBatch {
  static final int ROWS = 128;

  final double[] signs = new double[ROWS];

  /** The arguments of the European table. The scale is 0 for a quote that is not ordinary. */
  final double[] scales = new double[ROWS];

  final double[] ratios = new double[ROWS];

  /** The arguments of the two logarithms, and then the logarithms. */
  final double[] odds = new double[ROWS];

  final double[] squares = new double[ROWS];

  /** The American vol over the European one. */
  final double[] factors = new double[ROWS];

  /** Makes a batch on plain loops. {@link AmericanBatches} chooses the fastest. */
  public AmericanBatch() {}

  /** Returns a source of batches on the Vector API, which must be there. */
  public static Supplier<AmericanBatch> vectors() {
    return VectorSupport.factory(AmericanBatch.class, "VectorAmericanBatch");
  }

  /** Solves a range that is within every array. Null types are calls. */
  public final void solve(
      double[] price,
      double[] fwd,
      double[] strike,
      double[] t,
      @Nullable OptionType @Nullable [] types,
      double[] discounts,
      double[] out,
      int from,
      int to) {
    long[] codes = new long[ROWS];
    for (int first = from; first < to; first += ROWS) {
      int rows = Math.min(ROWS, to - first);
      for (int i = 0; types != null && i < rows; i++) {
        codes[i] = Signs.code(types[first + i]);
      }
      solveBlock(price, fwd, strike, t, codes, 0, discounts, out, first, rows);
    }
  }

  /** Solves the first rows of arrays whose types are {@link Signs#code}s, or null for calls. */
  public final void solveCoded(
      double[] price,
      double[] fwd,
      double[] strike,
      double[] t,
      long @Nullable [] codes,
      double[] discounts,
      double[] out,
      int rows) {
    long[] types = codes == null ? new long[ROWS] : codes;
    for (int first = 0; first < rows; first += ROWS) {
      solveBlock(
          price,
          fwd,
          strike,
          t,
          types,
          codes == null ? 0 : first,
          discounts,
          out,
          first,
          Math.min(ROWS, rows - first));
    }
  }

  private void solveBlock(
      double[] price,
      double[] fwd,
      double[] strike,
      double[] t,
      long[] codes,
      int firstCode,
      double[] discounts,
      double[] out,
      int first,
      int rows) {
    int whole = rows & -stride();
    for (int i = 0; i < whole; i++) {
      signs[i] = Signs.ofCode(codes[firstCode + i]);
    }
    reduce(price, fwd, strike, t, discounts, first, whole);
    takeLogarithms(0, odds, whole);
    takeLogarithms(1, squares, whole);
    lookUp(whole);
    multiply(whole);
    for (int i = 0, row = first; i < rows; i++, row++) {
      out[row] =
          i < whole && scales[i] != 0
              ? factors[i]
              : AmericanQuotes.normalVol(
                  price[row],
                  fwd[row],
                  strike[row],
                  t[row],
                  Signs.type(codes[firstCode + i]),
                  discounts[row]);
    }
  }

  /** Returns a power of two. The passes take a multiple of so many rows. */
  int stride() {
    return 1;
  }

  /** Writes the scales and ratios, and arguments for the logarithms that are valid in every row. */
  void reduce(
      double[] price,
      double[] fwd,
      double[] strike,
      double[] t,
      double[] discounts,
      int first,
      int rows) {
    for (int i = 0, row = first; i < rows; i++, row++) {
      double discount = discounts[row];
      double opposite = AmericanInversion.opposite(price[row], fwd[row], strike[row], signs[i]);
      double share = opposite / price[row];
      double ratio = AmericanInversion.ratio(share, discount);
      double scale = AmericanInversion.scale(price[row], ratio, t[row], discount);
      boolean isOrdinary =
          AmericanInversion.isOrdinary(
              price[row], opposite, fwd[row], signs[i], discount, ratio, scale);
      ratios[i] = ratio;
      scales[i] = isOrdinary ? scale : 0;
      odds[i] = isOrdinary ? discount / (1 - discount) : 1;
      squares[i] = isOrdinary ? odds[i] * share : 0;
    }
  }

  void takeLogarithms(double base, double[] values, int rows) {
    for (int i = 0; i < rows; i++) {
      values[i] = QuickLogarithm.of(base, values[i]);
    }
  }

  void lookUp(int rows) {
    for (int i = 0; i < rows; i++) {
      factors[i] = AmericanInversion.overEuropean(odds[i], squares[i]);
    }
  }

  private void multiply(int rows) {
    for (int i = 0; i < rows; i++) {
      factors[i] *= Body.times(scales[i], ratios[i]);
    }
  }
}
