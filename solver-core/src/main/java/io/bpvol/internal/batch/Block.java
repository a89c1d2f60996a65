package io.bpvol.internal.batch;

import io.bpvol.OptionType;
import io.bpvol.internal.inversion.FastKernel;
import io.bpvol.internal.inversion.Signs;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Up to {@link #ROWS} quotes: a window on the caller's arrays. Types and discounts have offsets of
 * their own, since they may be defaults or be converted block by block.
 */
final class Block {
  /** The most rows in a block: its scratch arrays stay in the first-level cache. */
  static final int ROWS = 128;

  private static final long[] CALLS = new long[ROWS];
  private static final double[] ONES = DoubleStream.generate(() -> 1).limit(ROWS).toArray();

  final double[] price;
  final double[] fwd;
  final double[] strike;
  final double[] t;

  /** The types, as {@link Signs#code}. */
  final long[] codes;

  final double[] discounts;
  int from;
  int codesFrom;
  int discountsFrom;
  int rows;

  Block(
      double[] price,
      double[] fwd,
      double[] strike,
      double[] t,
      long @Nullable [] codes,
      double @Nullable [] discounts) {
    this.price = price;
    this.fwd = fwd;
    this.strike = strike;
    this.t = t;
    this.codes = codes == null ? CALLS : codes;
    this.discounts = discounts == null ? ONES : discounts;
  }

  @SuppressWarnings("ReferenceEquality")
  boolean hasOnlyPlainCalls() {
    return codes == CALLS && discounts == ONES;
  }

  /** Moves the window to a row, and over as many rows before {@code to} as fit. */
  @SuppressWarnings("ReferenceEquality")
  Block at(int row, int to) {
    from = row;
    rows = Math.min(ROWS, to - row);
    codesFrom = codes == CALLS ? 0 : row;
    discountsFrom = discounts == ONES ? 0 : row;
    return this;
  }

  /** Writes the window's types to the start of {@link #codes}. */
  void load(@Nullable OptionType[] types) {
    codesFrom = 0;
    toCodes(types, from, codes, rows);
  }

  private static void toCodes(@Nullable OptionType[] types, int from, long[] codes, int rows) {
    for (int i = 0; i < rows; i++) {
      codes[i] = Signs.code(types[from + i]);
    }
  }

  double sign(int row) {
    return Signs.ofCode(codes[codesFrom + row]);
  }

  double scalarVol(int row) {
    int at = from + row;
    return FastKernel.normalVol(
        price[at],
        fwd[at],
        strike[at],
        t[at],
        Signs.type(codes[codesFrom + row]),
        discounts[discountsFrom + row]);
  }
}
