package io.bpvol.spark.internal.columnar;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.ByteType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.ShortType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Reads a constant or a numeric column as doubles, with the bits of Spark's cast. NULL is NaN. */
final class NumberColumn {
  private static final int EXACT_DIGITS = 15;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, x -> 10 * x).limit(EXACT_DIGITS + 1).toArray();

  private final int ordinal;
  private final DataType type;
  private final double constant;
  private double[] values = new double[0];

  NumberColumn(Expression argument, List<Attribute> input) {
    if (argument instanceof Literal literal) {
      ordinal = -1;
      type = DataTypes.DoubleType;
      constant = literal.value() == null ? Double.NaN : (Double) literal.value();
    } else {
      Attribute column = Objects.requireNonNull(source(argument));
      ordinal = ordinal(column, input);
      type = column.dataType();
      constant = Double.NaN;
    }
  }

  /** The column that an argument is, or is a numeric cast of; else null. */
  static @Nullable Attribute source(Expression argument) {
    if (argument instanceof Cast cast
        && cast.dataType() instanceof DoubleType
        && cast.child().dataType() instanceof NumericType) {
      return cast.child() instanceof Attribute column ? column : null;
    }
    return argument instanceof Attribute column ? column : null;
  }

  static int ordinal(Attribute column, List<Attribute> input) {
    return input.stream().map(Attribute::exprId).toList().indexOf(column.exprId());
  }

  /** The array is reused, and may be longer than the batch. */
  double[] read(ColumnarBatch batch) {
    int rows = batch.numRows();
    double[] borrowed =
        ordinal >= 0 && type instanceof DoubleType ? HeapDoubles.of(batch.column(ordinal)) : null;
    if (borrowed != null) {
      return borrowed;
    }
    if (values.length < rows) {
      values = new double[rows];
      Arrays.fill(values, constant);
    }
    if (ordinal >= 0) {
      ColumnVector vector = batch.column(ordinal);
      if (type instanceof DoubleType && !vector.hasNull()) {
        copy(vector, values, rows);
      } else {
        for (int i = 0; i < rows; i++) {
          values[i] = vector.isNullAt(i) ? Double.NaN : get(vector, i);
        }
      }
    }
    return values;
  }

  private static void copy(ColumnVector vector, double[] values, int rows) {
    for (int i = 0; i < rows; i++) {
      values[i] = vector.getDouble(i);
    }
  }

  private double get(ColumnVector vector, int row) {
    if (type instanceof DoubleType) {
      return vector.getDouble(row);
    } else if (type instanceof FloatType) {
      return vector.getFloat(row);
    } else if (type instanceof IntegerType) {
      return vector.getInt(row);
    } else if (type instanceof LongType) {
      return (double) vector.getLong(row);
    } else if (type instanceof ShortType) {
      return vector.getShort(row);
    } else if (type instanceof ByteType) {
      return vector.getByte(row);
    }
    DecimalType decimal = (DecimalType) type;
    Decimal value = vector.getDecimal(row, decimal.precision(), decimal.scale());
    // Both are exact doubles, so their quotient is the nearest one.
    return decimal.precision() <= EXACT_DIGITS
            && value.scale() >= 0
            && value.scale() <= EXACT_DIGITS
        ? value.toUnscaledLong() / POWERS_OF_TEN[value.scale()]
        : value.toDouble();
  }
}
