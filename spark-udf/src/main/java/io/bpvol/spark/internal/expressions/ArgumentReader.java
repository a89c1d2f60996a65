package io.bpvol.spark.internal.expressions;

import io.bpvol.internal.conventions.WallClock;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.kernels.GroupRows;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.jspecify.annotations.Nullable;

/**
 * Reads an aggregate's arguments as {@link GroupRows} keeps them. Spark generates no code for them,
 * so constants are converted once, and columns of numbers are read unboxed. It serves one thread.
 */
public final class ArgumentReader {
  private static final int CONSTANT = -1;
  private static final int EVALUATED = -2;

  private final Expression[] arguments;
  private final Kind[] kinds;
  private final WallClock[] clocks;

  /** For each argument, the ordinal of its column of numbers, or else how it is read. */
  private final int[] ordinals;

  private final double[] values;

  /** The arguments must be bound to the input's columns. */
  public ArgumentReader(List<Expression> bound, IntFunction<Kind> kindOf, WallClock[] clocks) {
    this.clocks = clocks;
    arguments = bound.toArray(Expression[]::new);
    kinds = new Kind[arguments.length];
    ordinals = new int[arguments.length];
    values = new double[arguments.length];
    for (int i = 0; i < arguments.length; i++) {
      kinds[i] = kindOf.apply(i);
      if (arguments[i] instanceof Literal literal) {
        ordinals[i] = CONSTANT;
        values[i] = converted(i, literal.value());
      } else {
        ordinals[i] =
            kinds[i] == Kind.NUMBER && arguments[i] instanceof BoundReference column
                ? column.ordinal()
                : EVALUATED;
      }
    }
  }

  /** Returns a row's arguments, in an array that the next call overwrites. */
  public double[] read(InternalRow row) {
    for (int i = 0; i < values.length; i++) {
      int ordinal = ordinals[i];
      if (ordinal >= 0) {
        values[i] = row.isNullAt(ordinal) ? Double.NaN : row.getDouble(ordinal);
      } else if (ordinal == EVALUATED) {
        values[i] = converted(i, arguments[i].eval(row));
      }
    }
    return values;
  }

  private double converted(int argument, @Nullable Object value) {
    return GroupRows.asDouble(
        value == null ? null : kinds[argument].convert(value, clocks[argument]));
  }
}
