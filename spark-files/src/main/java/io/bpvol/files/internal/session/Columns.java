package io.bpvol.files.internal.session;

import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;

/** Lists of columns, as Spark's methods take them. */
public final class Columns {
  private Columns() {}

  public static Column[] of(Column[] some, Column... more) {
    return of(List.of(some), more);
  }

  public static Column[] of(List<Column> some, Column... more) {
    return Stream.concat(some.stream(), Stream.of(more)).toArray(Column[]::new);
  }
}
