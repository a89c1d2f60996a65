package io.bpvol.files.internal.query;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.columns.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A table's cells in a plan's columns, by position, with a row for each side of a side-by-side
 * chain. The cells are as they were stored.
 */
public record PlannedRows(Plan plan, Table table) {
  /** A last column: the name of the file, where that is known. */
  static final String FILE = "_file";

  /** The same with the folder and the sheet, where cells are filled down. */
  static final String SOURCE = "_source";

  private static final String SIDE = "_side";

  /** Returns the plan with the table's other columns too, as they are stored. */
  public Plan withUnplanned() {
    return plan.withMore(unplanned());
  }

  private List<PlannedColumn> unplanned() {
    Set<String> known = plan.sources().stream().map(Names::folded).collect(toSet());
    return IntStream.range(0, table.names().size())
        .filter(i -> !FileColumns.includes(table.names().get(i)))
        .filter(i -> !known.contains(Names.folded(table.names().get(i))))
        .mapToObj(
            i ->
                new PlannedColumn(
                    table.names().get(i),
                    table.type(i).sql(),
                    Content.TEXT,
                    Map.of(Detail.OPTIONAL, "true")))
        .toList();
  }

  /** Returns each column's header as the input has it. */
  List<String> headers() {
    Map<String, Integer> indexes = indexes();
    return plan.columns().stream()
        .map(
            column -> {
              Integer index = indexes.get(Names.folded(column.name()));
              return index == null || column.details().containsKey(Detail.CALL)
                  ? column.name()
                  : table.headers().get(index);
            })
        .toList();
  }

  /** Returns the cells of the table's rows, their error, and some more functions of those rows. */
  Dataset<Row> of(Dataset<Row> rows, Column... more) {
    Map<String, Integer> indexes = indexes();
    List<Column> cells = new ArrayList<>();
    for (PlannedColumn column : plan.columns()) {
      cells.add(cell(column, indexes).as(Names.positional(cells.size())));
    }
    cells.add(col(Table.ROW_ERROR));
    cells.add(optional(indexes.get(FileColumns.FILE)).as(FILE));
    cells.add(optional(indexes.get(FileColumns.SOURCE)).as(SOURCE));
    return (plan.isSideBySide()
            ? rows.withColumn(SIDE, explode(array(lit("call"), lit("put"))))
            : rows)
        .select(Columns.of(cells, more));
  }

  private Column cell(PlannedColumn column, Map<String, Integer> indexes) {
    if (column.content() == Content.SIDE) {
      return col(SIDE);
    }
    Column call = source(column, Detail.CALL, indexes);
    return column.source(Detail.CALL).equals(column.source(Detail.PUT)) || !plan.isSideBySide()
        ? call
        : when(col(SIDE).equalTo("call"), call).otherwise(source(column, Detail.PUT, indexes));
  }

  private Column source(PlannedColumn column, Detail side, Map<String, Integer> indexes) {
    Integer index = indexes.get(Names.folded(column.source(side)));
    List<String> lacking = index == null ? List.of(table.name()) : table.absentFrom(index);
    if (!lacking.isEmpty() && !column.is(Detail.OPTIONAL)) {
      throw new UserError(
          "%s has no column '%s', but the plan lists it under \"columns\". Add it to the input, give it \"optional\": true in the plan, or make the plan again with inspect.",
          lacking.get(0), column.isHidden() ? column.name() : column.source(side));
    }
    return optional(index);
  }

  private static Column optional(@Nullable Integer index) {
    return index == null ? lit(null).cast("string") : Table.column(index);
  }

  private Map<String, Integer> indexes() {
    return IntStream.range(0, table.names().size())
        .boxed()
        .collect(toMap(i -> Names.folded(table.names().get(i)), i -> i));
  }
}
