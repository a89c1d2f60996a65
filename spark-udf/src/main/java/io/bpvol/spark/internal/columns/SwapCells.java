package io.bpvol.spark.internal.columns;

import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.internal.rates.Swap;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.kernels.CurveStruct;
import io.bpvol.spark.internal.kernels.KnownWords;
import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * What the reader asks of conventions, swaps and curves beyond the SQL functions. Generated code
 * calls the instance methods.
 */
public final class SwapCells implements Serializable {
  public static final String UNKNOWN_CONVENTION = "unknown_convention";

  private transient @Nullable KnownWords conventions;

  private SwapCells() {}

  /** Returns NULL for an unknown convention. */
  public static Column hasTermRate(Column convention) {
    return Calls.pure(
        new SwapCells(), "readHasTermRate", DataTypes.BooleanType, convention.cast("string"));
  }

  public static Column spot(Column convention, Column day) {
    return Calls.pure(
        new SwapCells(), "findSpot", DataTypes.DateType, convention.cast("string"), day);
  }

  /** Returns the status of a trade for which {@code swap_forward} gave NULL on a usable curve. */
  public static Column whyNoSwap(
      Column today, Column expiry, Column tenor, Column start, Column convention) {
    return Calls.pure(
        new SwapCells(),
        "findWhyNoSwap",
        DataTypes.StringType,
        today,
        expiry.cast("string"),
        tenor.cast("string"),
        start.cast("string"),
        convention.cast("string"));
  }

  /** Returns a curve's status in words. */
  public static Column meaning(Column curve) {
    return Calls.pure(new SwapCells(), "findMeaning", DataTypes.StringType, curve);
  }

  public @Nullable Boolean readHasTermRate(UTF8String text) {
    SwapConvention convention = convention(text);
    return convention == null ? null : !convention.isOvernight();
  }

  public @Nullable Integer findSpot(UTF8String text, int day) {
    SwapConvention convention = convention(text);
    return convention == null ? null : convention.spot(day);
  }

  public UTF8String findWhyNoSwap(
      int today, UTF8String expiry, UTF8String tenor, UTF8String start, UTF8String text) {
    SwapConvention convention = convention(text);
    if (convention == null) {
      return UTF8String.fromString(UNKNOWN_CONVENTION);
    }
    Swap.Terms terms =
        new Swap.Terms(
            time(Kind.EXPIRY, expiry),
            time(Kind.SWAP_LENGTH, tenor),
            time(Kind.SWAP_START, start),
            convention);
    boolean isRead =
        terms.expiry() != Timestamps.NONE
            && terms.length() != Timestamps.NONE
            && terms.start() != Timestamps.NONE;
    return UTF8String.fromString(isRead ? Swap.whyNone(today, terms).status : "unreadable");
  }

  public @Nullable UTF8String findMeaning(InternalRow curve) {
    return UTF8String.fromString(CurveStruct.meaning(curve));
  }

  private static long time(Kind kind, UTF8String text) {
    return (Long) Objects.requireNonNull(kind.convert(text, WallClock.UTC));
  }

  private @Nullable SwapConvention convention(UTF8String text) {
    if (conventions == null) {
      conventions = KnownWords.conventions();
    }
    return (SwapConvention) conventions.read(text);
  }

  @Override
  public String toString() {
    return "swaps";
  }
}
