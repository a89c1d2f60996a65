package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.internal.listed.Contracts;
import io.bpvol.spark.internal.columns.Columns;
import java.io.IOException;
import java.util.List;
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
  /**
   * The cells are {@link PlannedRows}.
   *
   * @param joinsFutures false to leave every forward to parity, which saves a pass for a sample
   */
  static Quotes of(Plan plan, Dataset<Row> cells, OtherTables others, boolean joinsFutures)
      throws IOException {
    Quotes read = read(plan, cells, others.contracts());
    QuoteColumns quote = read.columns;
    if (plan.usesCurve()) {
      CurveJoin join = new CurveJoin(plan, quote, others.files());
      return new Quotes(
              join.addedTo(read.rows),
              quote.forSwaptions(),
              read.readings,
              read.reason,
              read.detail)
          .or(join.reason(), join.detail());
    }
    Dataset<Row> rows = read.rows;
    if (plan.usesFutures()) {
      rows =
          joinsFutures
              ? new FuturesJoin(plan, quote, others).addedTo(rows)
              : rows.withColumn(FuturesJoin.PRICE, lit(null).cast("double"));
    }
    rows = plan.has(Role.T) ? rows : rows.withColumn(QuoteReader.YEARS, quote.term(Role.T));
    if (!plan.usesDiscountCurve()) {
      return read.with(rows);
    }
    DiscountJoin join = new DiscountJoin(plan, quote, others);
    return read.with(join.addedTo(rows)).or(join.reason(), join.detail());
  }

  /** Returns the quotes as far as their own cells give them. */
  static Quotes read(Plan plan, Dataset<Row> cells, Contracts contracts) {
    Readings readings = Readings.of(plan, cells, contracts);
    QuoteColumns quote = readings.quote();
    Dataset<Row> rows = plan.options().fillsDown() ? FillDown.of(plan, cells) : cells;
    for (List<Column> stage : readings.computed()) {
      rows = rows.select(Columns.of(List.of(col("*")), stage.toArray(Column[]::new)));
    }
    Column rowError = readings.firstRowError();
    Column isCrossed =
        quote.bidAndAsk().isEmpty()
            ? lit(false)
            : quote.spread().lt(0).and(quote.price().isNotNull());
    Column reason = when(rowError.isNotNull(), Summary.UNREADABLE).when(isCrossed, Summary.CROSSED);
    if (!plan.isListed()) {
      return new Quotes(rows, quote, readings, reason, rowError);
    }
    return new Quotes(
        rows,
        quote,
        readings,
        coalesce(ListedColumns.reasonBeforeReading(), reason, ListedColumns.reason(plan, quote)),
        coalesce(ListedColumns.detail(plan, quote), rowError));
  }

  private Quotes or(Column laterReason, Column laterDetail) {
    return new Quotes(
        rows, columns, readings, coalesce(reason, laterReason), coalesce(detail, laterDetail));
  }

  Quotes with(Dataset<Row> otherRows) {
    return new Quotes(otherRows, columns, readings, reason, detail);
  }
}
