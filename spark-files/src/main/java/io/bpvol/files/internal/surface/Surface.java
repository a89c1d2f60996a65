package io.bpvol.files.internal.surface;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.date_from_unix_date;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.to_json;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.query.QuoteColumns;
import io.bpvol.files.internal.query.SmilePlace;
import io.bpvol.files.internal.query.Tally;
import io.bpvol.files.internal.session.Columns;
import io.bpvol.files.internal.surface.SurfaceRows.Input;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The query of vols at constant maturities and deltas. Building it runs no job.
 *
 * @param inversion of a plan that has {@linkplain Plan#withQuality quality}
 */
public record Surface(Inversion inversion, SurfaceGrid grid) {
  private static final String GROUP = "group";

  /** Returns the names of the columns between {@code as_of} and {@code maturity}. */
  public List<String> keyNames() {
    return Stream.concat(
            place().underlyingKeys().stream().map(SmileKey::column),
            Stream.ofNullable(place().tenorName()))
        .toList();
  }

  /**
   * Returns one row for each day, underlying, swap tenor and maturity, in that order. Running the
   * query fills the tallies, if there are any.
   */
  public Dataset<Row> rows(@Nullable Tally quoteTally, @Nullable SurfaceTally tally) {
    Plan plan = inversion.plan();
    Dataset<Row> quotes = quotes(quoteTally);
    int group = quotes.schema().fieldIndex(GROUP);
    Dataset<Row> rows =
        quotes
            .groupByKey(new GroupName(group), Encoders.STRING())
            .flatMapSortedGroups(
                new Column[] {of(Input.CONTRACT), of(Input.EXPIRY), of(Input.SNAPSHOT).desc()},
                new SurfaceRows(grid, place().hasDates(), !plan.has(Role.T), tally),
                Encoders.row(SurfaceRows.SCHEMA));
    // The result is small, and a sort across tasks would fit every surface twice to find its
    // ranges.
    return named(
        rows.repartition(1).sortWithinPartitions("day", "keys", "tenor_years", "tenor", "place"));
  }

  private record GroupName(int column) implements MapFunction<Row, String> {
    @Override
    public String call(Row row) {
      return row.getString(column);
    }
  }

  private Dataset<Row> quotes(@Nullable Tally tally) {
    Map<Input, Column> inputs = inputs(tally);
    return inversion
        .source()
        .select(
            Stream.of(Input.values())
                .map(input -> Objects.requireNonNull(inputs.get(input)).as(input.name()))
                .toArray(Column[]::new))
        .withColumn(GROUP, to_json(struct(of(Input.DAY), of(Input.ROOTS), of(Input.TENOR))));
  }

  private Map<Input, Column> inputs(@Nullable Tally tally) {
    SmilePlace place = place();
    QuoteColumns quote = inversion.quote();
    List<Column> contract = place.underlyingKeys().stream().map(place::underlying).toList();
    Column t = quote.t().cast("double");
    Column isGood =
        inversion.status(tally).equalTo("ok").and(inversion.result("vol_quality").equalTo("good"));
    Map<Input, Column> inputs = new EnumMap<>(Input.class);
    inputs.put(Input.DAY, unix_date(place.date()));
    inputs.put(Input.ROOTS, texts(contract.stream().map(ContractMonths::root)));
    inputs.put(Input.TENOR, place.tenor());
    inputs.put(Input.CONTRACT, texts(contract.stream()));
    inputs.put(
        Input.EXPIRY,
        when(place.expiry().equalTo(""), concat_ws("", t.cast("string")))
            .otherwise(place.expiry()));
    inputs.put(Input.SNAPSHOT, place.snapshot());
    inputs.put(Input.T, t);
    inputs.put(Input.VOL, when(isGood, inversion.result("normal_vol")));
    inputs.put(Input.FWD, quote.fwd().cast("double"));
    inputs.put(Input.STRIKE, quote.strike().cast("double"));
    inputs.put(Input.UNCERTAINTY, inversion.uncertainty());
    return inputs;
  }

  private Dataset<Row> named(Dataset<Row> rows) {
    List<Column> columns = new ArrayList<>(List.of(date_from_unix_date(col("day"))));
    List<SmileKey> keys = place().underlyingKeys();
    for (int i = 0; i < keys.size(); i++) {
      columns.add(Columns.tryCast(orNull(col("keys").getItem(i)), place().type(keys.get(i))));
    }
    if (place().tenorName() != null) {
      columns.add(orNull(col("tenor")));
    }
    columns.add(col("maturity"));
    IntStream.range(0, grid.measures().size()).forEach(i -> columns.add(col("vols").getItem(i)));
    return rows.select(Columns.of(columns)).toDF(names().toArray(String[]::new));
  }

  /** The surface's own columns keep their names, even beside a key that has one of them. */
  private List<String> names() {
    List<String> own = new ArrayList<>(List.of("as_of", "maturity"));
    own.addAll(grid.measures());
    List<String> unique = Names.unique(Stream.concat(own.stream(), keyNames().stream()).toList());
    own.addAll(1, unique.subList(own.size(), unique.size()));
    return own;
  }

  private static Column texts(Stream<Column> texts) {
    return array(texts.toArray(Column[]::new)).cast("array<string>");
  }

  private static Column orNull(Column text) {
    return when(text.notEqual(""), text);
  }

  private static Column of(Input input) {
    return col(input.name());
  }

  private SmilePlace place() {
    return new SmilePlace(inversion);
  }
}
