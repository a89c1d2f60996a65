package io.bpvol.files.internal.invert;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.roles.Arguments;
import io.bpvol.files.internal.roles.Mapping;
import io.bpvol.files.internal.roles.QuoteColumns;
import io.bpvol.files.internal.session.Calls;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.table.Conventions;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/** The query that adds vols to a table: the one that the command and the data source both run. */
public final class Inversion {
  private static final List<String> ADDED = List.of("normal_vol", "bp_vol", "bp_vol_status");
  private static final String VOL = "_vol";
  private static final String STATUS = "_status";

  private final Table table;
  private final Options options;
  private final Engine engine;
  private final Mapping mapping;
  private final Unit unit;
  private final Advice advice;
  private final Arguments arguments;
  private final QuoteColumns quote;

  /** Settles each role and how its cells are written, or refuses. */
  public Inversion(Table table, Options options, Engine engine) throws IOException {
    this.table = table;
    this.options = options;
    this.engine = engine;
    mapping = Mapping.of(table, options.roles());
    unit = Objects.requireNonNullElse(options.unit(), Unit.DECIMAL);
    advice = new Advice(mapping, options.unit());
    advice.refuseMixedUnits();
    arguments = new Arguments(mapping, new Conventions(table, options), unit, engine);
    quote = arguments.quote();
  }

  /** Which column plays each role. */
  public String describe() {
    return mapping.describe();
  }

  /** The table's headers as they were, then those of the added columns. */
  public List<String> headers() {
    List<String> names = names();
    return Stream.concat(table.headers().stream(), names.stream().skip(table.headers().size()))
        .toList();
  }

  /** The table's cells in the given form, then the vols. */
  public Dataset<Row> rows(List<Column> cells) throws IOException {
    Column status = when(arguments.fault().isNull(), quote.status()).otherwise(Tally.UNREADABLE);
    return withVols(cells, status).toDF(names().toArray(String[]::new));
  }

  /** The table's cells as they were, then the vols. Running it fills the tally. */
  public Dataset<Row> counted(Tally tally) throws IOException {
    List<Column> cells =
        IntStream.range(0, table.headers().size()).mapToObj(Table::column).toList();
    return withVols(cells, countedStatus(tally)).toDF(names().toArray(String[]::new));
  }

  /** Runs through the rows for their tally alone: all of them, or the first few. */
  public Tally tally(boolean ofAllRows) throws IOException {
    Tally tally = new Tally(engine.spark().sparkContext());
    Dataset<Row> statuses = arguments.rows().select(countedStatus(tally));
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

  private List<String> names() {
    return Names.unique(Stream.concat(table.names().stream(), ADDED.stream()).toList());
  }

  private Dataset<Row> withVols(List<Column> cells, Column status) throws IOException {

    Column vol = when(arguments.fault().isNull(), quote.vol(options.solver()));
    Column bpVol =
        unit == Unit.PRICE
            ? lit(null).cast("double")
            : col(VOL).multiply(Math.pow(10, Unit.BP.digits - unit.digits));
    return arguments
        .rows()
        .select(columns(cells, vol.as(VOL), status.as(STATUS)))
        .select(
            columns(
                IntStream.range(0, cells.size()).mapToObj(Table::column).toList(),
                col(VOL),
                bpVol,
                col(STATUS)));
  }

  /** Counting on the way saves a second pass. */
  private Column countedStatus(Tally tally) {
    Column fwd = coalesce(quote.fwd().cast("double"), lit(0.0));
    return Calls.forEachRow(
        tally, "count", DataTypes.StringType, quote.status(), arguments.fault(), fwd);
  }

  private static Column[] columns(List<Column> some, Column... more) {
    return Stream.concat(some.stream(), Stream.of(more)).toArray(Column[]::new);
  }
}
