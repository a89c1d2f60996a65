package io.bpvol.files.internal.cells;

import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.WrittenDates;
import java.util.Map;
import java.util.Objects;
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
  public static Column moment(Column text, WrittenDates dates, boolean allowsTenors) {
    return udf(new ReadMoment(dates, allowsTenors, new ConcurrentHashMap<>()), StringType)
        .apply(text);
  }

  public static String readMoment(String cell, WrittenDates dates, boolean allowsTenors) {
    if (allowsTenors && Tenors.isTenor(Tenors.parse(Cells.clean(cell)))) {
      return Cells.clean(cell);
    }
    return Objects.requireNonNullElse(dates.toIso(Cells.clean(cell)), UNREADABLE);
  }

  private record ReadNumber(Numbers numbers) implements UDF1<String, @Nullable Double> {
    @Override
    public @Nullable Double call(@Nullable String cell) {
      return numbers.read(cell);
    }
  }

  /** Remembers, since a column has few dates and reading one is slow. */
  private record ReadMoment(WrittenDates dates, boolean allowsTenors, Map<String, String> seen)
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
