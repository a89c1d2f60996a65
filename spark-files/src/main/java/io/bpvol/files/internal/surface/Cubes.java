package io.bpvol.files.internal.surface;

import static org.apache.spark.sql.functions.col;

import io.bpvol.files.internal.query.Inversion;
import io.bpvol.files.internal.query.SmilePlace;
import io.bpvol.files.internal.query.Tally;
import io.bpvol.spark.internal.smiles.DayTable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The query of each day's fitted cubes. Building it runs no job.
 *
 * @param inversion of a plan from {@link Days#planFor}
 */
public record Cubes(Inversion inversion) {
  /**
   * Returns one row for each day and underlying, in that order. Running the query fills the
   * tallies, if there are any.
   */
  public Dataset<Row> rows(@Nullable Tally quoteTally, @Nullable SurfaceTally tally) {
    Days days = new Days(inversion, SmilePlace.Listing.FUTURE);
    Map<String, Column> columns = new LinkedHashMap<>();
    Stream.of("cube", "quotes", "inside").forEach(name -> columns.put(name, col(name)));
    columns.put("moved", col("cube.moved"));
    columns.put("status", col("status"));
    days.addNotes(columns);
    Dataset<Row> rows = days.fitted(new DayTable.Cubes(), quoteTally, tally);
    return days.named(tally == null ? rows : rows.where(tally.counting()), Map.of(), columns);
  }
}
