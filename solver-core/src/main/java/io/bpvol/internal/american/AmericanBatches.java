package io.bpvol.internal.american;

import io.bpvol.internal.batch.VectorSupport;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * Chooses between the plain and the vector batch. Until the JIT has compiled it, which takes about
 * a second, vector code is fifty times as slow as plain code. So once a JVM has had many rows, a
 * thread warms the vector batch up on made-up quotes, and callers get it when that is done.
 */
public final class AmericanBatches {
  private static final long ROWS_BEFORE_WARMING = 100_000;
  private static final int WARMING_BLOCKS = 10_000;
  private static final AtomicLong ROWS_SO_FAR = new AtomicLong();
  private static volatile Supplier<AmericanBatch> fastest = AmericanBatch::new;

  private Supplier<AmericanBatch> source = fastest;
  private AmericanBatch batch = source.get();

  /** Returns the batch for so many more rows. An instance serves one thread. */
  @SuppressWarnings("ReferenceEquality")
  public AmericanBatch forRows(int rows) {
    long before =
        ROWS_SO_FAR.get() < ROWS_BEFORE_WARMING ? ROWS_SO_FAR.getAndAdd(rows) : ROWS_BEFORE_WARMING;
    if (before < ROWS_BEFORE_WARMING && before + rows >= ROWS_BEFORE_WARMING) {
      Thread thread = new Thread(AmericanBatches::warmUp, "bpvol-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
    if (source != fastest) {
      source = fastest;
      batch = source.get();
    }
    return batch;
  }

  private static void warmUp() {
    if (!VectorSupport.holds(4)) {
      return;
    }
    Supplier<AmericanBatch> vectors = AmericanBatch.vectors();
    AmericanBatch batch = vectors.get();
    double[] halves = new double[AmericanBatch.ROWS];
    Arrays.fill(halves, 0.5);
    double[] out = new double[halves.length];
    for (int block = 0; block < WARMING_BLOCKS; block++) {
      batch.solveCoded(halves, halves, halves, halves, null, halves, out, out.length);
    }
    fastest = vectors;
  }
}
