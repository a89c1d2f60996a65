package io.bpvol.files.internal.surface;

import io.bpvol.internal.conventions.Tenors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Turns the quotes of one day, underlying and swap tenor into the rows of its surface.
 *
 * @param hasDates whether the input has dates, so that a quote without one belongs to no day
 * @param countsCalendarDays whether the quotes' times come from dates, as a maturity's then does
 */
@SuppressWarnings("EnumOrdinal") // Surface selects the columns in the order of Input.
record SurfaceRows(
    SurfaceGrid grid, boolean hasDates, boolean countsCalendarDays, @Nullable SurfaceTally tally)
    implements FlatMapGroupsFunction<String, Row, Row> {
  /** In years. It allows for a time of day, and for a time that was rounded. */
  private static final double SAME_EXPIRY = 0.5 / 365;

  /** A swaption's expiry rolls to a business day: by four days at Easter. */
  private static final double MAX_ROLL = 4.5 / 365;

  /** A roll counts only up to this share of the maturity, so that 3D is not taken for 1W. */
  private static final double MAX_ROLL_SHARE = 0.16;

  /** The result. A day is a count of days since 1970, and the place orders the maturities. */
  static final StructType SCHEMA =
      new StructType()
          .add("day", DataTypes.IntegerType)
          .add("keys", DataTypes.createArrayType(DataTypes.StringType))
          .add("tenor", DataTypes.StringType)
          .add("tenor_years", DataTypes.DoubleType)
          .add("place", DataTypes.IntegerType)
          .add("maturity", DataTypes.StringType)
          .add("vols", DataTypes.createArrayType(DataTypes.DoubleType));

  /** The columns of the quotes, in their order. */
  enum Input {
    DAY,
    ROOTS,
    TENOR,
    CONTRACT,
    EXPIRY,
    SNAPSHOT,
    T,
    /** NULL unless the quote is good. */
    VOL,
    FWD,
    STRIKE,
    UNCERTAINTY
  }

  private record Place(@Nullable Integer day, List<String> keys, String tenor) {}

  @Override
  public Iterator<Row> call(String group, Iterator<Row> rows) {
    Row first = rows.next();
    Integer day = first.getAs(Input.DAY.ordinal());
    if (hasDates && day == null) {
      if (tally != null) {
        tally.countUndated();
        rows.forEachRemaining(row -> tally.countUndated());
      }
      return Collections.emptyIterator();
    }
    DayQuotes quotes = new DayQuotes();
    add(first, quotes);
    rows.forEachRemaining(row -> add(row, quotes));
    quotes.finish();
    String tenor = first.getString(Input.TENOR.ordinal());
    List<Row> result = new ArrayList<>();
    for (List<String> contract : quotes.rivalContracts()) {
      addRows(new Place(day, contract, tenor), quotes, contract::equals, result);
    }
    if (result.isEmpty()) {
      Place place = new Place(day, first.getList(Input.ROOTS.ordinal()), tenor);
      addRows(place, quotes, contract -> true, result);
    }
    return result.iterator();
  }

  private static void add(Row row, DayQuotes quotes) {
    double t = number(row, Input.T);
    quotes.add(
        List.copyOf(row.getList(Input.CONTRACT.ordinal())),
        row.getString(Input.EXPIRY.ordinal()),
        row.getString(Input.SNAPSHOT.ordinal()),
        t,
        row.isNullAt(Input.VOL.ordinal())
            ? null
            : new QuotedSmile.Point(
                number(row, Input.VOL),
                number(row, Input.FWD),
                number(row, Input.STRIKE),
                t,
                number(row, Input.UNCERTAINTY)));
  }

  private static double number(Row row, Input column) {
    return row.isNullAt(column.ordinal()) ? Double.NaN : row.getDouble(column.ordinal());
  }

  private void addRows(
      Place place, DayQuotes quotes, Predicate<List<String>> isWanted, List<Row> result) {
    List<QuotedSmile> smiles = quotes.mixesUnderlyings() ? List.of() : quotes.smiles(isWanted);
    DaySurface surface = DaySurface.of(smiles);
    Map<@Nullable String, Double> times = new LinkedHashMap<>();
    for (String maturity : grid.maturities()) {
      if (maturity.equals(SurfaceGrid.LISTED)) {
        times.putAll(quotes.expiries(isWanted));
      } else {
        times.put(maturity, years(maturity, place, surface));
      }
    }
    if (times.isEmpty()) {
      times.put(null, Double.NaN);
    }
    int outside = 0;
    for (var time : times.entrySet()) {
      Object[] vols = vols(surface, time.getValue());
      outside += vols[0] == null ? 1 : 0;
      result.add(
          RowFactory.create(
              place.day,
              place.keys.toArray(),
              place.tenor,
              Tenors.years(place.tenor),
              result.size(),
              time.getKey(),
              vols));
    }
    if (tally != null) {
      tally.count(times.size(), outside, surface != null, quotes.mixesUnderlyings());
    }
  }

  private Object[] vols(@Nullable DaySurface surface, double t) {
    return surface == null
        ? new Object[grid.measures().size()]
        : Arrays.stream(surface.measures(t, grid.deltas()))
            .mapToObj(vol -> Double.isNaN(vol) ? null : vol)
            .toArray();
  }

  private double years(String maturity, Place place, @Nullable DaySurface surface) {
    long tenor = Tenors.parse(maturity);
    double t =
        countsCalendarDays && place.day != null
            ? (Tenors.after(place.day, tenor) - place.day) / 365.0
            : Tenors.years(tenor);
    double roll = place.tenor.isEmpty() ? 0 : Math.min(MAX_ROLL, MAX_ROLL_SHARE * t);
    return surface == null ? t : surface.snapped(t, Math.max(SAME_EXPIRY, roll));
  }
}
