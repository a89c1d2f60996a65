package io.bpvol.files.internal.surface;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.date_from_unix_date;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TextCells;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.options.Addition;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.query.QuoteColumns;
import io.bpvol.files.internal.query.SmilePlace;
import io.bpvol.files.internal.query.Tally;
import io.bpvol.files.internal.query.VolColumn;
import io.bpvol.files.internal.query.VolNotes;
import io.bpvol.internal.smile.ParityLimits;
import io.bpvol.internal.surface.ConstantMaturities;
import io.bpvol.spark.internal.columns.Columns;
import io.bpvol.spark.internal.smiles.DayFunction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The query of vols at constant maturities and deltas. Building it runs no job.
 *
 * @param inversion of a plan that has {@linkplain Plan#withQuality quality}
 */
public record Surface(Inversion inversion, SurfaceGrid grid) {
  private static final String DAY = "_day";
  private static final String TENOR = "_tenor_name";
  private static final String ROOT = "_root";
  private static final String VOL = "_good_vol";
  private static final String NOTES = "_bpvol_vol_notes";
  public static final String IS_LISTED = "_bpvol_is_listed";

  /** Counts what a surface's query meets, by conditions that are evaluated once for each row. */
  public interface Observer {
    /** Returns a condition that holds for each row of {@link DayFunction}. */
    Column counting();

    /** Returns the given condition on the quotes. */
    Column countingUndated(Column isDated);
  }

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
  public Dataset<Row> rows(@Nullable Tally quoteTally, @Nullable Observer tally) {
    // A quoted expiry such as 3M may be one of the constant maturities too.
    Dataset<Row> rows = fitted(quoteTally, tally).where(not(col("is_repeat")));
    Dataset<Row> named = named(tally == null ? rows : rows.where(tally.counting())).drop(IS_LISTED);
    return addsNotes()
        ? named.withColumnRenamed(NOTES, VolColumn.VOL_NOTES.toString())
        : named.drop(NOTES);
  }

  /**
   * Returns what a surface would warn of. It fits one only if some expiry has smiles around several
   * forwards.
   */
  public List<Diagnostic> warnings() {
    if (inversion.plan().isFromParity(Role.FWD)
        || inversion.plan().usesCurve()
        || !hasExpiryWithSeveralSmiles()) {
      return List.of();
    }
    SurfaceTally tally = new SurfaceTally(inversion.unordered().sparkSession().sparkContext());
    rows(null, tally).queryExecution().toRdd().count();
    return tally.diagnostics(!keyNames().isEmpty()).stream()
        .filter(each -> each.severity() == Diagnostic.Severity.WARNING)
        .toList();
  }

  private boolean hasExpiryWithSeveralSmiles() {
    SmilePlace place = place();
    Stream<Column> keys =
        Stream.concat(
            Stream.of(place.snapshot(), place.tenor(), expiry()),
            place.underlyingKeys().stream().map(place::underlying));
    return !inversion
        .unordered()
        .groupBy(struct(keys.toArray(Column[]::new)).as("place"), inversion.quote().fwd())
        .count()
        .where(col("count").geq(ParityLimits.MIN_EVIDENCE))
        .groupBy("place")
        .count()
        .where(col("count").gt(1))
        .isEmpty();
  }

  /** Returns the expiry's label, or else its time. */
  private Column expiry() {
    Column label = place().expiry();
    return when(
            label.equalTo(""), concat_ws("", inversion.quote().t().cast("double").cast("string")))
        .otherwise(label);
  }

  private boolean addsNotes() {
    return inversion.plan().adds(Addition.NOTES);
  }

  /**
   * Returns the constant maturities and the quoted expiries, with the column {@link #IS_LISTED}.
   */
  public Dataset<Row> marked() {
    return named(fitted(null, null)).drop(NOTES);
  }

  private Dataset<Row> fitted(@Nullable Tally quoteTally, @Nullable Observer tally) {
    SmilePlace place = place();
    List<Column> contract = place.underlyingKeys().stream().map(place::underlying).toList();
    Map<String, Column> keys = new LinkedHashMap<>();
    keys.put(DAY, unix_date(place.date()));
    keys.put(TENOR, place.tenor());
    contract.forEach(key -> keys.put(ROOT + (keys.size() - 2), TextCells.CONTRACT_ROOT.of(key)));
    Column isGood =
        inversion
            .status(quoteTally)
            .equalTo("ok")
            .and(inversion.result(VolColumn.VOL_QUALITY).equalTo("good"));
    Dataset<Row> quotes =
        inversion
            .unordered()
            .withColumns(keys)
            .withColumn(VOL, when(isGood, inversion.result(VolColumn.NORMAL_VOL)));
    if (place.hasDates()) {
      Column isDated = col(DAY).isNotNull();
      quotes = quotes.where(tally == null ? isDated : tally.countingUndated(isDated));
    }
    QuoteColumns quote = inversion.quote();
    Column t = quote.t().cast("double");
    return new DayFunction(grid.forTheCore(!inversion.plan().has(Role.T)))
        .rows(
            quotes,
            List.copyOf(keys.keySet()),
            List.of(
                col(VOL),
                quote.fwd().cast("double"),
                quote.strike().cast("double"),
                t,
                inversion.uncertainty(),
                addsNotes()
                    ? when(col(VOL).isNotNull(), inversion.notes()).otherwise(0L)
                    : lit(0L)),
            Stream.concat(Stream.of(expiry(), place.snapshot()), contract.stream()).toList());
  }

  private Dataset<Row> named(Dataset<Row> rows) {
    List<SmileKey> keys = place().underlyingKeys();
    List<Column> order = new ArrayList<>(List.of(col(DAY)));
    List<Column> columns = new ArrayList<>(List.of(date_from_unix_date(col(DAY))));
    for (int i = 0; i < keys.size(); i++) {
      Column name = coalesce(col("contract").getItem(i), col(ROOT + i));
      order.add(name);
      columns.add(Columns.tryCast(orNull(name), place().type(keys.get(i))));
    }
    if (place().tenorName() != null) {
      columns.add(orNull(col(TENOR)));
    }
    columns.add(col("maturity"));
    IntStream.range(0, grid.measures().size()).forEach(i -> columns.add(col("vols").getItem(i)));
    Column isMixed = col("outcome").equalTo(ConstantMaturities.Outcome.MIXED_UNDERLYINGS.name());
    Column notes =
        VolNotes.text(col("notes").bitwiseOR(VolNotes.bit(Code.MIXED_UNDERLYINGS, isMixed)));
    // The result is small, and a sort across tasks would fit every surface twice to find its
    // ranges.
    return rows.repartition(1)
        .sortWithinPartitions(Columns.of(order, col("tenor_years"), col(TENOR), col("position")))
        .select(Columns.of(columns, notes, col("is_listed")))
        .toDF(Stream.concat(names().stream(), Stream.of(NOTES, IS_LISTED)).toArray(String[]::new));
  }

  /** The surface's own columns keep their names, even beside a key that has one of them. */
  private List<String> names() {
    List<String> own = new ArrayList<>(List.of("as_of", "maturity"));
    own.addAll(grid.measures());
    List<String> unique = Names.unique(Stream.concat(own.stream(), keyNames().stream()).toList());
    own.addAll(1, unique.subList(own.size(), unique.size()));
    return own;
  }

  private static Column orNull(Column text) {
    return when(text.notEqual(""), text);
  }

  private SmilePlace place() {
    return new SmilePlace(inversion);
  }
}
