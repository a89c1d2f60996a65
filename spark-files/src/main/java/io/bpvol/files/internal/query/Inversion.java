package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.session.Columns;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The query that adds vols to a table. It is a function of a plan, and building it runs no job. */
public final class Inversion {
  private static final String VOL = "normal_vol";

  private final Plan plan;
  private final List<String> headers;
  private final Quotes quotes;

  private Inversion(Plan plan, List<String> headers, Quotes quotes) {
    this.plan = plan;
    this.headers = headers;
    this.quotes = quotes;
  }

  /**
   * Returns the inversion of a table, which carries the columns that the plan does not name too.
   *
   * @param curves by the option that names each
   * @param zone in which a time without an offset is shown
   */
  public static Inversion of(Plan saved, Table table, Map<Setting, Table> curves, String zone)
      throws IOException {
    Plan plan = saved.withMore(new PlannedRows(saved, table).unplanned());
    PlannedRows planned = new PlannedRows(plan, table);
    boolean mustSort =
        table.keepsOrder()
            && (plan.usesParity() || !curves.values().stream().allMatch(CurveTable::isSmall));
    Dataset<Row> cells =
        mustSort
            ? planned.of(RowOrder.source(table), RowOrder.number(table))
            : planned.of(table.rows());
    Quotes quotes = Quotes.of(plan, cells, curves);
    quotes = quotes.with(withTypedCells(quotes, new TypedCells(plan, zone)));
    if (plan.usesParity()) {
      quotes = ParityWindow.addedTo(quotes, plan);
    }
    Dataset<Row> rows = quotes.rows();
    if (hasOneSide(plan)) {
      rows =
          rows.where(
              Table.column(plan.indexOf(Role.OPTION_TYPE))
                  .equalTo(String.valueOf(plan.constantType()).toLowerCase(Locale.ROOT)));
    }
    return new Inversion(
        plan, planned.headers(), quotes.with(mustSort ? RowOrder.restored(rows) : rows));
  }

  /** Returns the result's columns for any input, without opening one. */
  public static StructType schema(Plan plan) {
    List<String> names = names(plan);
    return new StructType(
        IntStream.range(0, names.size())
            .mapToObj(
                i ->
                    DataTypes.createStructField(
                        names.get(i),
                        i < plan.columns().size()
                            ? TypedCells.type(plan.columns().get(i)).asNullable()
                            : i < names.size() - 1 ? DataTypes.DoubleType : DataTypes.StringType,
                        true))
            .toArray(StructField[]::new));
  }

  /** Returns the input's columns that a plan reads. */
  public static List<String> sources(Plan plan) {
    return PlannedRows.sources(plan);
  }

  /** Rejects a plan whose roles are neither its columns, nor constants, nor expressions of them. */
  public static void requireReadable(Plan plan) {
    new QuoteReader(
            plan,
            new Readings(plan, Collections.nCopies(plan.columns().size(), DataTypes.StringType)))
        .read();
  }

  /** Returns a column in its planned type. */
  static Column typed(int column) {
    return col("_typed" + column);
  }

  private static Dataset<Row> withTypedCells(Quotes quotes, TypedCells cells) {
    Readings readings = quotes.readings();
    Stream<Column> typed =
        IntStream.range(0, cells.plan().columns().size())
            .mapToObj(i -> cells.of(i, readings.stored(i), readings.suffix(i)).as("_typed" + i));
    return quotes.rows().select(Stream.concat(Stream.of(col("*")), typed).toArray(Column[]::new));
  }

  private static boolean hasOneSide(Plan plan) {
    return plan.isSideBySide() && plan.constantType() != null;
  }

  private static List<String> added(Plan plan) {
    List<String> names = new ArrayList<>();
    Stream.of(Role.FWD, Role.DISCOUNT)
        .filter(plan::isImplied)
        .forEach(role -> names.add("implied_" + role));
    if (!plan.has(Role.PRICE)) {
      names.addAll(List.of(VOL + "_bid", VOL + "_ask"));
    }
    names.add(VOL);
    return names;
  }

  private static List<String> names(Plan plan) {
    return Names.unique(
        Stream.of(plan.lookup().names(), added(plan), List.of("bp_vol", "bp_vol_status"))
            .flatMap(List::stream)
            .toList());
  }

  public Plan plan() {
    return plan;
  }

  /** Returns the table's headers as they were, then those of the added columns. */
  public List<String> headers() {
    return Stream.concat(headers.stream(), names(plan).stream().skip(headers.size())).toList();
  }

  /** Returns the rows that {@link #quote}, {@link #added} and {@link #status} refer to. */
  public Dataset<Row> source() {
    return quotes.rows();
  }

  public QuoteColumns quote() {
    return quotes.columns();
  }

  /** Returns one of the added columns, up to the normal vol; NULL if the plan does not add it. */
  public Column added(String name) {
    QuoteColumns quote = quote();
    return switch (added(plan).contains(name) ? name : "") {
      case "implied_fwd" -> quote.fwd();
      case "implied_discount" -> quote.discount();
      case VOL + "_bid" -> vol(quote.bidAndAsk().get(0));
      case VOL + "_ask" -> vol(when(quote.bidAndAsk().get(1).gt(0), quote.bidAndAsk().get(1)));
      case VOL -> vol(quote.price());
      default -> lit(null).cast("double");
    };
  }

  /** Returns each row's status. With a tally, computing it counts the row, which saves a pass. */
  public Column status(@Nullable Tally tally) {
    Column status = coalesce(quotes.reason(), quote().status());
    if (tally == null) {
      return status;
    }
    Column counted = tally.counting(status, quotes.detail(), quote());
    return plan.usesParity() ? tally.countingSmiles(counted, hasOneSide(plan) ? 2 : 1) : counted;
  }

  /** Returns the table's cells, in their planned types or as they were stored, then the vols. */
  public Dataset<Row> rows(boolean areTyped, @Nullable Tally tally) {
    List<Column> cells =
        IntStream.range(0, headers.size())
            .mapToObj(i -> areTyped ? typed(i) : Table.column(i))
            .toList();
    List<Column> computed =
        Stream.concat(cells.stream(), added(plan).stream().map(name -> added(name).as(name)))
            .toList();
    List<Column> kept =
        Stream.concat(cells.stream(), added(plan).stream().map(name -> col(name))).toList();
    Column bpVol =
        plan.unit() == Unit.PRICE
            ? lit(null).cast("double")
            : col(VOL).multiply(plan.unit().inBasisPoints());
    return source()
        .select(Columns.of(computed, status(tally).as("status")))
        .select(Columns.of(kept, bpVol, col("status")))
        .toDF(names(plan).toArray(String[]::new));
  }

  /** Runs through the rows for their summary alone. */
  public Summary summarize() {
    Tally tally = new Tally(source().sparkSession().sparkContext());
    source().select(status(tally)).queryExecution().toRdd().count();
    return tally.summary();
  }

  private Column vol(Column price) {
    return when(
        quotes.readings().firstFault().isNull(), quote().volAt(price, plan.options().solver()));
  }
}
