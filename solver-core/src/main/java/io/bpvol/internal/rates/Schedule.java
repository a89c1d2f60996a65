package io.bpvol.internal.rates;

import io.bpvol.internal.conventions.BusinessDays;
import io.bpvol.internal.conventions.Days;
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

  /** The dates must {@link SwapDates#holdAPeriod}. */
  Schedule(SwapDates dates, int months) {
    calendar = dates.convention().calendar;
    int start = dates.start();
    int end = Days.civil(dates.end());
    endMonth = monthOf(end);
    endDay = dates.keepsMonthEnds() ? 31 : Days.dayOfMonth(end);
    this.months = months;
    periodsLeft = (endMonth - monthOf(Days.civil(start))) / months + 2;
    while (periodsLeft > 0 && isBy(unadjusted(periodsLeft - 1), start)) {
      periodsLeft--;
    }
    to = start;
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

  /** Returns how many periods are still to come. */
  int periodsLeft() {
    return periodsLeft;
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
