package io.bpvol.internal.rates;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.internal.arithmetic.Logarithm;
import io.bpvol.internal.arithmetic.Roots;
import io.bpvol.internal.conventions.BusinessDays;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The caplets of a cap or floor, and its price at one flat normal vol. */
public final class Cap {
  private static final int OVERNIGHT_MONTHS = 3;

  /** What rounding can leave in one caplet's intrinsic value, per unit notional. */
  private static final double BAND = 0x1p-50;

  /**
   * One period. Days count from 1970.
   *
   * @param fixing for an overnight rate, the last of the period
   * @param t the years for which the variance runs
   * @param annuity the accrual times the discount factor
   */
  public record Caplet(int fixing, int start, int end, double fwd, double t, double annuity) {}

  private final List<Caplet> caplets;

  private Cap(List<Caplet> caplets) {
    this.caplets = caplets;
  }

  /** Null if it has no caplet, or a day is past the calendar. */
  public static @Nullable Cap of(
      Pillars curve, Pillars projection, long tenor, SwapConvention convention) {
    List<Caplet> caplets = caplets(curve, projection, Tenors.ZERO, tenor, convention);
    return caplets == null || caplets.isEmpty() ? null : new Cap(caplets);
  }

  /**
   * Returns the periods whose rate has not begun to fix; null where {@link #whyNone} has a reason.
   *
   * @param start a {@link Timestamps timestamp}, or a {@link Tenors tenor} after spot
   * @param length a tenor, or the timestamp of the end
   */
  public static @Nullable List<Caplet> caplets(
      Pillars curve, Pillars projection, long start, long length, SwapConvention convention) {
    int today = curve.day(0);
    SwapDates dates = dates(today, start, length, convention);
    if (!dates.holdAPeriod()) {
      return null;
    }
    boolean isOvernight = convention.isOvernight();
    Schedule periods = new Schedule(dates, isOvernight ? OVERNIGHT_MONTHS : convention.indexMonths);
    Discounter discounts = new Discounter(curve);
    Discounter forwards = discounts.orOf(projection);
    List<Caplet> caplets = new ArrayList<>();
    while (periods.next()) {
      int from = periods.from();
      int to = periods.to();
      // A term rate's period from spot counts as fixed, even on a holiday.
      if (isOvernight ? from < today : from <= convention.spot(today)) {
        continue;
      }
      double before = forwards.at(from);
      double after = forwards.at(to);
      double accrual = convention.floatingDayCount.yearsBetweenDays(from, to);
      int fixing =
          isOvernight
              ? convention.calendar.plus(to, -1)
              : convention.calendar.plus(from, -convention.spotLag);
      // A compounded rate goes on moving within its period, at a vol that falls in a line to 0.
      double days = isOvernight ? from - today + (to - from) / 3.0 : fixing - today;
      double annuity = accrual * discounts.at(convention.paid(to));
      caplets.add(
          new Caplet(fixing, from, to, (before - after) / after / accrual, days / 365, annuity));
    }
    return caplets;
  }

  private static SwapDates dates(int today, long start, long length, SwapConvention convention) {
    int spot = convention.spot(today);
    int first =
        start == Tenors.ZERO || spot == BusinessDays.UNKNOWN
            ? spot
            : convention.calendar.rolled(SwapDates.day(spot, start));
    return SwapDates.of(convention, first, length);
  }

  /** Returns why a cap has no caplets, for a curve of some day. */
  public static NoSwap whyNone(int today, long start, long length, SwapConvention convention) {
    return NoSwap.of(dates(today, start, length, convention));
  }

  /** Returns the day on which the last period ends. */
  int end() {
    return caplets.get(caplets.size() - 1).end;
  }

  /** Returns the caplets that end after one day, and by another. There may be none. */
  Cap endingBetween(int after, int by) {
    return new Cap(caplets.stream().filter(each -> each.end > after && each.end <= by).toList());
  }

  /** Per unit notional. A call is a cap, and a put a floor. */
  public double price(double vol, double strike, OptionType type) {
    double price = 0;
    for (Caplet caplet : caplets) {
      price += Bachelier.price(vol, caplet.fwd, strike, caplet.t, type, caplet.annuity);
    }
    return price;
  }

  /** 0 at the intrinsic value, and NaN below it. */
  public double vol(double price, double strike, OptionType type) {
    double intrinsic = price(0, strike, type);
    double timeValue = (price - intrinsic) / (type == OptionType.STRADDLE ? 2 : 1);
    if (Math.abs(timeValue) <= (intrinsic > 0 ? BAND * (caplets.size() + intrinsic) : 0)) {
      return 0;
    }
    return volOfTimeValue(timeValue, strike);
  }

  /** Returns NaN unless the time value is positive. */
  double volOfTimeValue(double timeValue, double strike) {
    double low = leastVol(timeValue / caplets.size(), strike);
    double high = leastVol(timeValue, strike);
    return low > 0 && Double.isFinite(high)
        ? Roots.between(vol -> Logarithm.of(timeValue(vol, strike) / timeValue), low, high, 1e-15)
        : Double.NaN;
  }

  /** The least vol at which some caplet has this time value by itself. */
  private double leastVol(double timeValue, double strike) {
    double least = Double.POSITIVE_INFINITY;
    for (Caplet caplet : caplets) {
      if (caplet.t > 0) {
        least =
            Math.min(
                least,
                Bachelier.normalVol(
                    timeValue,
                    0,
                    Math.abs(caplet.fwd - strike),
                    caplet.t,
                    OptionType.CALL,
                    caplet.annuity));
      }
    }
    return least;
  }

  double timeValue(double vol, double strike) {
    double sum = 0;
    for (Caplet caplet : caplets) {
      sum +=
          Bachelier.price(
              vol, 0, Math.abs(caplet.fwd - strike), caplet.t, OptionType.CALL, caplet.annuity);
    }
    return sum;
  }
}
