package io.bpvol.files.internal.query;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.checks.Summary;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Addition;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.query.ContractLookup.Term;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.listed.Contracts;
import io.bpvol.internal.surface.GoodQuotes;
import io.bpvol.spark.internal.smiles.DayFunction;
import io.bpvol.spark.internal.smiles.SmileResult;
import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The query that adds vols to a table. It is a function of a plan, and building it runs no job. */
public final class Inversion {

  private final Plan plan;
  private final List<String> headers;
  private final Vols vols;
  private final Dataset<Row> unordered;
  private final boolean mustSort;

  private Inversion(Plan plan, List<String> headers, Quotes quotes, boolean mustSort) {
    this.plan = plan;
    this.headers = headers;
    this.mustSort = mustSort;
    vols = new Vols(plan, quotes);
    unordered = vols.rows();
  }

  /**
   * Returns the inversion of a table, which carries the columns that the plan does not name too.
   *
   * @param zone in which a time without an offset is shown
   */
  public static Inversion of(Plan saved, Table table, OtherTables others, String zone)
      throws IOException {
    if ((saved.checksSmiles() || saved.options().fillsDown()) && table.isStream()) {
      throw new UserError(
          "Parity, the quality of vols and --fill-down need whole smiles, which a stream cannot give. Call invert on each batch in foreachBatch, or give --fwd and --rate.");
    }
    if (saved.adds(Addition.CONTRACT) && !saved.isListed()) {
      throw new UserError(
          "The columns of the contract need --listed. Give that too, or leave contract out of --add.");
    }
    // No filter reaches the scan of a text file, so trimming its keys loses nothing.
    Plan plan =
        new PlannedRows(saved, table)
            .withUnplanned()
            .withTrimmedKeys(column -> table.isPlainText());
    PlannedRows planned = new PlannedRows(plan, table);
    boolean shuffles =
        plan.checksSmiles()
            || plan.options().fillsDown()
            || !others.files().values().stream().allMatch(CurveTable::isSmall);
    boolean mustSort = shuffles && table.keepsOrder();
    Dataset<Row> cells =
        mustSort
            ? planned.of(RowOrder.source(table), RowOrder.number(table))
            : planned.of(table.rows());
    Quotes quotes = Quotes.of(plan, cells, others, true);
    quotes = quotes.with(withTypedCells(quotes, new TypedCells(plan, zone)));
    if (plan.checksSmiles()) {
      quotes = SmileGrouping.addedTo(quotes, plan);
    }
    Dataset<Row> rows = quotes.rows();
    if (hasOneSide(plan)) {
      rows =
          rows.where(
              Table.column(plan.indexOf(Role.OPTION_TYPE))
                  .equalTo(String.valueOf(plan.constantType()).toLowerCase(Locale.ROOT)));
    }
    return new Inversion(plan, planned.headers(), quotes.with(rows), mustSort);
  }

  /** Returns the result's columns for any input, without opening one. */
  public static StructType schema(Plan plan) {
    Stream<DataType> own =
        plan.shown().stream()
            .map(column -> TypedCells.type(plan.columns().get(column)).asNullable());
    Stream<DataType> more = VolColumn.of(plan).stream().map(VolColumn::type);
    Iterator<String> names = names(plan).iterator();
    return new StructType(
        Stream.concat(own, more)
            .map(type -> DataTypes.createStructField(names.next(), type, true))
            .toArray(StructField[]::new));
  }

  /** Rejects a plan whose roles are neither its columns, nor constants, nor expressions of them. */
  public static void requireReadable(Plan plan) {
    QuoteReader.read(
        plan,
        Collections.nCopies(plan.columns().size(), DataTypes.StringType),
        Contracts.BY_THE_RULES);
  }

  /** Returns a column in its planned type. */
  static Column typed(int column) {
    return col("_typed" + column);
  }

  private static Dataset<Row> withTypedCells(Quotes quotes, TypedCells cells) {
    Stream<Column> typed =
        IntStream.range(0, cells.plan().columns().size())
            .mapToObj(i -> typedCell(quotes, cells, i).as("_typed" + i));
    return quotes
        .rows()
        .select(
            Stream.of(Stream.of(col("*")), typed, new ProductLimits(cells.plan()).columns())
                .flatMap(some -> some)
                .toArray(Column[]::new));
  }

  /** As a number, a strike such as ATM+25 is the rate that it stands for. */
  private static Column typedCell(Quotes quotes, TypedCells cells, int column) {
    Readings readings = quotes.readings();
    Column typed = cells.of(column, readings.stored().get(column), readings.suffixes().get(column));
    return column == readings.relativeStrikes()
            && TypedCells.type(cells.plan().columns().get(column)) instanceof DoubleType
        ? coalesce(
            typed, when(col(Table.ROW_ERROR).isNull(), nanvl(quotes.columns().strike(), lit(null))))
        : typed;
  }

  private static boolean hasOneSide(Plan plan) {
    return plan.isSideBySide() && plan.constantType() != null;
  }

  private static List<String> names(Plan plan) {
    return Names.unique(
        Stream.concat(
                plan.shown().stream().map(column -> plan.columns().get(column).name()),
                VolColumn.of(plan).stream().map(VolColumn::toString))
            .toList());
  }

  public Plan plan() {
    return plan;
  }

  /** Returns the table's headers as they were, then those of the added columns. */
  public List<String> headers() {
    return Stream.concat(
            plan.shown().stream().map(headers::get), names(plan).stream().skip(plan.shown().size()))
        .toList();
  }

  /** Returns the rows that {@link #quote}, {@link #result} and {@link #status} refer to. */
  public Dataset<Row> unordered() {
    return unordered;
  }

  public QuoteColumns quote() {
    return vols.quotes().columns();
  }

  /** Returns one of the added columns; NULL if the plan does not add it. */
  public Column result(VolColumn name) {
    return VolColumn.of(plan).contains(name) ? vols.column(name) : lit(null).cast(name.type());
  }

  /** Returns the warnings that bear on each row, as {@link VolNotes} holds them. */
  public Column notes() {
    return VolNotes.of(plan, quote());
  }

  /** Returns half the distance between the lowest and the highest vol that a quote allows. */
  public Column uncertainty() {
    return result(VolColumn.NORMAL_VOL_HIGH).minus(result(VolColumn.NORMAL_VOL_LOW)).divide(2);
  }

  /**
   * Returns the bytes of some {@link GoodQuotes}: those of a given vol, or on one row of each smile
   * those of its prices. On other rows it is NULL.
   *
   * @param needsLimits whether the vols that reprice each quote will be used
   */
  public Column goodQuotes(boolean needsLimits) {
    if (!plan.has(Role.VOL)) {
      return (needsLimits ? SmileResult.GOOD_QUOTES_WITH_LIMITS : SmileResult.GOOD_QUOTES).column();
    }
    UnaryOperator<Column> number = value -> coalesce(value.cast("double"), lit(Double.NaN));
    return DayFunction.ofGivenVols(
        number.apply(vols.column(VolColumn.NORMAL_VOL)),
        number.apply(quote().fwd()),
        number.apply(quote().strike()),
        number.apply(quote().t()));
  }

  /** Returns the type that a column has in the input. */
  DataType stored(int column) {
    return vols.quotes().readings().stored().get(column);
  }

  /** Returns each row's status. With a tally, computing it counts the row, which saves a pass. */
  public Column status(@Nullable Tally tally) {
    if (tally == null) {
      return vols.status();
    }
    Column counted = tally.counting(vols.status(), vols.quotes().detail(), vols.isThin(), quote());
    counted = plan.usesCurve() ? tally.countingSwaps(counted) : counted;
    return plan.checksSmiles()
        ? tally.countingSmiles(
            counted,
            SmileGrouping.label(plan, quote()),
            quote().t(),
            plan.usesFutures()
                ? ListedColumns.of(Term.FAMILY).isNotNull().and(col(FuturesJoin.PRICE).isNull())
                : lit(false),
            hasOneSide(plan) ? 2 : 1)
        : counted;
  }

  /** Returns the table's cells, in their planned types or as they were stored, then the vols. */
  public Dataset<Row> rows(boolean areTyped, @Nullable Tally tally) {
    if (plan.has(Role.VOL)) {
      throw new UserError(
          "The input has vols in %s, and no prices to invert. Name the prices with --price. Only surface, cube and report take vols.",
          Notes.quote(plan.text(Role.VOL)));
    }
    Stream<Column> cells = plan.shown().stream().map(i -> areTyped ? typed(i) : Table.column(i));
    Stream<Column> results =
        VolColumn.of(plan).stream()
            .map(name -> name == VolColumn.BP_VOL_STATUS ? status(tally) : vols.column(name));
    Iterator<String> names = names(plan).iterator();
    return (mustSort ? RowOrder.restored(unordered) : unordered)
        .select(
            Stream.concat(cells, results)
                .map(column -> column.as(names.next()))
                .toArray(Column[]::new));
  }

  /** Runs through the rows for their summary alone. */
  public Summary summarize() {
    Tally tally = new Tally(unordered.sparkSession().sparkContext());
    unordered.select(status(tally)).queryExecution().toRdd().count();
    return tally.summary();
  }
}
