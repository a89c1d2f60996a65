package io.bpvol.internal.batch;

import io.bpvol.OptionType;
import io.bpvol.internal.inversion.FastKernel;
import io.bpvol.internal.inversion.Signs;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Cuts arrays of quotes into blocks. */
public final class Batch {
  /** On plain loops. */
  public static final Batch PLAIN = new Batch(PlainBlockSolver::new);

  /** On the Vector API where it is there and compiled well; else {@link #PLAIN}. */
  public static final Batch DEFAULT = VectorSupport.holds(2) ? vector() : PLAIN;

  /** Shorter ranges do not repay the scratch arrays. */
  private static final int MIN_ROWS = 128;

  private final Supplier<BlockSolver> solvers;

  private Batch(Supplier<BlockSolver> solvers) {
    this.solvers = solvers;
  }

  /** On the Vector API, which must be there. */
  public static Batch vector() {
    return new Batch(VectorSupport.solvers());
  }

  public static void requireSameLength(
      double[] price, double[] fwd, double[] strike, double[] t, double[] out) {
    int rows = out.length;
    if (price.length != rows || fwd.length != rows || strike.length != rows || t.length != rows) {
      throw new IllegalArgumentException(
          "The arrays must have one length, but price has %d, fwd %d, strike %d, t %d and out %d. To invert a part, pass a range."
              .formatted(price.length, fwd.length, strike.length, t.length, rows));
    }
  }

  public static void requireRange(
      double[] price,
      double[] fwd,
      double[] strike,
      double[] t,
      @Nullable OptionType @Nullable [] types,
      double @Nullable [] discounts,
      double[] out,
      int from,
      int to) {
    int length = Math.min(Math.min(price.length, fwd.length), Math.min(strike.length, t.length));
    length = Math.min(length, types == null ? length : types.length);
    length = Math.min(length, discounts == null ? length : discounts.length);
    Objects.checkFromToIndex(from, to, Math.min(length, out.length));
  }

  /** See {@code Bachelier.normalVols}. */
  public void solve(
      double[] price,
      double[] fwd,
      double[] strike,
      double[] t,
      @Nullable OptionType @Nullable [] types,
      double @Nullable [] discounts,
      double[] out,
      int from,
      int to) {
    requireRange(price, fwd, strike, t, types, discounts, out, from, to);
    if (to - from < MIN_ROWS) {
      for (int i = from; i < to; i++) {
        OptionType type = types == null ? OptionType.CALL : types[i];
        double discount = discounts == null ? 1 : discounts[i];
        out[i] = FastKernel.normalVol(price[i], fwd[i], strike[i], t[i], type, discount);
      }
      return;
    }
    BlockSolver solver = solvers.get();
    Block block =
        new Block(price, fwd, strike, t, types == null ? null : new long[Block.ROWS], discounts);
    for (int row = from; row < to; row += block.rows) {
      block.at(row, to);
      if (types != null) {
        block.load(types);
      }
      solver.solve(block, out);
    }
  }

  /**
   * Solves the first rows of arrays that are known to be long enough, and returns how many have no
   * vol.
   *
   * @param codes the types as {@link Signs#code}, or null for calls
   */
  public int solveCoded(
      double[] price,
      double[] fwd,
      double[] strike,
      double[] t,
      long @Nullable [] codes,
      double @Nullable [] discounts,
      double[] out,
      int rows) {
    BlockSolver solver = solvers.get();
    Block block = new Block(price, fwd, strike, t, codes, discounts);
    int none = 0;
    for (int row = 0; row < rows; row += block.rows) {
      none += solver.solve(block.at(row, rows), out);
    }
    return none;
  }
}
