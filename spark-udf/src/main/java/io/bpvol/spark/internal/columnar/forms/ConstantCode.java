package io.bpvol.spark.internal.columnar.forms;

import java.util.Arrays;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** A literal timestamp, tenor or word. */
final class ConstantCode implements Form.Codes {
  private final long value;
  private final boolean isNull;
  private long[] values = new long[0];

  ConstantCode(long value, boolean isNull) {
    this.value = value;
    this.isNull = isNull;
  }

  @Override
  public long[] read(ColumnarBatch batch) {
    if (values.length < batch.numRows()) {
      values = new long[batch.numRows()];
      Arrays.fill(values, value);
    }
    return values;
  }

  @Override
  public boolean isNull(int row) {
    return isNull;
  }
}
