package io.bpvol.internal.conventions;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;

/** A timestamp is a wall clock's microseconds since 1970. A date is its midnight. */
public final class Timestamps {
  /** In place of a timestamp or a tenor that could not be read. */
  public static final long NONE = Long.MIN_VALUE;

  public static final long SECOND = 1_000_000;
  public static final long DAY = 86_400 * SECOND;

  /** 270,000 years, which leaves room for any tenor. */
  private static final int MAX_DAYS = 100_000_000;

  private Timestamps() {}

  public static long ofDay(int day) {
    return day > -MAX_DAYS && day < MAX_DAYS ? day * DAY : NONE;
  }

  public static long ofMicros(long micros) {
    return micros > -MAX_DAYS * DAY && micros < MAX_DAYS * DAY ? micros : NONE;
  }

  public static int day(long timestamp) {
    return (int) Math.floorDiv(timestamp, DAY);
  }

  public static boolean isMidnight(long timestamp) {
    return timestamp % DAY == 0;
  }

  /** ISO, and without the time at midnight. */
  public static String format(long timestamp) {
    return isMidnight(timestamp)
        ? LocalDate.ofEpochDay(day(timestamp)).toString()
        : formatWithTime(timestamp);
  }

  public static String formatWithTime(long timestamp) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
        LocalDate.EPOCH.atStartOfDay().plus(timestamp, ChronoUnit.MICROS));
  }
}
