package io.bpvol.spark.internal.expressions;

import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.internal.rates.Pillars;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.kernels.CurveStruct;
import io.bpvol.spark.internal.kernels.GroupCurves;
import io.bpvol.spark.internal.kernels.GroupRows;
import io.bpvol.spark.internal.kernels.KnownWords;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Reads an aggregate's arguments as {@link GroupRows} keeps them. Spark generates no code for them,
 * so constants are converted once, and columns of numbers are read unboxed. It serves one thread.
 */
public final class ArgumentReader {
  private static final int CONSTANT = -1;
  private static final int EVALUATED = -2;
  private static final double UNUSABLE = Double.POSITIVE_INFINITY;

  private final KnownWords conventions = KnownWords.conventions();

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
      if (arguments[i] instanceof Literal literal && kinds[i] != Kind.CURVE) {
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

  /** Returns a row's arguments, in an array that the next call overwrites, and keeps its curves. */
  public double[] read(InternalRow row, @Nullable GroupCurves curves) {
    for (int i = 0; i < values.length; i++) {
      int ordinal = ordinals[i];
      if (ordinal >= 0) {
        values[i] = row.isNullAt(ordinal) ? Double.NaN : row.getDouble(ordinal);
      } else if (ordinal == EVALUATED) {
        Object value = arguments[i].eval(row);
        values[i] =
            curves != null && value instanceof InternalRow curve
                ? kept(i, curve, curves)
                : converted(i, value);
      }
    }
    return values;
  }

  private static double kept(int argument, InternalRow stored, GroupCurves curves) {
    Pillars curve = CurveStruct.read(stored);
    if (curve == null) {
      return UNUSABLE;
    }
    curves.add(argument, curve);
    return 0;
  }

  @SuppressWarnings("EnumOrdinal")
  private double converted(int argument, @Nullable Object value) {
    if (value == null) {
      return Double.NaN;
    }
    if (kinds[argument] == Kind.CONVENTION) {
      return conventions.read((UTF8String) value) instanceof SwapConvention known
          ? (double) known.code
          : UNUSABLE;
    }
    Object meaning = kinds[argument].convert(value, clocks[argument]);
    if (meaning instanceof Long time) {
      return time == Timestamps.NONE
          ? UNUSABLE
          : Tenors.isTenor(time) ? Tenors.code(time) : Timestamps.day(time);
    }
    return meaning == null
        ? Double.NaN
        : meaning instanceof Enum<?> word ? word.ordinal() : (Double) meaning;
  }
}
