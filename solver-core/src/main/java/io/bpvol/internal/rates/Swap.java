package io.bpvol.internal.rates;

import io.bpvol.internal.arithmetic.Logarithm;
import io.bpvol.internal.conventions.BusinessDays;
import io.bpvol.internal.conventions.DayCount;
import io.bpvol.internal.conventions.Moments;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import org.jspecify.annotations.Nullable;

/**
 * The swap under a swaption. Days count from 1970.
 *
 * @param annuity per unit notional, at the curve's date
 * @param t ACT/365F from the curve's date to the expiry
 */
public record Swap(double fwd, double annuity, double t, int expiry, int start, int end) {
  /**
   * Null if the expiry is before the curve's date, the tenor is empty, or a day is past the
   * calendar.
   *
   * @param expiry a {@link Moments moment} or a {@link Tenors tenor}
   */
  public static @Nullable Swap of(
      Pillars curve, Pillars projection, long expiry, long tenor, SwapConvention convention) {
    BusinessDays calendar = convention.calendar;
    int today = curve.day(0);
    int expiryDay = calendar.rolled(day(today, expiry));
    int start = calendar.plus(expiryDay, convention.spotLag);
    if (expiryDay < today || !Schedule.isKnown(calendar, start, tenor)) {
      return null;
    }
    boolean isOvernight = convention.indexMonths == 0;
    Discounter discounts = new Discounter(curve);
    Discounter forwards = discounts.orOf(projection);
    // Both legs count back from one end, so the fixed leg's dates are among the floating leg's.
    Schedule periods =
        new Schedule(
            calendar,
            start,
            tenor,
            isOvernight ? SwapConvention.FIXED_MONTHS : convention.indexMonths);
    double annuity = 0;
    double value = 0;
    int fixedFrom = start;
    for (double before = forwards.at(start); periods.next(); ) {
      double after = forwards.at(periods.to());
      double paid = discounts.at(calendar.plus(periods.to(), convention.paymentLag));
      value += (before - after) / after * paid;
      before = after;
      if (periods.monthsLeft() % SwapConvention.FIXED_MONTHS == 0) {
        annuity += convention.fixedDayCount.yearsBetweenDays(fixedFrom, periods.to()) * paid;
        fixedFrom = periods.to();
      }
    }
    double fwd = value / annuity;
    return Double.isFinite(fwd)
        ? new Swap(
            fwd,
            annuity,
            DayCount.ACT_365F.yearsBetweenDays(today, expiryDay),
            expiryDay,
            start,
            periods.to())
        : null;
  }

  /** Returns why {@link #of} gives null for a curve of that day. */
  public static String whyNone(int today, long expiry, long tenor, SwapConvention convention) {
    BusinessDays calendar = convention.calendar;
    int expiryDay = calendar.rolled(day(today, expiry));
    if (day(today, expiry) < today || (expiryDay != BusinessDays.UNKNOWN && expiryDay < today)) {
      return "expired: the expiry is before the curve's date";
    }
    return Schedule.whyNone(calendar, calendar.plus(expiryDay, convention.spotLag), tenor);
  }

  /** Before it is rolled. */
  public static int day(int today, long expiry) {
    return Tenors.isTenor(expiry) ? Tenors.after(today, expiry) : Moments.day(expiry);
  }

  /**
   * The annuity at a flat yield of {@code fwd}, with so many payments a year. NaN where there is
   * none.
   */
  public static double cashAnnuity(double fwd, double years, double frequency) {
    double rate = fwd / frequency;
    if (!(rate > -1 && years > 0 && frequency > 0 && Double.isFinite(rate + frequency))) {
      return Double.NaN;
    }
    double annuity =
        Math.abs(rate) < 1e-100
            ? years
            : -StrictMath.expm1(-years * frequency * Logarithm.ofOnePlus(rate)) / fwd;
    return Double.isFinite(annuity) ? annuity : Double.NaN;
  }
}
