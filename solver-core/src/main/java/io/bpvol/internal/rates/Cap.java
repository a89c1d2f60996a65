package io.bpvol.internal.rates;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.internal.arithmetic.Logarithm;
import io.bpvol.internal.arithmetic.Roots;
import io.bpvol.internal.conventions.SwapConvention;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The caplets of a cap or floor that starts at spot, at one flat normal vol. */
public final class Cap {
  private static final int OVERNIGHT_MONTHS = 3;

  /** What rounding can leave in one caplet's intrinsic value, per unit notional. */
  private static final double BAND = 0x1p-50;

  /** The weight is accrual times discount. The variance runs for {@code t} years. */
  private record Caplet(double weight, double fwd, double t, int end) {}

  private final List<Caplet> caplets;

  private Cap(List<Caplet> caplets) {
    this.caplets = caplets;
  }

  /** Null if it has no caplet, or a day is past the calendar. */
  public static @Nullable Cap of(
      Pillars curve, Pillars projection, long tenor, SwapConvention convention) {
    int today = curve.day(0);
    SwapDates dates = SwapDates.of(convention, convention.spot(today), tenor);
    if (!dates.holdAPeriod()) {
      return null;
    }
    boolean isOvernight = convention.isOvernight();
    Schedule periods = new Schedule(dates, isOvernight ? OVERNIGHT_MONTHS : convention.indexMonths);
    if (!isOvernight) {
      // A term rate's first period is fixed already.
      periods.next();
    }
    Discounter discounts = new Discounter(curve);
    Discounter forwards = discounts.orOf(projection);
    List<Caplet> caplets = new ArrayList<>();
    for (double before = forwards.at(periods.to()); periods.next(); ) {
      double after = forwards.at(periods.to());
      double accrual = convention.floatingDayCount.yearsBetweenDays(periods.from(), periods.to());
      // A compounded rate goes on moving within its period, at a vol that falls in a line to 0.
      double days =
          isOvernight
              ? periods.from() - today + (periods.to() - periods.from()) / 3.0
              : convention.calendar.plus(periods.from(), -convention.spotLag) - today;
      caplets.add(
          new Caplet(
              accrual * discounts.at(convention.paid(periods.to())),
              (before - after) / after / accrual,
              days / 365,
              periods.to()));
      before = after;
    }
    return caplets.isEmpty() ? null : new Cap(caplets);
  }

  /** Returns why {@link #of} gives null for a curve of that day. */
  public static NoSwap whyNone(int today, long tenor, SwapConvention convention) {
    return NoSwap.of(SwapDates.of(convention, convention.spot(today), tenor));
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
      price += Bachelier.price(vol, caplet.fwd, strike, caplet.t, type, caplet.weight);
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
                    caplet.weight));
      }
    }
    return least;
  }

  double timeValue(double vol, double strike) {
    double sum = 0;
    for (Caplet caplet : caplets) {
      sum +=
          Bachelier.price(
              vol, 0, Math.abs(caplet.fwd - strike), caplet.t, OptionType.CALL, caplet.weight);
    }
    return sum;
  }
}
