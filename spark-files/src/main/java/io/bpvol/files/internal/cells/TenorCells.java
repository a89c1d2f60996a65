package io.bpvol.files.internal.cells;

import io.bpvol.files.internal.columns.Calls;
import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;
import java.io.Serializable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads a text column as tenors, years or end dates. A missing cell gives NULL. */
public final class TenorCells implements Serializable {
  private final Memo<UTF8String> memo = new Memo<>();

  private TenorCells() {}

  /** {@link DateCells#UNREADABLE} for other text, and for an empty tenor. */
  public static Column of(Column text) {
    return Calls.pure(new TenorCells(), "read", DataTypes.StringType, text);
  }

  /** Generated code calls this. */
  public @Nullable UTF8String read(UTF8String cell) {
    UTF8String tenor =
        memo.get(
            cell,
            text -> UTF8String.fromString(Cells.isMissing(text) ? "" : tenor(Cells.clean(text))));
    return tenor.numBytes() == 0 ? null : tenor;
  }

  /** Returns a tenor in months and days, an end date in ISO, or {@link DateCells#UNREADABLE}. */
  public static String tenor(String text) {
    long written = Tenors.parse(text);
    long tenor = written != Timestamps.NONE ? written : Tenors.ofYears(Numbers.roughly(text));
    if (tenor == Timestamps.NONE) {
      return new DateCells(DateText.UNAMBIGUOUS, false).toIso(text);
    }
    return Tenors.months(tenor) + Tenors.days(tenor) == 0
        ? DateCells.UNREADABLE
        : Tenors.months(tenor) + "M" + Tenors.days(tenor) + "D";
  }

  @Override
  public String toString() {
    return "tenors";
  }
}
