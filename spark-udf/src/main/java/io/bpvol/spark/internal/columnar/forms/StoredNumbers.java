package io.bpvol.spark.internal.columnar.forms;

import io.bpvol.internal.conventions.Decimals;
import java.util.Objects;
import org.apache.spark.sql.types.ByteType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.ShortType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** A numeric column, with the bits of Spark's cast to a double. A date is its day's number. */
final class StoredNumbers implements Form.Numbers {
  private final int ordinal;
  private final DataType type;
  private double[] values = new double[0];
  private @Nullable ColumnVector last;

  StoredNumbers(int ordinal, DataType type) {
    this.ordinal = ordinal;
    this.type = type;
  }

  @Override
  public double[] read(ColumnarBatch batch) {
    int rows = batch.numRows();
    ColumnVector vector = batch.column(ordinal);
    last = vector;
    double[] borrowed = type instanceof DoubleType ? HeapDoubles.of(vector) : null;
    if (borrowed != null && !vector.hasNull()) {
      return borrowed;
    }
    values = values.length < rows ? new double[rows] : values;
    if (borrowed != null) {
      System.arraycopy(borrowed, 0, values, 0, rows);
      markNulls(vector, values, rows);
    } else if (type instanceof DoubleType) {
      copy(vector, values, rows);
    } else {
      for (int i = 0; i < rows; i++) {
        values[i] = vector.isNullAt(i) ? Double.NaN : get(vector, i);
      }
    }
    return values;
  }

  @Override
  public boolean isNull(int row) {
    return Objects.requireNonNull(last).isNullAt(row);
  }

  private static void markNulls(ColumnVector vector, double[] values, int rows) {
    for (int i = 0; i < rows; i++) {
      if (vector.isNullAt(i)) {
        values[i] = Double.NaN;
      }
    }
  }

  private static void copy(ColumnVector vector, double[] values, int rows) {
    for (int i = 0; i < rows; i++) {
      values[i] = vector.isNullAt(i) ? Double.NaN : vector.getDouble(i);
    }
  }

  private double get(ColumnVector vector, int row) {
    if (type instanceof IntegerType || type instanceof DateType) {
      return vector.getInt(row);
    } else if (type instanceof FloatType) {
      return vector.getFloat(row);
    } else if (type instanceof LongType) {
      return (double) vector.getLong(row);
    } else if (type instanceof ShortType) {
      return vector.getShort(row);
    } else if (type instanceof ByteType) {
      return vector.getByte(row);
    }
    DecimalType decimal = (DecimalType) type;
    Decimal value = vector.getDecimal(row, decimal.precision(), decimal.scale());
    return decimal.precision() <= Decimals.EXACT_DIGITS
            && value.scale() >= 0
            && value.scale() <= Decimals.EXACT_DIGITS
        ? Decimals.scaled(value.toUnscaledLong(), value.scale())
        : value.toDouble();
  }
}
