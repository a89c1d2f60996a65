package io.bpvol.files.internal.query;

import static io.bpvol.files.internal.cells.DateCells.DATE_LENGTH;
import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;

import io.bpvol.files.internal.options.ExpiryTime;
import io.bpvol.files.internal.plan.Plan;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.jspecify.annotations.Nullable;

/**
 * Counts the years from a quote to its expiry. An expiry that is a bare date is no midnight: it has
 * the time of day that the plan gives, or else the days are counted whole.
 */
record ExpiryTimes(Plan plan, Date asOf, Date expiry) {

  /**
   * A date, a timestamp, or either as ISO text.
   *
   * @param local the same as its own clock showed it, without an offset
   * @param type null for an expression, whose type is not known yet
   */
  record Date(Column value, Column local, @Nullable DataType type) {
    Column day() {
      return type != null && CellReader.isTime(type)
          ? local.cast("date")
          : local.cast("string").substr(1, DATE_LENGTH);
    }

    /** pandas stores dates as timestamps at midnight. */
    Column isBare() {
      if (type != null && CellReader.isTime(type)) {
        return value.equalTo(day().cast(type));
      }
      Column text = value.cast("string");
      Column time = text.substr(DATE_LENGTH + 2, Integer.MAX_VALUE);
      return text.substr(5, 1).equalTo("-").and(time.isin("", "00:00", "00:00:00"));
    }
  }

  Column years() {
    Column exact = between(asOf.value, expiry.value);
    if (asOf.type instanceof DateType) {
      return exact;
    }
    Column wholeDays = between(asOf.day(), expiry.day());
    ExpiryTime time = plan.options().expiryTime();
    if (time == null) {
      return when(expiry.isBare(), wholeDays).otherwise(exact);
    }
    Column end = concat(expiry.day().cast("string"), lit(" " + time.clock()));
    Column toTheMinute =
        time.zone() == null
            ? between(asOf.local, end)
            : between(
                asOf.value, concat(end, lit(" " + time.zone())).cast(DataTypes.TimestampType));
    return when(not(expiry.isBare()), exact).when(asOf.isBare(), wholeDays).otherwise(toTheMinute);
  }

  private static Column between(Column from, Column to) {
    return call_function("year_fraction", from, to);
  }
}
