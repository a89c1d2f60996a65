package io.bpvol.internal.conventions;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;

/** A moment is a wall clock's microseconds since 1970. A date is its midnight. */
public final class Moments {
  /** In place of a moment or a tenor that could not be read. */
  public static final long NONE = Long.MIN_VALUE;

  public static final long SECOND = 1_000_000;
  public static final long DAY = 86_400 * SECOND;

  /** 270,000 years, which leaves room for any tenor. */
  private static final int MOST_DAYS = 100_000_000;

  private Moments() {}

  public static long ofDay(int day) {
    return day > -MOST_DAYS && day < MOST_DAYS ? day * DAY : NONE;
  }

  public static long ofMicros(long micros) {
    return micros > -MOST_DAYS * DAY && micros < MOST_DAYS * DAY ? micros : NONE;
  }

  public static int day(long moment) {
    return (int) Math.floorDiv(moment, DAY);
  }

  public static boolean isMidnight(long moment) {
    return moment % DAY == 0;
  }

  /** ISO, and without the time at midnight. */
  public static String format(long moment) {
    return isMidnight(moment)
        ? LocalDate.ofEpochDay(day(moment)).toString()
        : formatWithTime(moment);
  }

  public static String formatWithTime(long moment) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
        LocalDate.EPOCH.atStartOfDay().plus(moment, ChronoUnit.MICROS));
  }
}
