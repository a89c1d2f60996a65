package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.NumberCells;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.plan.FuturesPlan;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.query.ContractLookup.Term;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.version.FrameShim;
import java.io.IOException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StringType;

/** Gives each listed option the price of its future on its day, from the input or another file. */
record FuturesJoin(Plan plan, QuoteColumns quote, OtherTables others) {
  /** NULL if the future has no price that day, or several. */
  static final String PRICE = "_future_price";

  private static final String DAY = "_future_day";
  private static final String FUTURE = "_future";

  Dataset<Row> addedTo(Dataset<Row> rows) throws IOException {
    FuturesPlan layout = plan.options().has(Setting.FUTURES) ? plan.futures() : null;
    Column date = quote.terms().get(Role.AS_OF);
    boolean isByDay = date != null && (layout == null || layout.asOf() != null);
    Column day = (date != null && isByDay ? date : lit(null)).cast("date");
    Dataset<Row> prices =
        layout != null
            ? inFile(layout, isByDay)
            : rows.where(ListedColumns.of(Term.IS_FUTURE).and(col(Table.ROW_ERROR).isNull()))
                .select(
                    day.as(DAY), ListedColumns.of(Term.FUTURE).as(FUTURE), quote.price().as(PRICE));
    Column price = nanvl(col(PRICE).cast("double"), lit(null));
    Dataset<Row> single =
        prices
            .repartition(1)
            .groupBy(DAY, FUTURE)
            .agg(when(min(price).equalTo(max(price)), min(price)).as(PRICE));
    return rows.join(
        FrameShim.frame(rows.sparkSession(), single.queryExecution().analyzed()).hint("broadcast"),
        day.eqNullSafe(col(DAY)).and(ListedColumns.of(Term.FUTURE).equalTo(col(FUTURE))),
        "left");
  }

  private Dataset<Row> inFile(FuturesPlan layout, boolean isByDay) throws IOException {
    PlannedFile file = new PlannedFile(others.file(Setting.FUTURES), Setting.FUTURES.toString());
    Column date = layout.asOf() == null ? lit(null) : file.dates(layout.asOf(), layout.reading());
    Column terms =
        new ContractLookup(others.contracts(), plan.options().strikeScales())
            .of(
                file.cell(layout.product()),
                layout.month() == null ? lit(null) : file.cell(layout.month()),
                lit("future"),
                date,
                lit(null));
    Column cell = file.cell(layout.price());
    Column price =
        file.type(layout.price()) instanceof StringType
            ? NumberCells.doubles(
                cell,
                terms.getField(Term.PRICE_TICKS.fieldName()),
                PlannedFile.numbers(layout.reading(), plan.unit()),
                Suffix.LETTER)
            : cell;
    return file.table()
        .rows()
        .where(col(Table.ROW_ERROR).isNull())
        .select(
            (isByDay ? date : lit(null)).cast("date").as(DAY),
            terms.getField(Term.FUTURE.fieldName()).as(FUTURE),
            price.as(PRICE));
  }
}
