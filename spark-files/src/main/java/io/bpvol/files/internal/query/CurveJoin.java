package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.translate;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.upper;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.plan.CurvePlan;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.SwapConvention;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Joins each trade to its day's curves, and gives its swap or the reason why it has none.
 *
 * @param files by the option that names each
 */
record CurveJoin(Plan plan, QuoteColumns quote, Map<Setting, Table> files) {
  /** Beyond those of {@code bp_vol_status}. */
  static final List<String> STATUSES =
      List.of(
          "no_curve",
          Summary.BAD_CURVE,
          "not_a_swaption",
          "not_european",
          "unknown_convention",
          "outside_calendar");

  private static final String SWAP = "_swap";

  /** An expiry this soon after the curve's date may roll back to before it. */
  private static final double MAX_ROLL_YEARS = 5.0 / 365;

  static Column swap(String field) {
    return col(SWAP).getField(field);
  }

  Dataset<Row> addedTo(Dataset<Row> trades) throws IOException {
    Dataset<Row> rows = trades;
    for (Setting file : used()) {
      List<Column> keys = new ArrayList<>(plan.has(Role.AS_OF) ? List.of(day()) : List.of());
      CurvePlan layout = table(file).layout();
      for (String key : layout.sharedKeys()) {
        keys.add(
            CurveTable.key(
                Table.column(
                    plan.lookup().indexOf(Objects.requireNonNull(layout.keys().get(key))))));
      }
      Dataset<Row> curves =
          Engine.frame(
                  trades.sparkSession(),
                  table(file).curves(plan.has(Role.AS_OF)).queryExecution().analyzed())
              .toDF(
                  IntStream.rangeClosed(0, keys.size())
                      .mapToObj(i -> "_" + file + (i < keys.size() ? i : ""))
                      .toArray(String[]::new));
      Column same =
          IntStream.range(0, keys.size())
              .mapToObj(i -> keys.get(i).eqNullSafe(col("_" + file + i)))
              .reduce(lit(true), Column::and);
      // A broadcast join streams the trades in their order, and copies no curve.
      rows =
          rows.join(
              curves.hint(CurveTable.isSmall(table(file).table()) ? "broadcast" : "merge"),
              same,
              "left");
    }
    Column projection = used().size() > 1 ? curve(Setting.PROJECTION) : lit(null);
    return rows.withColumn(
        SWAP,
        when(
            not(isCap().or(isOtherStyle())),
            call_function(
                "swap_forward",
                curve(Setting.CURVE),
                quote.term(Role.EXPIRY),
                quote.term(Role.TENOR),
                quote.term(Role.CONVENTION),
                projection)));
  }

  /** Returns NULL for a trade that has a swap. */
  Column reason() {
    Column curve = curve(Setting.CURVE);
    Column other = curve(used().get(used().size() - 1));
    Column areOk =
        curve.getField("status").equalTo("ok").and(other.getField("status").equalTo("ok"));
    Column convention = translate(upper(trim(quote.term(Role.CONVENTION))), " _", "--");
    return when(col(SWAP).isNotNull(), lit(null))
        .when(isCap(), "not_a_swaption")
        .when(isOtherStyle(), "not_european")
        .when(
            quote.terms().values().stream().map(Column::isNull).reduce(lit(false), Column::or),
            "missing")
        .when(curve.isNull().or(other.isNull()), "no_curve")
        .when(not(areOk), Summary.BAD_CURVE)
        .when(curve.getField("date").notEqual(other.getField("date")), "no_curve")
        .when(
            not(convention.isin((Object[]) SwapConvention.SPELLINGS.split(", "))),
            "unknown_convention")
        .when(
            call_function("year_fraction", curve.getField("date"), quote.term(Role.EXPIRY))
                .lt(MAX_ROLL_YEARS),
            "expired")
        .otherwise("outside_calendar");
  }

  /** Returns NULL, or why a trade's curve cannot be used. */
  Column detail() {
    boolean byDay = plan.has(Role.AS_OF);
    return coalesce(
        used().stream()
            .map(
                file ->
                    table(file)
                        .error(curve(file), byDay ? day() : curve(file).getField("date"), byDay))
            .toArray(Column[]::new));
  }

  private List<Setting> used() {
    return plan.curves().containsKey(Setting.PROJECTION) || files.containsKey(Setting.PROJECTION)
        ? List.of(Setting.CURVE, Setting.PROJECTION)
        : List.of(Setting.CURVE);
  }

  /** One file may hold both curves, and a second file may be laid out as the first. */
  private CurveTable table(Setting file) {
    return new CurveTable(
        Objects.requireNonNull(files.getOrDefault(file, files.get(Setting.CURVE))),
        plan.curve(file));
  }

  private Column day() {
    return quote.term(Role.AS_OF).cast("date");
  }

  private static Column curve(Setting file) {
    return col("_" + file);
  }

  private Column isCap() {
    return coalesce(quote.optionType().cast("string").rlike("(?i)cap|floor"), lit(false));
  }

  private Column isOtherStyle() {
    Stream<String> european =
        Stream.of(Exercise.SPELLINGS.split(", "))
            .filter(word -> Exercise.parse(word) == Exercise.EUROPEAN);
    return coalesce(not(lower(trim(quote.exercise())).isin(european.toArray())), lit(false));
  }
}
