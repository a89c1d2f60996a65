package io.bpvol.files.internal.surface;

import static org.apache.spark.sql.functions.col;

import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.internal.surface.ConstantMaturities.Outcome;
import io.bpvol.spark.internal.columns.Calls;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.LongAccumulator;

/** Counts the rows of a surface across tasks, with the reasons for their NULLs. */
public final class SurfaceTally implements Surface.Observer, Serializable {
  private final LongAccumulator rows;
  private final LongAccumulator rowsOutside;
  private final LongAccumulator daysWithoutQuotes;
  private final LongAccumulator mixedDays;
  private final LongAccumulator rowsWithVols;
  private final LongAccumulator undatedQuotes;

  public SurfaceTally(SparkContext spark) {
    rows = spark.longAccumulator();
    rowsOutside = spark.longAccumulator();
    daysWithoutQuotes = spark.longAccumulator();
    mixedDays = spark.longAccumulator();
    rowsWithVols = spark.longAccumulator();
    undatedQuotes = spark.longAccumulator();
  }

  @Override
  public Column counting() {
    return Calls.forEachRow(
        this,
        "count",
        DataTypes.BooleanType,
        col("outcome"),
        col("is_first"),
        col("vols").getItem(0).isNotNull());
  }

  @Override
  public Column countingUndated(Column isDated) {
    return Calls.forEachRow(this, "countUndated", DataTypes.BooleanType, isDated);
  }

  /** Generated code calls this. */
  public boolean count(UTF8String outcome, boolean isFirst, boolean hasVol) {
    rows.add(1);
    rowsWithVols.add(hasVol ? 1 : 0);
    switch (Outcome.valueOf(outcome.toString())) {
      case FITTED -> rowsOutside.add(hasVol ? 0 : 1);
      case NO_USABLE_QUOTES -> daysWithoutQuotes.add(isFirst ? 1 : 0);
      case MIXED_UNDERLYINGS -> mixedDays.add(isFirst ? 1 : 0);
    }
    return true;
  }

  /** Generated code calls this. */
  public boolean countUndated(boolean isDated) {
    undatedQuotes.add(isDated ? 0 : 1);
    return isDated;
  }

  /**
   * Returns what the rows so far came to.
   *
   * @param hasKeys whether a day may have several surfaces
   */
  public List<Diagnostic> diagnostics(boolean hasKeys) {
    String eachKey = hasKeys ? " A day counts once for each underlying and swap tenor." : "";
    List<Diagnostic> found = new ArrayList<>();
    found.add(
        note(
            "The surface has %s, %d of them with a vol at the money.",
            Notes.count(rows.sum(), "row"), rowsWithVols.sum()));
    if (daysWithoutQuotes.sum() > 0) {
      found.add(
          note(
              "On %s there are no usable quotes around the money, so the vols are NULL.%s",
              Notes.count(daysWithoutQuotes.sum(), "day"), eachKey));
    }
    if (rowsOutside.sum() > 0) {
      found.add(
          note(
              "In %s the maturity is outside the expiries that have good quotes, so the vols are NULL.%s",
              Notes.count(rowsOutside.sum(), "row"),
              rowsOutside.sum() > rowsWithVols.sum()
                  ? " For the quoted expiries themselves, use --maturities listed."
                  : ""));
    }
    if (mixedDays.sum() > 0) {
      found.add(
          Diagnostic.warning(
              Code.MIXED_UNDERLYINGS,
              "On %s one expiry has quotes of several underlyings, so the vols are NULL. Name the columns that tell them apart with --group-by."
                  .formatted(Notes.count(mixedDays.sum(), "day"))));
    }
    if (undatedQuotes.sum() > 0) {
      found.add(
          note(
              "The surface leaves out %s without a readable date.",
              Notes.count(undatedQuotes.sum(), "quote")));
    }
    return found;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static Diagnostic note(String format, Object... values) {
    return Diagnostic.note(Code.SUMMARY, String.format(format, values));
  }
}
