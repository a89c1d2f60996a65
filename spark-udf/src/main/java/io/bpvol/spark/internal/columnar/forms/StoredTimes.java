package io.bpvol.spark.internal.columnar.forms;

import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** A column of dates or timestamps. NULL is {@link Timestamps#NONE}. */
final class StoredTimes implements Form.Codes {
  private final int ordinal;
  private final boolean isDate;
  private final WallClock clock;
  private long[] values = new long[0];

  StoredTimes(int ordinal, boolean isDate, WallClock clock) {
    this.ordinal = ordinal;
    this.isDate = isDate;
    this.clock = clock;
  }

  @Override
  public long[] read(ColumnarBatch batch) {
    int rows = batch.numRows();
    values = values.length < rows ? new long[rows] : values;
    if (isDate) {
      readDates(batch.column(ordinal), values, rows);
    } else {
      readTimestamps(batch.column(ordinal), clock, values, rows);
    }
    return values;
  }

  @Override
  public boolean isNull(int row) {
    return values[row] == Timestamps.NONE;
  }

  private static void readDates(ColumnVector vector, long[] values, int rows) {
    boolean hasNull = vector.hasNull();
    for (int i = 0; i < rows; i++) {
      values[i] =
          hasNull && vector.isNullAt(i) ? Timestamps.NONE : Timestamps.ofDay(vector.getInt(i));
    }
  }

  private static void readTimestamps(
      ColumnVector vector, WallClock clock, long[] values, int rows) {
    boolean hasNull = vector.hasNull();
    for (int i = 0; i < rows; i++) {
      values[i] = hasNull && vector.isNullAt(i) ? Timestamps.NONE : clock.at(vector.getLong(i));
    }
  }
}
