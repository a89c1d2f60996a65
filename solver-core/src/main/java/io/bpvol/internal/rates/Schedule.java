package io.bpvol.internal.rates;

import io.bpvol.internal.conventions.BusinessDays;
import io.bpvol.internal.conventions.Days;
import io.bpvol.internal.conventions.Tenors;
import java.util.stream.IntStream;

/** A leg's periods, counted back from its unadjusted end, so that a stub comes first. */
final class Schedule {
  private static final int FIRST_YEAR = 1980;

  /** For more years than any calendar has. */
  private static final int[] MONTH_STARTS =
      IntStream.range(0, 12 * 220)
          .map(month -> Days.of(FIRST_YEAR + month / 12, month % 12 + 1, 1))
          .toArray();

  private final BusinessDays calendar;
  private final int endMonth;
  private final int endDay;
  private final int months;
  private int periodsLeft;
  private int from;
  private int to;

  /** The start is a business day, and the leg {@link #isKnown}. */
  Schedule(BusinessDays calendar, int start, long tenor, int months) {
    this.calendar = calendar;
    int end = Days.civil(Tenors.after(start, tenor));
    endMonth = monthOf(end);
    endDay = Days.dayOfMonth(end);
    this.months = months;
    periodsLeft = (endMonth - monthOf(Days.civil(start))) / months + 2;
    while (periodsLeft > 0 && isBy(unadjusted(periodsLeft - 1), start)) {
      periodsLeft--;
    }
    to = start;
  }

  /** Whether the calendar knows every day of such a leg, its payments included. */
  static boolean isKnown(BusinessDays calendar, int start, long tenor) {
    return start != BusinessDays.UNKNOWN
        && calendar.plus(calendar.rolled(Tenors.after(start, tenor)), 0) != BusinessDays.UNKNOWN;
  }

  /** Returns why a leg gives no swap or cap. */
  static String whyNone(BusinessDays calendar, int start, long tenor) {
    return isKnown(calendar, start, tenor)
        ? "the tenor holds no period"
        : "outside_calendar: a date is outside the calendars' " + BusinessDays.YEARS;
  }

  /** Moves to the next period; false after the last. */
  boolean next() {
    if (periodsLeft == 0) {
      return false;
    }
    from = to;
    to = calendar.rolled(unadjusted(--periodsLeft));
    return true;
  }

  /** After this period. */
  int monthsLeft() {
    return periodsLeft * months;
  }

  int from() {
    return from;
  }

  int to() {
    return to;
  }

  private static int monthOf(int civil) {
    return 12 * (Days.year(civil) - FIRST_YEAR) + Days.month(civil) - 1;
  }

  private boolean isBy(int day, int start) {
    return day <= start || calendar.rolled(day) == start;
  }

  private int unadjusted(int periodsBack) {
    int month = endMonth - periodsBack * months;
    return Math.min(MONTH_STARTS[month] + endDay, MONTH_STARTS[month + 1]) - 1;
  }
}
