package io.bpvol.files.internal.surface;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat_ws;
import static org.apache.spark.sql.functions.date_from_unix_date;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TextCells;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.options.Addition;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.query.SmilePlace;
import io.bpvol.files.internal.query.SmilePlace.Listing;
import io.bpvol.files.internal.query.SmilePlace.Underlying;
import io.bpvol.files.internal.query.Tally;
import io.bpvol.files.internal.query.VolColumn;
import io.bpvol.files.internal.query.VolNotes;
import io.bpvol.spark.internal.columns.Columns;
import io.bpvol.spark.internal.smiles.DayFunction;
import io.bpvol.spark.internal.smiles.DayTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The query that hands each day's good quotes to the core. A surface and the cubes share it.
 *
 * @param inversion of a plan from {@link #planFor}
 * @param listing what the days of listed options are parted by
 */
public record Days(Inversion inversion, Listing listing) {
  static final String DAY = "_day";
  private static final String ROOT = "_root";
  private static final String GOOD_QUOTES = "_good_quotes";

  /** Returns a plan whose smiles each lie in one day and swap tenor, and have their quality. */
  public static Plan planFor(Plan plan) {
    return SmilePlace.withOwnKeys(plan).withQuality();
  }

  /**
   * Returns the rows of {@link DayFunction}. Running the query fills the tallies, if there are any.
   * Only one row of each smile is shuffled, and has its place worked out.
   */
  Dataset<Row> fitted(DayTable table, @Nullable Tally quoteTally, @Nullable SurfaceTally tally) {
    SmilePlace place = place();
    Dataset<Row> rows = inversion.unordered();
    if (quoteTally != null && tally != null) {
      Column isUndated = place.hasDates() ? place.date().isNull() : lit(false);
      rows = rows.where(tally.countingQuotes(inversion.status(quoteTally), isUndated));
    }
    List<Column> contract = underlyings().stream().map(Underlying::text).toList();
    boolean isListed = inversion.plan().isListed();
    Map<String, Column> keys = new LinkedHashMap<>(Map.of(DAY, unix_date(place.date())));
    contract.forEach(
        key -> keys.put(ROOT + keys.size(), isListed ? key : TextCells.CONTRACT_ROOT.of(key)));
    Dataset<Row> smiles =
        rows.withColumn(GOOD_QUOTES, inversion.goodQuotes(table instanceof DayTable.Cubes))
            .where(col(GOOD_QUOTES).isNotNull().and(place.isOption()))
            .withColumns(keys);
    Stream<Column> own =
        Stream.of(
            col(GOOD_QUOTES),
            addsNotes() ? inversion.notes() : lit(0L),
            place.tenor(),
            expiry(),
            place.rankedSnapshot());
    return new DayFunction(table, inversion.plan().has(Role.VOL), isListed)
        .rows(
            place.hasDates() ? smiles.where(col(DAY).isNotNull()) : smiles,
            List.copyOf(keys.keySet()),
            Stream.concat(own, contract.stream()).toList());
  }

  /** Returns the expiry's label, or else its time. */
  Column expiry() {
    Column label = place().expiry();
    return when(
            label.equalTo(""), concat_ws("", inversion.quote().t().cast("double").cast("string")))
        .otherwise(label);
  }

  /** Returns the names of the underlying's keys. */
  List<String> keyNames() {
    return underlyings().stream().map(Underlying::name).toList();
  }

  List<Underlying> underlyings() {
    return place().underlyings(listing);
  }

  /**
   * Returns the result in order: {@code as_of}, the keys, and then its own columns. Those keep
   * their names, even beside a key that has one of them.
   *
   * @param moreKeys by name, those that follow the underlying's
   * @param order of the rows of one day and underlying
   */
  Dataset<Row> named(
      Dataset<Row> rows, Map<String, Column> moreKeys, Map<String, Column> own, Column... order) {
    List<Underlying> keys = underlyings();
    List<Column> sort = new ArrayList<>(List.of(col(DAY)));
    List<Column> columns = new ArrayList<>(List.of(date_from_unix_date(col(DAY))));
    for (int i = 0; i < keys.size(); i++) {
      Column name = col("names").getItem(i);
      sort.add(name);
      columns.add(Columns.tryCast(orNull(name), keys.get(i).type()));
    }
    columns.addAll(moreKeys.values());
    columns.addAll(own.values());
    List<String> names = new ArrayList<>(List.of("as_of"));
    names.addAll(own.keySet());
    List<String> unique =
        Names.unique(
            Stream.of(names, keyNames(), moreKeys.keySet()).flatMap(Collection::stream).toList());
    names.addAll(1, unique.subList(names.size(), unique.size()));
    // A sort across tasks would fit every day twice to find its ranges.
    return rows.repartition(1)
        .sortWithinPartitions(Columns.of(sort, order))
        .select(Columns.of(columns))
        .toDF(names.toArray(String[]::new));
  }

  /** Adds the column of {@code --add notes}, if the plan has that. */
  void addNotes(Map<String, Column> columns) {
    if (addsNotes()) {
      Column mixed = VolNotes.bit(Code.MIXED_UNDERLYINGS, col("has_mixed_expiry"));
      columns.put(VolColumn.VOL_NOTES.toString(), VolNotes.text(col("notes").bitwiseOR(mixed)));
    }
  }

  private boolean addsNotes() {
    return inversion.plan().adds(Addition.NOTES);
  }

  static Column orNull(Column text) {
    return when(text.notEqual(""), text);
  }

  SmilePlace place() {
    return new SmilePlace(inversion);
  }
}
