package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.last;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.table.Table;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;

/** Gives empty cells of the forward, the time, the dates and the smile keys the value above. */
final class FillDown {
  private static final String ROW = "_row";

  private FillDown() {}

  /**
   * The cells are {@link PlannedRows}, in their order. No value passes from one file to the next.
   */
  static Dataset<Row> of(Plan plan, Dataset<Row> cells) {
    WindowSpec above =
        Window.partitionBy(PlannedRows.SOURCE)
            .orderBy(ROW)
            .rowsBetween(Window.unboundedPreceding(), Window.currentRow());
    Map<String, Column> filled = new LinkedHashMap<>();
    Stream.concat(
            Stream.of(Role.FWD, Role.T, Role.AS_OF, Role.EXPIRY).map(plan::indexOf),
            plan.smileKeys().stream().map(key -> plan.lookup().indexOf(key.column())))
        .filter(column -> column >= 0)
        .forEach(
            column -> {
              Column cell = Table.column(column);
              filled.put(
                  Names.positional(column),
                  last(when(trim(cell.cast("string")).notEqual(""), cell), true).over(above));
            });
    return cells.withColumn(ROW, monotonically_increasing_id()).withColumns(filled).drop(ROW);
  }
}
