package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min_by;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.upper;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Suffix;
import io.bpvol.files.internal.cells.TextCells;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.plan.CurvePlan;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.table.Table;
import io.bpvol.spark.internal.columns.Calls;
import io.bpvol.spark.internal.columns.Columns;
import io.bpvol.spark.internal.columns.SwapCells;
import io.bpvol.spark.internal.version.FrameShim;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Builds the curves of a file of discount factors or of par swap rates, inside the query.
 *
 * @param givenDay the trades' as-of date, if it is a constant
 * @param discounting for a projection curve, the table of the discount curves; else null
 */
record CurveTable(
    PlannedFile file,
    CurvePlan layout,
    @Nullable Column givenDay,
    @Nullable CurveTable discounting) {
  /**
   * The join keys.
   *
   * @param day null if the rows have none
   * @param keys by the name of the trades' column
   * @param convention null if the file has only one curve that could discount
   */
  record Lookup(@Nullable Column day, Map<String, Column> keys, @Nullable Column convention) {
    static Lookup of(Plan plan, QuoteColumns quote) {
      Map<String, Column> keys = new HashMap<>();
      for (int i = 0; i < plan.columns().size(); i++) {
        keys.put(plan.columns().get(i).name(), Table.column(i));
      }
      Column date = quote.terms().get(Role.AS_OF);
      return new Lookup(
          date == null ? null : date.cast("date"), keys, quote.terms().get(Role.CONVENTION));
    }
  }

  /** Returns the trades' as-of date if it is a constant, and else null. */
  static @Nullable Column constantDay(QuoteColumns quote) {
    Column date = quote.terms().get(Role.AS_OF);
    return date != null && FrameShim.expression(date) instanceof Literal ? date.cast("date") : null;
  }

  private static final String DAY = "_day";
  private static final String CURVE = "_curve";
  private static final String CONVENTION = "_convention";
  private static final String DISCOUNTING = "_discounting";
  private static final String OTHER_DAY = "other_day";
  private static final String SEVERAL = "several_curves";

  /** Larger files are joined by a shuffle. Parquet may hold a hundred times its size in curves. */
  private static final long MAX_BROADCAST_TEXT_BYTES = 32 << 20;

  private static final long MAX_BROADCAST_BINARY_BYTES = 512 << 10;

  /** One task builds these curves in less time than it takes to shuffle them. */
  private static final long MAX_BYTES_FOR_ONE_TASK = 128 << 10;

  static boolean isSmall(Table table) {
    return table.bytes()
        < (table.isPlainText() ? MAX_BROADCAST_TEXT_BYTES : MAX_BROADCAST_BINARY_BYTES);
  }

  /** Returns the rows with their curves, or NULL, in a column of some name. */
  Dataset<Row> joinedTo(Dataset<Row> rows, Lookup lookup, String name) throws IOException {
    List<Column> rowKeys = new ArrayList<>();
    List<Column> curveKeys = new ArrayList<>();
    if (lookup.day != null) {
      rowKeys.add(lookup.day);
      curveKeys.add(col(DAY));
    }
    for (String key : layout.sharedKeys()) {
      Column match = lookup.keys.get(layout.keys().get(key));
      if (match != null) {
        rowKeys.add(key(key, match));
        curveKeys.add(col(keyName(key)));
      }
    }
    if (layout.swaps() != null && lookup.convention != null) {
      UnaryOperator<Column> market =
          discounting == null ? TextCells.CURRENCY::of : TextCells.CONVENTION::of;
      rowKeys.add(market.apply(lookup.convention));
      curveKeys.add(market.apply(col(CONVENTION)));
    }
    Dataset<Row> curves =
        FrameShim.frame(rows.sparkSession(), oneForEach(curveKeys).queryExecution().analyzed())
            .toDF(
                IntStream.rangeClosed(0, curveKeys.size())
                    .mapToObj(i -> name + (i < curveKeys.size() ? i : ""))
                    .toArray(String[]::new));
    Column same =
        IntStream.range(0, curveKeys.size())
            .mapToObj(i -> rowKeys.get(i).eqNullSafe(col(name + i)))
            .reduce(lit(true), Column::and);
    // A broadcast join streams the rows in their order, and copies no curve.
    return rows.join(curves.hint(isSmall(table()) ? "broadcast" : "merge"), same, "left");
  }

  /** Returns some keys, then one curve. Among par curves, an overnight rate's comes first. */
  private Dataset<Row> oneForEach(List<Column> keys) throws IOException {
    Column curve = col(CURVE);
    if (layout.swaps() == null && keys.size() > layout.keys().size()) {
      return curves().select(Columns.of(keys, curve));
    }
    Column isTermRate =
        layout.swaps() == null
            ? lit(false)
            : coalesce(SwapCells.hasTermRate(col(CONVENTION)), lit(true));
    return curves()
        .groupBy(Columns.of(keys))
        .agg(
            min_by(curve, isTermRate).as(CURVE),
            count(curve).equalTo(1).or(count_if(not(isTermRate)).equalTo(1)).as("_is_one"))
        .withColumn(CURVE, unless(col("_is_one").or(curve.isNull()), SEVERAL))
        .drop("_is_one");
  }

  /** Returns the day, the keys, for par rates the convention's name, and the curve. */
  private Dataset<Row> curves() throws IOException {
    List<Column> groups = new ArrayList<>(List.of(day().as(DAY)));
    layout.keys().keySet().forEach(key -> groups.add(key(key, cell(key)).as(keyName(key))));
    Dataset<Row> rows =
        table().bytes() < MAX_BYTES_FOR_ONE_TASK ? table().rows().coalesce(1) : table().rows();
    CurvePlan.ParSwaps swaps = layout.swaps();
    Column built;
    if (swaps == null) {
      built = call_function("discount_curve", date(layout.pillar()), values(Unit.DECIMAL));
    } else {
      Column convention =
          swaps.hasOneConvention()
              ? lit(swaps.convention())
              : cell(swaps.convention()).cast("string");
      groups.add(TextCells.CONVENTION.of(convention).as(CONVENTION));
      if (discounting != null) {
        Map<String, Column> keys = new HashMap<>();
        layout.sharedKeys().forEach(key -> keys.put(layout.keys().get(key), cell(key)));
        rows = discounting.joinedTo(rows, new Lookup(day(), keys, convention), DISCOUNTING);
      }
      built =
          call_function(
              "par_curve",
              values(swaps.unit()).divide(swaps.unit().one()),
              // A row without a date must reach the check below.
              coalesce(day(), lit(LocalDate.EPOCH)),
              TextCells.TENOR.of(cell(layout.pillar())),
              convention,
              discounting == null ? lit(null) : col(DISCOUNTING));
    }
    Column curve = col(CURVE);
    Column day = layout.asOf() == null ? curve.getField("date") : col(DAY);
    Column isKnown =
        day.isNotNull()
            .or(Calls.pure(new NoDate(), "reject", DataTypes.BooleanType, lit(table().name())));
    return rows.groupBy(Columns.of(groups))
        .agg(built.as(CURVE))
        .where(curve.isNotNull())
        .withColumn(DAY, when(isKnown, day))
        .withColumn(
            CURVE,
            unless(
                col(DAY)
                    .equalTo(curve.getField("date"))
                    .or(curve.getField("status").notEqual("ok")),
                OTHER_DAY));
  }

  /** Returns NULL for a usable curve; else why it cannot be used, in words. */
  Column error(Column curve, Column day, boolean byDay) {
    Column status = curve.getField("status");

    Column meaning =
        when(status.equalTo(SEVERAL), whySeveral(byDay))
            .when(status.equalTo(OTHER_DAY), "its first date is not its as-of date")
            .otherwise(SwapCells.meaning(curve));
    return when(
        status.notEqual("ok"),
        concat(
            lit("In " + table().name() + ", the curve of "),
            day.cast("string"),
            lit(" cannot be used: "),
            meaning));
  }

  private String whySeveral(boolean byDay) {
    if (!byDay && layout.asOf() != null) {
      return "the file holds several days or curves, and the trades have no date. Set --as-of to a column, or to a date such as 2025-01-15";
    }
    List<String> others = new ArrayList<>(layout.keys().keySet());
    others.removeAll(layout.sharedKeys());
    return others.isEmpty()
        ? "its currency has several term rates and no overnight rate to discount with. Add the overnight swaps, or keep one curve in the file"
        : "there are several, told apart by %s. Give the trades such a column, or keep one curve in the file"
            .formatted(String.join(", ", others));
  }

  private static Column unless(Column isRight, String status) {
    return when(isRight, col(CURVE)).otherwise(col(CURVE).withField("status", lit(status)));
  }

  /** A trade that changes a term of its convention still has that convention's curve. */
  private static Column key(String name, Column cell) {
    return Names.stem(name).equals("convention")
        ? TextCells.CONVENTION.of(cell)
        : upper(trim(cell.cast("string")));
  }

  private String keyName(String key) {
    return "_key" + List.copyOf(layout.keys().keySet()).indexOf(key);
  }

  /** Returns NULL where discount factors have no column for it. */
  private Column day() {
    String asOf = layout.asOf();
    if (asOf != null || layout.swaps() == null) {
      return (asOf == null ? lit(null) : date(asOf)).cast("date");
    }
    if (givenDay == null) {
      throw new UserError(
          "%s holds par rates, but not their date. Add a column as_of to it, or set --as-of to a date such as 2025-01-15.",
          table().name());
    }
    return givenDay;
  }

  private Column date(String name) {
    return file.dates(name, layout.reading());
  }

  /** What cannot be read must spoil its curve, not drop out of it. */
  private Column values(Unit unit) {
    Column value =
        CellReader.doubles(
            file.indexOf(layout.value()),
            file.type(layout.value()),
            PlannedFile.numbers(layout.reading(), unit),
            Suffix.NONE);
    Column unreadable = lit(Double.NEGATIVE_INFINITY);
    return when(col(Table.ROW_ERROR).isNull(), nanvl(value, unreadable)).otherwise(unreadable);
  }

  private Column cell(String name) {
    return file.cell(name);
  }

  private Table table() {
    return file.table();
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
