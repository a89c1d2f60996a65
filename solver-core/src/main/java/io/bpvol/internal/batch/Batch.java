package io.bpvol.internal.batch;

import io.bpvol.OptionType;
import io.bpvol.internal.inversion.FastKernel;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Cuts arrays of quotes into blocks, and turns puts and discounted prices into plain calls. */
public final class Batch {
  /** On plain loops. */
  public static final Batch PLAIN = new Batch(PlainBlockSolver::new);

  /** On the Vector API where it is there and compiled well; else {@link #PLAIN}. */
  public static final Batch DEFAULT = VectorSupport.isUseful() ? vector() : PLAIN;

  /** Shorter ranges do not repay the scratch arrays. */
  private static final int FEWEST_ROWS = 128;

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
    int length = Math.min(Math.min(price.length, fwd.length), Math.min(strike.length, t.length));
    length = Math.min(length, types == null ? length : types.length);
    length = Math.min(length, discounts == null ? length : discounts.length);
    Objects.checkFromToIndex(from, to, Math.min(length, out.length));
    if (to - from < FEWEST_ROWS) {
      for (int i = from; i < to; i++) {
        OptionType type = types == null ? OptionType.CALL : types[i];
        double discount = discounts == null ? 1 : discounts[i];
        out[i] = FastKernel.normalVol(price[i], fwd[i], strike[i], t[i], type, discount);
      }
      return;
    }
    BlockSolver solver = solvers.get();
    CallBlock calls = types == null && discounts == null ? null : new CallBlock();
    for (int start = from; start < to; ) {
      int rows = Math.min(BlockSolver.ROWS, to - start);
      if (calls == null) {
        solver.solve(price, fwd, strike, t, start, rows, out, start);
      } else {
        calls.load(price, fwd, strike, t, types, discounts, start, rows);
        calls.solve(solver, rows, out, start);
      }
      start += rows;
    }
  }
}
