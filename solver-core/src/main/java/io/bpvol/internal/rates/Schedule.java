package io.bpvol.internal.rates;

import io.bpvol.internal.conventions.BusinessDays;
import io.bpvol.internal.conventions.Days;
import io.bpvol.internal.conventions.Tenors;

/** A leg's periods, counted back from its unadjusted end, so that a stub comes first. */
final class Schedule {
  private final BusinessDays calendar;
  private final int end;
  private final int months;
  private int periodsLeft;
  private int from;
  private int to;

  /** The start is a business day. */
  Schedule(BusinessDays calendar, int start, long tenor, int months) {
    this.calendar = calendar;
    this.end = Tenors.after(start, tenor);
    this.months = months;
    periodsLeft = (Tenors.months(tenor) + Tenors.days(tenor) / 28) / months + 2;
    while (periodsLeft > 0
        && (unadjusted(periodsLeft - 1) <= start
            || calendar.rolled(unadjusted(periodsLeft - 1)) == start)) {
      periodsLeft--;
    }
    to = start;
  }

  /** Whether the calendar knows every day of such a leg, its payments included. */
  static boolean isKnown(BusinessDays calendar, int start, long tenor) {
    return start != BusinessDays.UNKNOWN
        && calendar.plus(calendar.rolled(Tenors.after(start, tenor)), 0) != BusinessDays.UNKNOWN;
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

  int from() {
    return from;
  }

  int to() {
    return to;
  }

  private int unadjusted(int periodsBack) {
    return Days.plusMonths(end, -periodsBack * months);
  }
}
