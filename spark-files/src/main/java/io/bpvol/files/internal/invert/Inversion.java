package io.bpvol.files.internal.invert;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.chains.ParityTable;
import io.bpvol.files.internal.chains.Sides;
import io.bpvol.files.internal.chains.SmileKey;
import io.bpvol.files.internal.chains.SmilePlace;
import io.bpvol.files.internal.checks.Review;
import io.bpvol.files.internal.curves.Curves;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Invocation;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.roles.Arguments;
import io.bpvol.files.internal.roles.Mapping;
import io.bpvol.files.internal.roles.QuoteColumns;
import io.bpvol.files.internal.roles.RoleFinder;
import io.bpvol.files.internal.session.Calls;
import io.bpvol.files.internal.session.Columns;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.table.Conventions;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** The query that adds vols to a table: the one that the command and the data source both run. */
public final class Inversion {
  private static final String VOL = "normal_vol";

  private final Table table;
  private final Options options;
  private final Engine engine;
  private final Mapping mapping;
  private final Unit unit;
  private final Advice advice;
  private final Arguments arguments;
  private final QuoteColumns quote;
  private final @Nullable ParityTable parity;
  private final List<SmileKey> keys;

  /**
   * Settles each role and how its cells are written, and checks that against the prices; or
   * refuses.
   */
  public Inversion(
      Table input, @Nullable Curves curves, Invocation invocation, Engine engine, Notes notes)
      throws IOException {
    this.options = invocation.options();
    this.engine = engine;
    table = Sides.unfolded(input, options, notes);
    mapping = RoleFinder.find(table, invocation, notes);
    unit = Objects.requireNonNullElse(options.unit(), Unit.DECIMAL);
    advice = new Advice(mapping, options.unit());
    advice.refuseMixedUnits();
    arguments = new Arguments(mapping, new Conventions(table, options), unit, engine, curves);
    Review review = new Review(mapping, arguments, invocation, engine, notes);
    QuoteColumns read = review.run();
    keys = review.keys();
    parity =
        !mapping.usesParity()
            ? null
            : ParityStep.run(
                arguments.over(table.rows()).where(arguments.fault().isNull()),
                read,
                mapping,
                review,
                invocation,
                notes);
    quote =
        parity == null
            ? read
            : read.withFwd(mapping.implied().contains(Role.FWD) ? col(ParityTable.FWD) : read.fwd())
                .withDiscount(
                    mapping.implied().contains(Role.DISCOUNT)
                        ? col(ParityTable.DISCOUNT)
                        : read.discount());
  }

  /** The input, with a row for each side where calls stood beside puts. */
  public Table table() {
    return table;
  }

  /** Which column plays each role. */
  public String describe() {
    return mapping.describe();
  }

  /** The table's headers as they were, then those of the added columns. */
  public List<String> headers() {
    return Stream.concat(table.headers().stream(), names().stream().skip(table.headers().size()))
        .toList();
  }

  /** The table's cells in the given form, then the vols. */
  public Dataset<Row> rows(List<Column> cells) throws IOException {
    return withVols(cells, status());
  }

  /**
   * Each row as the solver gets it, with its vols and its {@link SmilePlace}, under fixed names.
   *
   * @param tally filled by running it, if there is one
   */
  public Dataset<Row> quotes(@Nullable Tally tally) throws IOException {
    SmilePlace place = SmilePlace.of(mapping, arguments, keys);
    Map<String, Column> added = added();
    List<Column> sides = quote.bidAndAsk();
    Column none = lit(null).cast("double");
    return source()
        .select(
            place.day().as("day"),
            place.contract().as("contract"),
            place.expiry().as("expiry"),
            place.tenor().as("tenor"),
            quote.price().try_cast("double").as("price"),
            quote.fwd().try_cast("double").as("fwd"),
            quote.strike().try_cast("double").as("strike"),
            quote.t().try_cast("double").as("t"),
            quote.optionType().cast("string").as("type"),
            quote.discount().try_cast("double").as("discount"),
            quote.exercise().cast("string").as("exercise"),
            (sides.isEmpty() ? none : sides.get(1).minus(sides.get(0))).as("spread"),
            vol(quote.price()).as("vol"),
            added.getOrDefault(VOL + "_bid", none).as("bid_vol"),
            added.getOrDefault(VOL + "_ask", none).as("ask_vol"),
            (tally == null ? status() : countedStatus(tally)).as("status"));
  }

  /** What makes a normal vol one in basis points; NaN if the forwards are no rates. */
  public double bpPerUnit(Tally tally) {
    return unit == Unit.PRICE || (options.unit() == null && tally.hasLargeForwards())
        ? Double.NaN
        : bpPerUnit();
  }

  private double bpPerUnit() {
    return Math.pow(10, Unit.BP.digits - unit.digits);
  }

  public SparkSession spark() throws IOException {
    return engine.spark();
  }

  /** The table's cells as they were, then the vols. Running it fills the tally. */
  public Dataset<Row> counted(Tally tally) throws IOException {
    return withVols(
        IntStream.range(0, table.headers().size()).mapToObj(Table::column).toList(),
        countedStatus(tally));
  }

  /** Runs through the rows for their tally alone: all of them, or the first few. */
  public Tally tally(boolean ofAllRows) throws IOException {
    Tally tally = new Tally(engine.spark().sparkContext());
    Dataset<Row> statuses = source().select(countedStatus(tally));
    if (ofAllRows) {
      statuses.queryExecution().toRdd().count();
    } else {
      statuses.takeAsList(Table.SAMPLE_ROWS);
    }
    return tally;
  }

  /** What may make plausible vols wrong. */
  public List<String> advice(Tally tally) {
    return advice.lines(tally);
  }

  private Dataset<Row> source() throws IOException {
    Dataset<Row> rows = arguments.over(table.rows());
    return parity == null ? rows : parity.joinedTo(rows);
  }

  private List<String> names() {
    return Names.unique(
        Stream.of(table.names(), added().keySet(), List.of("bp_vol", "bp_vol_status"))
            .flatMap(Collection::stream)
            .toList());
  }

  /** By name, up to the normal vol. */
  private Map<String, Column> added() {
    Map<String, Column> added = new LinkedHashMap<>();
    if (mapping.implied().contains(Role.FWD)) {
      added.put("implied_fwd", quote.fwd());
    }
    if (mapping.implied().contains(Role.DISCOUNT)) {
      added.put("implied_discount", quote.discount());
    }
    if (!quote.bidAndAsk().isEmpty()) {
      added.put(VOL + "_bid", vol(quote.bidAndAsk().get(0)));
      added.put(VOL + "_ask", vol(when(quote.bidAndAsk().get(1).gt(0), quote.bidAndAsk().get(1))));
    }
    added.put(VOL, vol(quote.price()));
    return added;
  }

  private Column vol(Column price) {
    return when(arguments.fault().isNull(), quote.volAt(price, options.solver()));
  }

  private Dataset<Row> withVols(List<Column> cells, Column status) throws IOException {
    List<Column> first = new ArrayList<>(cells);
    added().forEach((name, column) -> first.add(column.as(name)));
    List<Column> kept =
        Stream.concat(
                IntStream.range(0, cells.size()).mapToObj(Table::column),
                added().keySet().stream().map(name -> col(name)))
            .toList();
    Column bpVol = unit == Unit.PRICE ? lit(null).cast("double") : col(VOL).multiply(bpPerUnit());
    return source()
        .select(Columns.of(first, status.as("status")))
        .select(Columns.of(kept, bpVol, col("status")))
        .toDF(names().toArray(String[]::new));
  }

  private Column status() {
    return when(arguments.fault().isNull(), arguments.status(quote)).otherwise(Tally.UNREADABLE);
  }

  /** Counting on the way saves a second pass. */
  private Column countedStatus(Tally tally) {
    Column fwd = coalesce(quote.fwd().cast("double"), lit(0.0));
    return Calls.forEachRow(
        tally,
        "count",
        DataTypes.StringType,
        arguments.status(quote),
        arguments.fault(),
        fwd,
        quote.optionType().cast("string"));
  }
}
