package io.bpvol.spark.internal.kernels;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.Ascii;
import io.bpvol.internal.conventions.Decimals;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.IsoTimestamps;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Ticks;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import java.util.Locale;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.jspecify.annotations.Nullable;

/**
 * Reads arguments from Spark's text. Each method takes a {@code UTF8String}'s three fields, so that
 * the JIT need not allocate one.
 */
public final class Texts {
  private static final Words<OptionType> OPTION_TYPES =
      Words.of(OptionTypes.SPELLINGS, OptionTypes::parse, OptionType[]::new);

  private static final Words<Exercise> EXERCISES =
      Words.of(Exercise.SPELLINGS, Exercise::parse, Exercise[]::new);

  private Texts() {}

  public static @Nullable Exercise exercise(@Nullable Object base, long offset, int length) {
    return EXERCISES.find(base, offset, length);
  }

  public static @Nullable OptionType optionType(@Nullable Object base, long offset, int length) {
    return OPTION_TYPES.find(base, offset, length);
  }

  /** By the name of a zone, as Spark's setting takes it. */
  public static WallClock clock(String zone) {
    return WallClock.of(DateTimeUtils.getZoneId(zone));
  }

  /** {@link Timestamps#NONE} for text that is no date. */
  public static long timestamp(@Nullable Object base, long offset, int length, WallClock clock) {
    int from = TextBytes.start(base, offset);
    return IsoTimestamps.parse(TextBytes.array(base, offset, length), from, from + length, clock);
  }

  /** A timestamp or a tenor. */
  public static long expiry(@Nullable Object base, long offset, int length, WallClock clock) {
    byte[] text = TextBytes.array(base, offset, length);
    int from = TextBytes.start(base, offset);
    long timestamp =
        length < IsoTimestamps.MIN_LENGTH
            ? Timestamps.NONE
            : IsoTimestamps.parse(text, from, from + length, clock);
    return timestamp != Timestamps.NONE ? timestamp : Tenors.parse(text, from, from + length);
  }

  /** A tenor, or a number of years; else {@link Timestamps#NONE}. */
  public static long tenor(@Nullable Object base, long offset, int length) {
    int from = TextBytes.start(base, offset);
    long tenor = Tenors.parse(TextBytes.array(base, offset, length), from, from + length);
    return tenor != Timestamps.NONE ? tenor : Tenors.ofYears(decimal(base, offset, length));
  }

  /** A tenor, a number of years or a timestamp; else {@link Timestamps#NONE}. */
  public static long swapLength(@Nullable Object base, long offset, int length, WallClock clock) {
    long tenor = tenor(base, offset, length);
    return tenor != Timestamps.NONE ? tenor : timestamp(base, offset, length, clock);
  }

  /** A timestamp or a tenor. Blank text is the tenor of no time. */
  public static long swapStart(@Nullable Object base, long offset, int length, WallClock clock) {
    int from = TextBytes.start(base, offset);
    return Ascii.start(TextBytes.array(base, offset, length), from, from + length) == from + length
        ? Tenors.ZERO
        : expiry(base, offset, length, clock);
  }

  /** See {@link Tenors#years(String)}. */
  public static double years(@Nullable Object base, long offset, int length) {
    int from = TextBytes.start(base, offset);
    return Tenors.years(TextBytes.array(base, offset, length), from, from + length);
  }

  static double ticks(@Nullable Object base, long offset, int length, double denominator) {
    int from = TextBytes.start(base, offset);
    return Ticks.parse(TextBytes.array(base, offset, length), from, from + length, denominator);
  }

  /** NaN for text that is not a plain decimal, which {@link #number(String)} may yet read. */
  public static double decimal(@Nullable Object base, long offset, int length) {
    byte[] text = TextBytes.array(base, offset, length);
    int from = TextBytes.start(base, offset);
    return length > 0 && text[from] == '-'
        ? -Decimals.parse(text, from + 1, from + length)
        : Decimals.parse(text, from, from + length);
  }

  /** As Spark's cast, but without Java's suffixes: {@code 30D} is a tenor, and no number. */
  public static @Nullable Double number(String text) {
    String trimmed = text.trim();
    return switch (trimmed.toLowerCase(Locale.ROOT)) {
      case "nan" -> Double.NaN;
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default ->
          trimmed.isEmpty() || trimmed.charAt(trimmed.length() - 1) > '9' ? null : parsed(trimmed);
    };
  }

  private static @Nullable Double parsed(String text) {
    try {
      return Double.valueOf(text);
    } catch (NumberFormatException noNumber) {
      return null;
    }
  }
}
