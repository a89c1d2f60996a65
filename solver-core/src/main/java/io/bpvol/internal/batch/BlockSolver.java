package io.bpvol.internal.batch;

/** Inverts a block of undiscounted calls, with the bits of the scalar solver. */
interface BlockSolver {
  /** The most rows in a block: its scratch arrays stay in the first-level cache. */
  int ROWS = 256;

  /**
   * Reads {@code rows} rows from {@code from} on, and writes them from {@code outFrom} on. A row's
   * inputs are not read after its vol is written. One instance serves one thread.
   */
  void solve(
      double[] call,
      double[] fwd,
      double[] strike,
      double[] t,
      int from,
      int rows,
      double[] out,
      int outFrom);
}
