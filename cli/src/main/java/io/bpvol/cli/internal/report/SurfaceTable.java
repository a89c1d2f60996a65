package io.bpvol.cli.internal.report;

import static org.apache.spark.sql.functions.not;

import io.bpvol.files.internal.surface.Surface;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * The latest days of a surface, as the page shows them.
 *
 * @param rows each has the day, the keys, the maturity and the vols, in the surface's order
 * @param isListed whether the maturities are the quoted expiries
 * @param isCut whether earlier days are left out
 */
public record SurfaceTable(
    List<String> keyNames, List<String> measures, List<Row> rows, boolean isListed, boolean isCut) {
  private static final int MAX_ROWS = 40_000;

  /** One of the four default maturities, on every other day. */
  private static final double MIN_SHARE_WITH_VOLS = 0.125;

  /**
   * Returns a surface's table.
   *
   * @param mayList whether to take the quoted expiries, if few constant maturities lie among them
   */
  public static SurfaceTable of(Surface surface, boolean mayList) {
    Surface both =
        mayList ? new Surface(surface.inversion(), surface.grid().withListed()) : surface;
    Dataset<Row> flagged = both.withListedFlag().persist();
    try {
      Column isListed = flagged.col(Surface.IS_LISTED);
      SurfaceTable table =
          collected(surface, mayList ? flagged.where(not(isListed)) : flagged, false);
      int atm = table.keyNames.size() + 2;
      long withVols = table.rows.stream().filter(row -> !row.isNullAt(atm)).count();
      return !mayList || withVols >= MIN_SHARE_WITH_VOLS * table.rows.size()
          ? table
          : collected(surface, flagged.where(isListed), true);
    } finally {
      flagged.unpersist();
    }
  }

  private static SurfaceTable collected(Surface surface, Dataset<Row> flagged, boolean isListed) {
    Dataset<Row> shown = flagged.drop(Surface.IS_LISTED);
    List<Row> rows = new ArrayList<>(List.of((Row[]) shown.tail(MAX_ROWS + 1)));
    boolean isCut = rows.size() > MAX_ROWS;
    Object firstDay = isCut ? rows.get(0).get(0) : null;
    if (isCut && !Objects.equals(firstDay, rows.get(MAX_ROWS).get(0))) {
      rows.removeIf(row -> Objects.equals(row.get(0), firstDay));
    }
    return new SurfaceTable(surface.keyNames(), surface.grid().measures(), rows, isListed, isCut);
  }

  /**
   * Returns the table as the page's script reads it.
   *
   * @param scale from a normal vol to the one shown
   */
  Map<String, Object> data(double scale) {
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("keyNames", keyNames);
    data.put("measures", measures);
    data.put("isListed", isListed);
    data.put("isCut", isCut);
    data.put("rows", rows.stream().map(row -> cells(row, scale)).toList());
    return data;
  }

  private List<@Nullable Object> cells(Row row, double scale) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (int i = 0; i < row.size(); i++) {
      boolean isVol = i >= row.size() - measures.size();
      cells.add(
          !isVol
              ? Objects.toString(row.get(i), "")
              : row.isNullAt(i) ? null : SmileData.vol(scale * row.getDouble(i)));
    }
    return cells;
  }
}
