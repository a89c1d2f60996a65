package io.bpvol.spark.internal.columns;

import io.bpvol.spark.internal.version.FrameShim;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.types.DataType;
import scala.Option;

/** What Spark's columns lack: lists as its methods take them, and on Spark 3.5 a lenient cast. */
public final class Columns {
  private Columns() {}

  /** Returns NULL for a value that does not fit the type. */
  public static Column tryCast(Column value, DataType type) {
    return FrameShim.column(
        new Cast(FrameShim.expression(value), type, Option.empty(), EvalMode.TRY()));
  }

  public static Column[] of(Column[] some, Column... more) {
    return of(List.of(some), more);
  }

  public static Column[] of(List<Column> some, Column... more) {
    return Stream.concat(some.stream(), Stream.of(more)).toArray(Column[]::new);
  }
}
