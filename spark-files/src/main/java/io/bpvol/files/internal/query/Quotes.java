package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.columns.Columns;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A table's rows with the columns that their quotes refer to, and with their curves. Parity is
 * still to come.
 *
 * @param reason NULL, or the status of a row that has no quote
 * @param detail NULL, or what the user must fix for that status
 */
record Quotes(
    Dataset<Row> rows, QuoteColumns columns, Readings readings, Column reason, Column detail) {
  /** The cells are {@link PlannedRows}. */
  static Quotes of(Plan plan, Dataset<Row> cells, Map<Setting, Table> curves) throws IOException {
    Readings readings = Readings.of(plan, cells);
    QuoteColumns quote = readings.quote();
    Dataset<Row> rows =
        (plan.options().fillsDown() ? FillDown.of(plan, cells) : cells)
            .select(Columns.of(List.of(col("*")), readings.computed().toArray(Column[]::new)));
    Column rowError = readings.firstRowError();
    Column isCrossed =
        quote.bidAndAsk().isEmpty()
            ? lit(false)
            : quote.spread().lt(0).and(quote.price().isNotNull());
    Column reason = when(rowError.isNotNull(), Summary.UNREADABLE).when(isCrossed, Summary.CROSSED);
    if (plan.usesCurve()) {
      CurveJoin join = new CurveJoin(plan, quote, curves);
      return new Quotes(
          join.addedTo(rows),
          quote.forSwaptions(),
          readings,
          coalesce(reason, join.reason()),
          coalesce(rowError, join.detail()));
    }
    return new Quotes(
        plan.has(Role.T) ? rows : rows.withColumn(QuoteReader.YEARS, quote.term(Role.T)),
        quote,
        readings,
        reason,
        rowError);
  }

  Quotes with(Dataset<Row> otherRows) {
    return new Quotes(otherRows, columns, readings, reason, detail);
  }
}
