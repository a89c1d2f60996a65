package io.bpvol.spark.internal.expressions;

import io.bpvol.internal.conventions.WallClock;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.kernels.ReusedStruct;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Calls a function's kernel where Spark generates no code. */
final class Interpreter {
  private final SqlFunction function;
  private final WallClock[] clocks;
  private final Method kernel;

  Interpreter(SqlFunction function, WallClock[] clocks) {
    this.function = function;
    this.clocks = clocks;
    int parameters = clocks.length + (function.result instanceof StructType ? 1 : 0);
    kernel =
        Stream.of(function.kernels().getMethods())
            .filter(
                method ->
                    method.getName().equals(function.sqlName())
                        && method.getParameterCount() == parameters)
            .findFirst()
            .orElseThrow();
  }

  /** From Spark's values. Null if there is no answer. */
  @Nullable Object apply(@Nullable Object[] values) {
    @Nullable Object[] converted = new Object[kernel.getParameterCount()];
    for (int i = 0; i < values.length; i++) {
      Object value = values[i];
      converted[i] =
          value == null ? function.kind(i).forNull() : function.kind(i).convert(value, clocks[i]);
    }
    if (function.result instanceof StructType struct) {
      converted[values.length] = new ReusedStruct(struct.size());
    }
    try {
      Object result = kernel.invoke(null, converted);
      return result instanceof Double number && number.isNaN() ? null : result;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The kernel of " + function.sqlName() + " failed", e);
    }
  }
}
