package io.bpvol.spark.internal.columnar.forms;

import java.util.function.Supplier;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** What a {@link Step} has left for this batch, times a unit. */
final class StepResult implements Form.Numbers {
  private final Supplier<double[]> source;
  private final double unit;
  private double[] values = new double[0];

  StepResult(Supplier<double[]> source, double unit) {
    this.source = source;
    this.unit = unit;
  }

  @Override
  public double[] read(ColumnarBatch batch) {
    double[] given = source.get();
    if (unit == 1) {
      return given;
    }
    values = values.length < given.length ? new double[given.length] : values;
    scale(given, unit, values, batch.numRows());
    return values;
  }

  @Override
  public boolean isNull(int row) {
    return Double.isNaN(source.get()[row]);
  }

  private static void scale(double[] given, double unit, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = unit * given[i];
    }
  }
}
