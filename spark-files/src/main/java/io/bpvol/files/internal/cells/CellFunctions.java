package io.bpvol.files.internal.cells;

import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.bpvol.internal.conventions.Moments;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.jspecify.annotations.Nullable;

/** The cell readers as functions of Spark columns. A missing cell gives NULL. */
public final class CellFunctions {
  /** What {@link #moment} gives for a cell that it cannot read. */
  public static final String UNREADABLE = "?";

  private static final int REMEMBERED_DATES = 50_000;

  private CellFunctions() {}

  /** A DOUBLE; NaN for a cell that is no number. */
  public static Column number(Column text, Numbers numbers) {
    return udf(new ReadNumber(numbers), DoubleType).apply(text);
  }

  /** An ISO date or time, or a tenor, as {@code year_fraction} takes them. */
  public static Column moment(Column text, Dates dates, boolean allowsTenors) {
    return udf(new ReadMoment(dates, allowsTenors, new ConcurrentHashMap<>()), StringType)
        .apply(text);
  }

  public static String readMoment(String cell, Dates dates, boolean allowsTenors) {
    if (allowsTenors && Moments.parseTenor(Cells.clean(cell)) != null) {
      return Cells.clean(cell);
    }
    LocalDateTime moment = dates.parse(cell);
    return moment == null ? UNREADABLE : Dates.format(moment);
  }

  private record ReadNumber(Numbers numbers) implements UDF1<String, @Nullable Double> {
    @Override
    public @Nullable Double call(@Nullable String cell) {
      return numbers.read(cell);
    }
  }

  /** Remembers, since a column has few dates and reading one is slow. */
  private record ReadMoment(Dates dates, boolean allowsTenors, Map<String, String> seen)
      implements UDF1<String, @Nullable String> {
    @Override
    public @Nullable String call(@Nullable String cell) {
      if (cell == null || Cells.isMissing(cell)) {
        return null;
      }
      if (seen.size() > REMEMBERED_DATES) {
        seen.clear();
      }
      return seen.computeIfAbsent(cell, key -> readMoment(key, dates, allowsTenors));
    }
  }
}
