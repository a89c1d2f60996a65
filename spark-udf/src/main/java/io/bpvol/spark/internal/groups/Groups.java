package io.bpvol.spark.internal.groups;

import static org.apache.spark.sql.functions.col;

import io.bpvol.spark.internal.session.Settings;
import io.bpvol.spark.internal.version.FrameShim;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.expressions.Window;

/**
 * Applies a {@link GroupFunction} to a DataFrame.
 *
 * <p>To the optimiser the call is a window over whole groups. So Spark's own rules take filters on
 * the keys down to the scan, and prune the results that nobody uses. {@link GroupStrategy} then
 * plans it as operators that shuffle one record for each group.
 */
public final class Groups {
  private Groups() {}

  /** Returns the rows with a column for each of the function's results, named with a prefix. */
  public static Dataset<Row> apply(
      Dataset<Row> rows,
      List<Column> keys,
      GroupFunction function,
      List<Column> arguments,
      String prefix) {

    List<Column> inputs = new ArrayList<>(List.of(col("*")));
    // A constant key would keep Spark from taking any filter below the window.
    List<Column> varying = new ArrayList<>();
    for (Column key : keys) {
      if (isColumn(key) || !rows.select(key).queryExecution().analyzed().references().isEmpty()) {
        varying.add(named(key, prefix, inputs));
      }
    }
    List<Expression> values =
        arguments.stream().map(each -> FrameShim.expression(named(each, prefix, inputs))).toList();
    int maxRows = Settings.MAX_ROWS.count(rows.sparkSession().sessionState().conf());
    var groups = Window.partitionBy(varying.toArray(Column[]::new));
    Stream<Column> results =
        Stream.of(function.results().fieldNames())
            .map(
                name ->
                    FrameShim.column(
                            new GroupResult(new GroupCall(function, List.of(name), maxRows), values)
                                .toAggregateExpression())
                        .over(groups)
                        .as(prefix + name));
    return rows.select(inputs.toArray(Column[]::new))
        .select(Stream.concat(Stream.of(col("*")), results).toArray(Column[]::new));
  }

  /** Returns a plain column with a value, which it adds to the inputs unless it is one already. */
  private static Column named(Column value, String prefix, List<Column> inputs) {
    if (isColumn(value)) {
      return value;
    }
    String name = prefix + "input" + inputs.size();
    inputs.add(value.as(name));
    return col(name);
  }

  private static boolean isColumn(Column value) {
    return FrameShim.expression(value) instanceof UnresolvedAttribute column
        && column.nameParts().size() == 1;
  }
}
