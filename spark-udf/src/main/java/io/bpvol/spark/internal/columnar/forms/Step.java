package io.bpvol.spark.internal.columnar.forms;

import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Work that is done once a batch, however many expressions use it. */
interface Step {
  void run(ColumnarBatch batch);
}
