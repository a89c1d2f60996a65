package io.bpvol.internal.rates;

import io.bpvol.internal.arithmetic.Logarithm;
import io.bpvol.internal.conventions.BusinessDays;
import io.bpvol.internal.conventions.DayCount;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;
import org.jspecify.annotations.Nullable;

/**
 * The swap under a swaption. Days count from 1970.
 *
 * @param annuity per unit notional, at the curve's date
 * @param t ACT/365F from the curve's date to the expiry
 */
public record Swap(double fwd, double annuity, double t, int expiry, int start, int end) {
  /**
   * What a trade says of its swap. Each long is a {@link Timestamps timestamp} or a {@link Tenors
   * tenor}.
   *
   * @param expiry a tenor counts from the curve's date
   * @param length the swap's tenor, or its end before that is rolled
   * @param start a tenor counts from the usual start, which is the spot lag after the expiry
   */
  public record Terms(long expiry, long length, long start, SwapConvention convention) {
    private int expiryDay(int today) {
      return convention.calendar.rolled(SwapDates.day(today, expiry));
    }

    private SwapDates dates(int expiryDay) {
      int usual = convention.spot(expiryDay);
      int first =
          start == Tenors.ZERO || usual == BusinessDays.UNKNOWN
              ? usual
              : convention.calendar.rolled(SwapDates.day(usual, start));
      return SwapDates.of(convention, first, length);
    }
  }

  /** Returns null where {@link #whyNone} has a reason. */
  public static @Nullable Swap of(Pillars curve, Pillars projection, Terms terms) {
    SwapConvention convention = terms.convention;
    int today = curve.day(0);
    int expiry = terms.expiryDay(today);
    SwapDates dates = terms.dates(expiry);
    if (expiry < today || dates.start() < expiry || !dates.holdAPeriod()) {
      return null;
    }
    Discounter discounts = new Discounter(curve);
    Discounter forwards = discounts.orOf(projection);
    // Both legs count back from one end, so one pass usually meets the fixed leg's dates too.
    int fixedMonths = dates.fixedMonths();
    boolean sharesDates = fixedMonths % dates.floatingMonths() == 0;
    Schedule periods = new Schedule(dates, dates.floatingMonths());
    double annuity = sharesDates ? 0 : annuity(dates, discounts);
    double value = 0;
    int fixedFrom = dates.start();
    for (double before = forwards.at(dates.start()); periods.next(); ) {
      double after = forwards.at(periods.to());
      double paid = discounts.at(convention.paid(periods.to()));
      value += (before - after) / after * paid;
      before = after;
      if (sharesDates && periods.monthsLeft() % fixedMonths == 0) {
        annuity += convention.fixedDayCount.yearsBetweenDays(fixedFrom, periods.to()) * paid;
        fixedFrom = periods.to();
      }
    }
    double fwd = value / annuity;
    double t = DayCount.ACT_365F.yearsBetweenDays(today, expiry);
    return Double.isFinite(fwd)
        ? new Swap(fwd, annuity, t, expiry, dates.start(), periods.to())
        : null;
  }

  private static double annuity(SwapDates dates, Discounter discounts) {
    SwapConvention convention = dates.convention();
    double annuity = 0;
    for (Schedule periods = new Schedule(dates, dates.fixedMonths()); periods.next(); ) {
      annuity +=
          convention.fixedDayCount.yearsBetweenDays(periods.from(), periods.to())
              * discounts.at(convention.paid(periods.to()));
    }
    return annuity;
  }

  /** Returns why {@link #of} gives null for a curve of that day. */
  public static NoSwap whyNone(int today, Terms terms) {
    int expiry = terms.expiryDay(today);
    if (SwapDates.day(today, terms.expiry) < today
        || (expiry != BusinessDays.UNKNOWN && expiry < today)) {
      return NoSwap.EXPIRED;
    }
    SwapDates dates = terms.dates(expiry);
    return dates.areKnown() && dates.start() < expiry ? NoSwap.EARLY_START : NoSwap.of(dates);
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
