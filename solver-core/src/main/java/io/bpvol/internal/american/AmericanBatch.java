package io.bpvol.internal.american;

import io.bpvol.American;
import io.bpvol.OptionType;
import io.bpvol.internal.arithmetic.Logarithm;
import io.bpvol.internal.inversion.Signs;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * American vols in passes over short blocks. One row's steps wait for each other; in a short loop
 * the processor overlaps the rows instead. The bits are the scalar's.
 */
public final class AmericanBatch {
  private static final int ROWS = 128;

  private final double[] european = new double[ROWS];
  private final double[] odds = new double[ROWS];
  private final double[] squares = new double[ROWS];

  /** For a range that is within every array. */
  public void solve(
      double[] price,
      double[] fwd,
      double[] strike,
      double[] t,
      IntFunction<@Nullable OptionType> types,
      double[] discounts,
      double[] out,
      int from,
      int to) {
    for (int first = from; first < to; first += ROWS) {
      int rows = Math.min(ROWS, to - first);
      for (int i = 0, row = first; i < rows; i++, row++) {
        double sign = Signs.of(types.apply(row));
        double discount = discounts[row];
        double opposite = AmericanInversion.opposite(price[row], fwd[row], strike[row], sign);
        european[i] =
            AmericanInversion.european(price[row], opposite, fwd[row], t[row], sign, discount);
        odds[i] = european[i] > 0 ? discount / (1 - discount) : 1;
        squares[i] = european[i] > 0 ? odds[i] * (opposite / price[row]) : 0;
      }
      for (int i = 0; i < rows; i++) {
        odds[i] = Logarithm.of(odds[i]);
      }
      for (int i = 0; i < rows; i++) {
        squares[i] = Logarithm.ofOnePlus(squares[i]);
      }
      for (int i = 0, row = first; i < rows; i++, row++) {
        out[row] =
            european[i] > 0
                ? european[i] * AmericanInversion.overEuropean(odds[i], squares[i])
                : American.normalVol(
                    price[row], fwd[row], strike[row], t[row], types.apply(row), discounts[row]);
      }
    }
  }
}
