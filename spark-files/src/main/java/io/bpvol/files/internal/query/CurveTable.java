package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.first;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.upper;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.DateCells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.plan.CurvePlan;
import io.bpvol.files.internal.session.Calls;
import io.bpvol.files.internal.session.Columns;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.rates.Curve;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.unsafe.types.UTF8String;

/** Builds the curves of a file of discount factors, inside the query. */
record CurveTable(Table table, CurvePlan layout) {
  static final String DAY = "_day";
  static final String CURVE = "_curve";

  private static final String OTHER_DAY = "other_day";
  private static final String SEVERAL = "several_curves";

  /** Larger files are joined by a shuffle. Parquet may hold a hundred times its size in curves. */
  private static final long MAX_BROADCAST_TEXT_BYTES = 32 << 20;

  private static final long MAX_BROADCAST_BINARY_BYTES = 512 << 10;

  static boolean isSmall(Table table) {
    return table.bytes()
        < (table.isPlainText() ? MAX_BROADCAST_TEXT_BYTES : MAX_BROADCAST_BINARY_BYTES);
  }

  static Column key(Column cell) {
    return upper(trim(cell.cast("string")));
  }

  /**
   * Returns {@link #DAY} if the trades have days, then the shared keys, then one {@link #CURVE}.
   */
  Dataset<Row> curves(boolean byDay) throws IOException {
    List<String> keys = List.copyOf(layout.keys().keySet());
    List<Column> groups =
        new ArrayList<>(
            List.of(
                (layout.asOf() == null ? lit(null) : date(layout.asOf())).cast("date").as(DAY)));
    keys.forEach(key -> groups.add(key(Table.column(indexOf(key))).as("_key" + keys.indexOf(key))));
    Column curve = col(CURVE);
    Column day = layout.asOf() == null ? curve.getField("date") : col(DAY);
    Column isKnown =
        day.isNotNull()
            .or(Calls.pure(new NoDate(), "reject", DataTypes.BooleanType, lit(table.name())));
    Dataset<Row> built =
        table
            .rows()
            .groupBy(Columns.of(groups))
            .agg(call_function("discount_curve", date(layout.date()), factor()).as(CURVE))
            .where(curve.isNotNull())
            .withColumn(DAY, when(isKnown, day))
            .withColumn(
                CURVE,
                unless(
                    col(DAY)
                        .equalTo(curve.getField("date"))
                        .or(curve.getField("status").notEqual("ok")),
                    OTHER_DAY));
    List<Column> shared = new ArrayList<>(byDay ? List.of(col(DAY)) : List.of());
    layout.sharedKeys().forEach(key -> shared.add(col("_key" + keys.indexOf(key))));
    if (shared.size() < groups.size()) {
      built =
          built
              .groupBy(Columns.of(shared))
              .agg(first(curve).as(CURVE), count(curve).as("_count"))
              .withColumn(CURVE, unless(col("_count").leq(1), SEVERAL));
    }
    return built.select(Columns.of(shared, curve));
  }

  /** Returns NULL for a usable curve; else why it cannot be used, in words. */
  Column error(Column curve, Column day, boolean byDay) {
    Column status = curve.getField("status");
    List<String> others =
        layout.keys().keySet().stream().filter(key -> !layout.sharedKeys().contains(key)).toList();
    String several =
        byDay || layout.asOf() == null
            ? "there are several, told apart by %s. Give the trades such a column, or keep one curve in the file"
                .formatted(String.join(", ", others))
            : "the file holds several days or curves, and the trades have no date. Set --as-of to a column, or to a date such as 2025-01-15";
    Column meaning =
        when(status.equalTo(SEVERAL), several)
            .when(status.equalTo(OTHER_DAY), "its first date is not its as-of date");
    for (Curve.Fault fault : Curve.Fault.values()) {
      meaning = meaning.when(status.equalTo(fault.name().toLowerCase(Locale.ROOT)), fault.meaning);
    }
    return when(
        status.notEqual("ok"),
        concat(
            lit("In " + table.name() + ", the curve of "),
            day.cast("string"),
            lit(" cannot be used: "),
            meaning));
  }

  private static Column unless(Column isRight, String status) {
    return when(isRight, col(CURVE)).otherwise(col(CURVE).withField("status", lit(status)));
  }

  private Column date(String name) {
    Column cell = Table.column(indexOf(name));
    return table.type(indexOf(name)) instanceof DateType
        ? cell
        : new DateCells(Options.dates(layout.reading().get(Setting.DATE_FORMAT)), false)
            .of(cell.cast("string"));
  }

  /** What cannot be read must spoil its curve, not drop out of it. */
  private Column factor() {
    int column = indexOf(layout.discount());
    Numbers numbers =
        new Numbers(layout.reading().getOrDefault(Setting.DECIMAL, ".").charAt(0), Unit.DECIMAL);
    Column value = Readings.doubles(column, table.type(column), numbers, Suffix.NONE);
    return when(col(Table.FAULT).isNull(), nanvl(value, lit(-1.0))).otherwise(-1.0);
  }

  private int indexOf(String name) {
    int index = table.names().stream().map(Names::folded).toList().indexOf(Names.folded(name));
    if (index < 0) {
      throw new UserError(
          "%s has no column '%s', but the plan lists it under \"curve\" or \"projection\". Add it to the file, or make the plan again with inspect.",
          table.name(), name);
    }
    return index;
  }

  /** Generated code calls this. */
  public record NoDate() implements Serializable {
    @SuppressWarnings("DoNotCallSuggester")
    public boolean reject(UTF8String file) {
      throw new UserError(
          "%s has rows whose as-of date is empty or unreadable, so any curve may lack them. Fix the file.",
          file);
    }
  }
}
