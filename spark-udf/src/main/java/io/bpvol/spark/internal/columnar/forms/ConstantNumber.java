package io.bpvol.spark.internal.columnar.forms;

import java.util.Arrays;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** A literal number, or NULL. */
final class ConstantNumber implements Form.Numbers {
  private final @Nullable Double value;
  private double[] values = new double[0];

  ConstantNumber(@Nullable Double value) {
    this.value = value;
  }

  @Override
  public double[] read(ColumnarBatch batch) {
    if (values.length < batch.numRows()) {
      values = new double[batch.numRows()];
      Arrays.fill(values, value == null ? Double.NaN : value);
    }
    return values;
  }

  @Override
  public boolean isNull(int row) {
    return value == null;
  }
}
