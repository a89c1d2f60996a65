package io.bpvol.internal.rates;

import io.bpvol.internal.conventions.SwapConvention;

/** The payments of a swap at its par rate, which can be valued in parts. */
final class ParSwap {
  final double rate;

  /** The floating periods' ends, after the start. */
  private final int[] ends;

  private final int[] floatingPaid;
  private final int[] fixedPaid;
  private final double[] accruals;

  /** The dates must {@link SwapDates#holdAPeriod}. */
  ParSwap(SwapDates dates, double rate) {
    this.rate = rate;
    SwapConvention convention = dates.convention();
    Schedule floating = new Schedule(dates, dates.floatingMonths());
    floatingPaid = new int[floating.periodsLeft()];
    ends = new int[floatingPaid.length + 1];
    ends[0] = dates.start();
    for (int i = 0; floating.next(); i++) {
      ends[i + 1] = floating.to();
      floatingPaid[i] = convention.paid(floating.to());
    }
    Schedule fixed = new Schedule(dates, dates.fixedMonths());
    fixedPaid = new int[fixed.periodsLeft()];
    accruals = new double[fixedPaid.length];
    for (int i = 0; fixed.next(); i++) {
      fixedPaid[i] = convention.paid(fixed.to());
      accruals[i] = convention.fixedDayCount.yearsBetweenDays(fixed.from(), fixed.to());
    }
  }

  int end() {
    return ends[ends.length - 1];
  }

  int lastPayment() {
    return fixedPaid[fixedPaid.length - 1];
  }

  /** Returns the payer's value of the payments after one day, and by another. */
  double value(Discounter forwards, Discounter discounts, int after, int by) {
    double value = 0;
    int first = firstAfter(floatingPaid, after);
    double before = forwards.at(ends[first]);
    for (int i = first; i < floatingPaid.length && floatingPaid[i] <= by; i++) {
      double next = forwards.at(ends[i + 1]);
      value += (before - next) / next * discounts.at(floatingPaid[i]);
      before = next;
    }
    for (int i = firstAfter(fixedPaid, after); i < fixedPaid.length && fixedPaid[i] <= by; i++) {
      value -= rate * accruals[i] * discounts.at(fixedPaid[i]);
    }
    return value;
  }

  private static int firstAfter(int[] days, int day) {
    int first = days[0] > day ? 0 : days.length;
    while (first > 0 && days[first - 1] > day) {
      first--;
    }
    return first;
  }
}
