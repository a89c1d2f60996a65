package io.bpvol.internal.rates;

import io.bpvol.internal.conventions.BusinessDays;
import io.bpvol.internal.conventions.Days;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;

/**
 * The days between which a swap or a cap runs.
 *
 * @param start a business day, or {@link BusinessDays#UNKNOWN}
 * @param end before it is rolled
 * @param keepsMonthEnds whether every period ends on its month's last business day
 */
record SwapDates(SwapConvention convention, int start, int end, boolean keepsMonthEnds) {
  /** The length is a {@link Tenors tenor}, or the {@link Timestamps timestamp} of the end. */
  static SwapDates of(SwapConvention convention, int start, long length) {
    if (start == BusinessDays.UNKNOWN) {
      return new SwapDates(convention, start, start, false);
    }
    int end = day(start, length);
    boolean keepsMonthEnds =
        convention.endOfMonth
            && (Tenors.isTenor(length)
                ? Tenors.days(length) == 0 && convention.calendar.endsMonth(start)
                : convention.calendar.endsMonth(end));
    return new SwapDates(
        convention, start, keepsMonthEnds ? Days.endOfMonth(end) : end, keepsMonthEnds);
  }

  /** Returns the day of a timestamp, or the day that is a tenor after another. It is not rolled. */
  static int day(int from, long timestampOrTenor) {
    return Tenors.isTenor(timestampOrTenor)
        ? Tenors.after(from, timestampOrTenor)
        : Timestamps.day(timestampOrTenor);
  }

  /** Returns the length of the fixed leg's periods. The dates must {@link #holdAPeriod}. */
  int fixedMonths() {
    return convention.shortSwapsPayOnce && new Schedule(this, 12).periodsLeft() == 1
        ? 12
        : convention.fixedMonths;
  }

  /** An overnight rate is compounded over the fixed leg's periods. */
  int floatingMonths() {
    return convention.isOvernight() ? fixedMonths() : convention.indexMonths;
  }

  int rolledEnd() {
    return convention.calendar.rolled(end);
  }

  /** Returns whether the calendar knows every day, the payments included. */
  boolean areKnown() {
    return start != BusinessDays.UNKNOWN && convention.paid(rolledEnd()) != BusinessDays.UNKNOWN;
  }

  boolean holdAPeriod() {
    return areKnown() && rolledEnd() > start;
  }
}
