package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.date_add;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.rint;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.settings.Setting;
import java.io.IOException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Gives each option the discount factor to its expiry, on its day's curve. */
record DiscountJoin(Plan plan, QuoteColumns quote, OtherTables others) {
  static final String FACTOR = "_curve_discount";

  private static final String CURVE = "_discount_curve";

  /** It keeps an absurd time from overflowing a date. */
  private static final double MAX_YEARS = 1000;

  /** The rows have their times to expiry. */
  Dataset<Row> addedTo(Dataset<Row> rows) throws IOException {
    Column years = least(greatest(quote.t().cast("double"), lit(0.0)), lit(MAX_YEARS));
    Column expiry = date_add(col(CURVE).getField("date"), rint(years.multiply(365)).cast("int"));
    return table()
        .joinedTo(rows, CurveTable.Lookup.of(plan, quote), CURVE)
        .withColumn(FACTOR, call_function("discount_factor", col(CURVE), expiry));
  }

  /** Returns NULL for an option that has its discount, or that lacks a time. */
  Column reason() {
    return when(
        quote.discount().isNull().and(quote.t().isNotNull()),
        when(col(CURVE).isNull(), Summary.NO_CURVE).otherwise(Summary.BAD_CURVE));
  }

  /** Returns NULL, or why an option's curve cannot be used. */
  Column detail() {
    Column asOf = quote.terms().get(Role.AS_OF);
    Column day = asOf == null ? col(CURVE).getField("date") : asOf.cast("date");
    return when(quote.discount().isNull(), table().error(col(CURVE), day, asOf != null));
  }

  private CurveTable table() {
    return new CurveTable(
        new PlannedFile(others.file(Setting.DISCOUNT_CURVE), Setting.DISCOUNT_CURVE.toString()),
        plan.curve(Setting.DISCOUNT_CURVE),
        CurveTable.constantDay(quote),
        null);
  }
}
