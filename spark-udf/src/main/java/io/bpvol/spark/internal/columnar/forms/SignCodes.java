package io.bpvol.spark.internal.columnar.forms;

import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.inversion.Signs;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** Option types that are given as 1 and -1. */
final class SignCodes implements Form.Codes {
  private final Form.Numbers signs;
  private long[] codes = new long[0];

  SignCodes(Form.Numbers signs) {
    this.signs = signs;
  }

  @Override
  public long[] read(ColumnarBatch batch) {
    int rows = batch.numRows();
    codes = codes.length < rows ? new long[rows] : codes;
    double[] values = signs.read(batch);
    for (int i = 0; i < rows; i++) {
      codes[i] = Signs.code(OptionTypes.ofSign(values[i]));
    }
    return codes;
  }

  @Override
  public boolean isNull(int row) {
    return signs.isNull(row);
  }
}
