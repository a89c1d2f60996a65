package io.bpvol.spark.internal.columnar.forms;

import io.bpvol.internal.conventions.DayCount;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** {@code year_fraction} with a constant day count. */
final class Years implements Form.Numbers {
  private final Form.Codes asOf;
  private final Form.Codes expiry;
  private final DayCount dayCount;
  private double[] values = new double[0];

  Years(Form.Codes asOf, Form.Codes expiry, DayCount dayCount) {
    this.asOf = asOf;
    this.expiry = expiry;
    this.dayCount = dayCount;
  }

  @Override
  public double[] read(ColumnarBatch batch) {
    int rows = batch.numRows();
    values = values.length < rows ? new double[rows] : values;
    long[] from = asOf.read(batch);
    long[] to = expiry.read(batch);
    for (int i = 0; i < rows; i++) {
      values[i] = dayCount.years(from[i], to[i]);
    }
    return values;
  }

  @Override
  public boolean isNull(int row) {
    return Double.isNaN(values[row]);
  }
}
