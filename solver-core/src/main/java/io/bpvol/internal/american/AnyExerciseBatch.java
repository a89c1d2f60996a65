package io.bpvol.internal.american;

import io.bpvol.Solver;
import io.bpvol.internal.batch.Batch;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.inversion.Signs;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * {@link AnyExercise#normalVol} with the fast solver, over arrays. An instance serves one thread.
 */
public final class AnyExerciseBatch {
  private static final long AMERICAN = Exercise.code(Exercise.AMERICAN);
  private static final long EUROPEAN = Exercise.code(Exercise.EUROPEAN);

  private final IntFunction<AmericanBatch> americans;

  /** Makes a batch that takes to the Vector API once the JVM has had many rows. */
  public AnyExerciseBatch() {
    this(new AmericanBatches()::forRows);
  }

  private AnyExerciseBatch(IntFunction<AmericanBatch> americans) {
    this.americans = americans;
  }

  /** Returns a batch for short runs of rows, on which vector code is often never compiled. */
  public static AnyExerciseBatch onPlainLoops() {
    AmericanBatch plain = new AmericanBatch();
    return new AnyExerciseBatch(rows -> plain);
  }

  /**
   * Solves the first rows, and returns how many have no vol. The commoner style gets its batch, and
   * the other rows are solved one by one.
   *
   * @param types as {@link Signs#code}, or null for calls
   * @param styles as {@link Exercise#code}
   * @param out none of the inputs
   */
  public int solve(
      double[] price,
      double[] fwd,
      double[] strike,
      double[] t,
      long @Nullable [] types,
      double @Nullable [] discounts,
      long[] styles,
      double[] out,
      int rows) {
    int american = 0;
    for (int i = 0; i < rows; i++) {
      american += styles[i] == AMERICAN ? 1 : 0;
    }
    long solved = EUROPEAN;
    if (discounts != null && 2 * american > rows) {
      americans.apply(rows).solveCoded(price, fwd, strike, t, types, discounts, out, rows);
      solved = AMERICAN;
    } else {
      Batch.DEFAULT.solveCoded(price, fwd, strike, t, types, discounts, out, rows);
    }
    int none = 0;
    for (int i = 0; i < rows; i++) {
      if (styles[i] != solved) {
        out[i] =
            AnyExercise.normalVol(
                price[i],
                fwd[i],
                strike[i],
                t[i],
                Signs.type(types == null ? 0 : types[i]),
                discounts == null ? 1 : discounts[i],
                Solver.FAST,
                Exercise.ofCode(styles[i]));
      }
      none += Double.isNaN(out[i]) ? 1 : 0;
    }
    return none;
  }
}
