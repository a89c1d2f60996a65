package io.bpvol.files.internal.surface;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.struct;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.options.Addition;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.query.SmilePlace;
import io.bpvol.files.internal.query.Tally;
import io.bpvol.internal.smile.ParityLimits;
import io.bpvol.spark.internal.smiles.DayTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The query of vols at constant maturities, deltas and offsets. Building it runs no job.
 *
 * @param inversion of a plan from {@link Days#planFor}
 */
public record Surface(Inversion inversion, SurfaceGrid grid) {
  public static final String IS_LISTED = "_bpvol_is_listed";

  /** Returns the names of the columns between {@code as_of} and {@code maturity}. */
  public List<String> keyNames() {
    return Stream.concat(days().keyNames().stream(), tenorKey().keySet().stream()).toList();
  }

  /**
   * Returns one row for each day, underlying, swap tenor and maturity, in that order. Running the
   * query fills the tallies, if there are any.
   */
  public Dataset<Row> rows(@Nullable Tally quoteTally, @Nullable SurfaceTally tally) {
    Plan plan = inversion.plan();
    Map<String, Column> columns = measures();
    if (plan.adds(Addition.FWD)) {
      columns.put("t", col("t"));
      columns.put("fwd", plan.lacksForward() ? lit(null).cast("double") : col("fwd"));
    }
    if (plan.adds(Addition.STATUS)) {
      columns.put("status", col("status"));
    }
    days().addNotes(columns);
    // A quoted expiry such as 3M may be one of the constant maturities too.
    Dataset<Row> rows = fitted(quoteTally, tally).where(not(col("is_repeat")));
    return named(tally == null ? rows : rows.where(tally.counting()), columns);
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
    return tally.ofSurface(!keyNames().isEmpty()).stream()
        .filter(each -> each.severity() == Diagnostic.Severity.WARNING)
        .toList();
  }

  private boolean hasExpiryWithSeveralSmiles() {
    SmilePlace place = days().place();
    Stream<Column> keys =
        Stream.concat(
            Stream.of(place.snapshot(), place.tenor(), days().expiry()),
            days().underlyings().stream().map(SmilePlace.Underlying::text));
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

  /**
   * Returns the constant maturities and the quoted expiries, with the column {@link #IS_LISTED}.
   */
  public Dataset<Row> withListedFlag() {
    Map<String, Column> columns = measures();
    columns.put(IS_LISTED, col("is_listed"));
    return named(fitted(null, null), columns);
  }

  private Dataset<Row> fitted(@Nullable Tally quoteTally, @Nullable SurfaceTally tally) {
    return days()
        .fitted(new DayTable.Maturities(grid.forTheCore(inversion.plan())), quoteTally, tally);
  }

  private Map<String, Column> measures() {
    Map<String, Column> columns = new LinkedHashMap<>(Map.of("maturity", col("maturity")));
    grid.measures().forEach(name -> columns.put(name, col("vols").getItem(columns.size() - 1)));
    return columns;
  }

  private Dataset<Row> named(Dataset<Row> rows, Map<String, Column> columns) {
    return days()
        .named(rows, tenorKey(), columns, col("tenor_years"), col("tenor"), col("position"));
  }

  private Map<String, Column> tenorKey() {
    String name = days().place().tenorName();
    return name == null ? Map.of() : Map.of(name, Days.orNull(col("tenor")));
  }

  private Days days() {
    return new Days(inversion, SmilePlace.Listing.FAMILY);
  }
}
