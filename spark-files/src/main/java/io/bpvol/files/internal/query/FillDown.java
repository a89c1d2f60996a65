package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.trim;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.columns.Calls;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Gives empty cells of the forward, the time, the dates and the smile keys the value above. */
public final class FillDown implements Serializable {
  private static final String ROW = "_row";

  private @Nullable UTF8String lastSource;
  private @Nullable Object above;

  private FillDown() {}

  /**
   * The cells are {@link PlannedRows}, in their order. No value passes from one file to the next.
   */
  static Dataset<Row> of(Plan plan, Dataset<Row> cells) {
    Column source = col(PlannedRows.SOURCE);
    Map<String, Column> filled = new LinkedHashMap<>();
    Stream.concat(
            Stream.of(Role.FWD, Role.T, Role.AS_OF, Role.EXPIRY, Role.PRODUCT, Role.MONTH)
                .map(plan::indexOf),
            plan.smileKeys().stream().map(key -> plan.lookup().indexOf(key.column())))
        .filter(column -> column >= 0)
        .forEach(
            column -> {
              Column cell = Table.column(column);
              Column isFilled = coalesce(trim(cell.cast("string")).notEqual(""), lit(false));
              DataType type = cells.schema().fields()[column].dataType();
              filled.put(
                  Names.positional(column),
                  Calls.forEachRow(new FillDown(), "next", type, source, isFilled, cell));
            });
    return cells
        .withColumn(ROW, monotonically_increasing_id())
        .repartition(source)
        .sortWithinPartitions(source, col(ROW))
        .withColumns(filled)
        .drop(ROW);
  }

  /** Generated code calls this, for one column's cells in their order. */
  public @Nullable Object next(@Nullable UTF8String source, boolean isFilled, Object cell) {
    if (!Objects.equals(source, lastSource)) {
      lastSource = source == null ? null : source.copy();
      above = null;
    }
    if (isFilled) {
      above = InternalRow.copyValue(cell);
    }
    return above;
  }
}
