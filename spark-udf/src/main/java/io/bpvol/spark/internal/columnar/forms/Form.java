package io.bpvol.spark.internal.columnar.forms;

import org.apache.spark.sql.vectorized.ColumnarBatch;

/** An expression, evaluated a batch at a time. One instance serves one task. */
interface Form {
  /** Whether the row is NULL in the batch that was read last. Only odd rows are asked about. */
  boolean isNull(int row);

  /** As doubles, with NaN for NULL. The array is reused, and may be longer than the batch. */
  interface Numbers extends Form {
    double[] read(ColumnarBatch batch);
  }

  /** As longs: {@link Timestamps}, or the codes of words. The array is reused. */
  interface Codes extends Form {
    long[] read(ColumnarBatch batch);
  }
}
