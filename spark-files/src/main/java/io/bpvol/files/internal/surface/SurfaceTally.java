package io.bpvol.files.internal.surface;

import static org.apache.spark.sql.functions.col;

import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.internal.cube.CubeStatus;
import io.bpvol.internal.surface.SurfaceStatus;
import io.bpvol.spark.internal.columns.Calls;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.apache.spark.util.LongAccumulator;

/** Counts the rows of a surface or of the cubes across tasks, with the reasons for their NULLs. */
public final class SurfaceTally implements Serializable {
  /** By status: all the rows, and the first rows of each day and underlying. */
  private final Map<String, LongAccumulator> rows = new HashMap<>();

  private final Map<String, LongAccumulator> days = new HashMap<>();
  private final LongAccumulator mixedDays;
  private final LongAccumulator oneSidedDays;
  private final LongAccumulator undatedQuotes;

  public SurfaceTally(SparkContext spark) {
    for (SurfaceStatus status : SurfaceStatus.values()) {
      rows.put(status.text(), spark.longAccumulator());
      days.put(status.text(), spark.longAccumulator());
    }
    mixedDays = spark.longAccumulator();
    oneSidedDays = spark.longAccumulator();
    undatedQuotes = spark.longAccumulator();
  }

  /** Returns a condition that holds for each row of {@link DayFunction}, and counts it. */
  Column counting() {
    return Calls.forEachRow(
        this,
        "count",
        DataTypes.BooleanType,
        col("status"),
        col("is_first"),
        col("has_mixed_expiry"),
        col("has_one_sided_expiry"));
  }

  /** Returns a condition that holds for each quote, and computes its status once. */
  Column countingQuotes(Column status, Column isUndated) {
    return Calls.forEachRow(this, "countQuote", DataTypes.BooleanType, status, isUndated);
  }

  /** Generated code calls this. */
  public boolean count(UTF8String status, boolean isFirst, boolean isMixed, boolean isOneSided) {
    Objects.requireNonNull(rows.get(status.toString())).add(1);
    if (isFirst) {
      Objects.requireNonNull(days.get(status.toString())).add(1);
      mixedDays.add(isMixed ? 1 : 0);
      oneSidedDays.add(isOneSided ? 1 : 0);
    }
    return true;
  }

  /** Generated code calls this. */
  public boolean countQuote(UTF8String status, boolean isUndated) {
    undatedQuotes.add(isUndated ? 1 : 0);
    return true;
  }

  /**
   * Returns what a surface's rows so far came to.
   *
   * @param hasKeys whether a day may have several surfaces
   */
  public List<Diagnostic> ofSurface(boolean hasKeys) {
    long withVols = sum(rows, SurfaceStatus.OK) + sum(rows, SurfaceStatus.OUTSIDE_STRIKES);
    long outside = sum(rows, SurfaceStatus.OUTSIDE_EXPIRIES);
    List<Diagnostic> found = new ArrayList<>();
    found.add(
        note(
            "The surface has %s, %d of them with a vol at the money.",
            Notes.count(allRows(), "row"), withVols));
    if (outside > 0) {
      found.add(
          note(
              "In %s the maturity is outside the expiries that have good quotes, so the vols are NULL.%s",
              Notes.count(outside, "row"),
              outside > withVols
                  ? " For the quoted expiries themselves, use --maturities listed."
                  : ""));
    }
    addDays(hasKeys ? " A day counts once for each underlying and swap tenor." : "", found);
    return found;
  }

  /** Returns what the cubes so far came to. */
  public List<Diagnostic> ofCubes() {
    List<Diagnostic> found = new ArrayList<>();
    found.add(
        note(
            "The result has %s, %d of them with the status ok.",
            Notes.count(allRows(), "cube"), sum(rows, SurfaceStatus.OK)));
    addDays("", found);
    return found;
  }

  private void addDays(String howDaysCount, List<Diagnostic> found) {
    long withoutQuotes = sum(days, SurfaceStatus.NO_USABLE_QUOTES);
    if (withoutQuotes > 0) {
      found.add(
          note(
              "On %s there are no usable quotes around the money, so the vols are NULL.%s",
              Notes.count(withoutQuotes, "day"), howDaysCount));
    }
    if (mixedDays.sum() > 0) {
      found.add(
          Diagnostic.warning(
              Code.MIXED_UNDERLYINGS,
              "On %s one expiry has quotes of several underlyings, so it is left out. If most expiries have, or the forwards are far apart, the whole day is NULL. Name the columns that tell them apart with --group-by."
                  .formatted(Notes.count(mixedDays.sum(), "day"))));
    }
    for (CubeStatus failure : EnumSet.complementOf(EnumSet.of(CubeStatus.OK))) {
      long failed = Objects.requireNonNull(days.get(failure.text())).sum();
      if (failed > 0) {
        found.add(
            Diagnostic.warning(
                Code.SUMMARY,
                "On %s the vols are NULL, with the status %s. %s%s"
                    .formatted(
                        Notes.count(failed, "day"),
                        failure.text(),
                        failure.explanation(),
                        howDaysCount)));
      }
    }
    if (oneSidedDays.sum() > 0) {
      found.add(
          note(
              "On %s the calls and puts of some expiry disagree, so its smile is fitted to the quotes out of the money.",
              Notes.count(oneSidedDays.sum(), "day")));
    }
    if (undatedQuotes.sum() > 0) {
      found.add(
          note(
              "The surface leaves out %s without a readable date.",
              Notes.count(undatedQuotes.sum(), "quote")));
    }
  }

  private long allRows() {
    return rows.values().stream().mapToLong(LongAccumulator::sum).sum();
  }

  private static long sum(Map<String, LongAccumulator> counts, SurfaceStatus status) {
    return Objects.requireNonNull(counts.get(status.text())).sum();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static Diagnostic note(String format, Object... values) {
    return Diagnostic.note(Code.SUMMARY, String.format(format, values));
  }
}
