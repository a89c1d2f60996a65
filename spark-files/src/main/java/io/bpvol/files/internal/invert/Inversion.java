package io.bpvol.files.internal.invert;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.roles.Arguments;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** The query of {@code bpvol invert}. Running its result fills its tally. */
public final class Inversion {
  private static final List<String> ADDED = List.of("normal_vol", "bp_vol", "bp_vol_status");
  private static final String VOL = "_vol";
  private static final String STATUS = "_status";

  private final Tally tally = new Tally();
  private final Dataset<Row> rows;
  private final List<String> headers;

  public Inversion(Table table, Arguments arguments, Unit unit, String solver, Engine engine)
      throws IOException {
    List<Column> quote = arguments.quote();
    // A division by zero or a failed cast in a flag's expression makes one row missing, no more.
    engine.spark().conf().set("spark.sql.ansi.enabled", false);
    engine.spark().sparkContext().register(tally);

    List<Column> cells =
        IntStream.range(0, table.headers().size()).mapToObj(Table::column).toList();
    Column vol =
        when(
            arguments.fault().isNull(),
            call_function("normal_vol", columns(quote, List.of(lit(solver)))));
    Column status = call_function("bp_vol_status", columns(quote));
    Column counted =
        udf(new Count(tally), DataTypes.StringType)
            .asNondeterministic()
            .apply(status, arguments.fault(), quote.get(1).cast("double"));
    Column bpVol =
        unit == Unit.PRICE
            ? lit(null).cast("double")
            : col(VOL).multiply(Math.pow(10, Unit.BP.digits - unit.digits));
    rows =
        table
            .rows()
            .select(columns(List.of(col("*")), arguments.readings()))
            .select(columns(cells, List.of(vol.as(VOL), counted.as(STATUS))))
            .select(columns(cells, List.of(col(VOL), bpVol, col(STATUS))));
    headers = headers(table);
  }

  public Dataset<Row> rows() {
    return rows;
  }

  public List<String> headers() {
    return headers;
  }

  public Tally tally() {
    return tally;
  }

  private static List<String> headers(Table table) {
    List<String> unique =
        Names.unique(Stream.concat(table.names().stream(), ADDED.stream()).toList());
    List<String> headers = new ArrayList<>(table.headers());
    headers.addAll(unique.subList(headers.size(), unique.size()));
    return headers;
  }

  private static Column[] columns(List<Column> some) {
    return some.toArray(Column[]::new);
  }

  private static Column[] columns(List<Column> some, List<Column> more) {
    return Stream.concat(some.stream(), more.stream()).toArray(Column[]::new);
  }

  /** Gives a row's final status, and counts it on the way, which saves a second pass. */
  private record Count(Tally tally) implements UDF3<String, String, Double, String> {
    @Override
    public String call(String status, @Nullable String fault, @Nullable Double fwd) {
      Tally.Entry entry =
          new Tally.Entry(fault == null ? status : Tally.UNREADABLE, fault, fwd == null ? 0 : fwd);
      tally.add(entry);
      return entry.status();
    }
  }
}
