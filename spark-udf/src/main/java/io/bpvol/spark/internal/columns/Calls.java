package io.bpvol.spark.internal.columns;

import io.bpvol.spark.internal.version.FrameShim;
import io.bpvol.spark.internal.version.Shim;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.objects.Invoke;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.ObjectType;

/**
 * Calls of a Java object's method from generated code. Unlike a UDF, the method gets Spark's own
 * values, so no cell is copied into a String. Each task has its own copy of the object.
 */
public final class Calls {
  /**
   * Marks a target of {@link #pure} that counts its calls, so that bpvol never evaluates it once
   * for many rows.
   */
  public interface RowCounter extends Serializable {}

  private Calls() {}

  /** NULL if an argument is. */
  public static Column pure(
      Serializable target, String method, DataType result, Column... arguments) {
    return call(target, method, result, true, arguments);
  }

  /** Runs once for each row, NULLs or not: Spark may neither repeat it nor move it. */
  public static Column forEachRow(
      Serializable target, String method, DataType result, Column... arguments) {
    return call(target, method, result, false, arguments);
  }

  private static Column call(
      Serializable target, String method, DataType result, boolean isPure, Column... arguments) {
    return FrameShim.column(
        new Invoke(
            new Literal(target, new ObjectType(target.getClass())),
            method,
            result,
            Shim.seq(Stream.of(arguments).map(FrameShim::expression).toList()),
            Shim.seq(List.of()),
            /* propagateNull= */ isPure,
            /* returnNullable= */ true,
            /* isDeterministic= */ isPure));
  }
}
