package io.bpvol.internal.rates;

import io.bpvol.internal.arithmetic.Exponential;
import io.bpvol.internal.arithmetic.Roots;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.rates.Curve.Fault;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Builds the log-linear curve that gives spot-starting swaps their par rates. It has a pillar at
 * each swap's last payment, so each swap adds one unknown: the forward rate since the last pillar.
 * Where the tenors are too close for that to be stable, the pillars are at the swaps' ends.
 */
public final class Bootstrap implements Pillars {
  /** A swap's tenor, or {@link Timestamps#NONE}, and its par rate. */
  public record Quote(long tenor, double rate) {}

  /** No currency that has a convention here has had such a swap rate. */
  private static final double MAX_RATE = 0.25;

  /** How far from its swap's rate a forward rate is sought, from near to far. */
  private static final double[] REACHES = {0.005, 0.05, 0.5};

  /** The search ends when a swap's value per unit notional is this small. */
  private static final double TOLERANCE = 4e-16;

  /** A swap whose value stays above this is not repriced. */
  private static final double MAX_RESIDUAL = 1e-13;

  /**
   * Ordinary tenors, which are weekly only for the first month, pass an error on less than this.
   */
  private static final double MAX_ERROR_GAIN = 10;

  /** Later pillars move a payment's factor so little that each sweep gains three digits. */
  private static final int SWEEPS = 4;

  /** As a share of a factor, how far a sweep looks. */
  private static final double SWEEP_REACH = 1e-4;

  private final int[] days;
  private final double[] factors;
  private final @Nullable Pillars discounting;
  private int size = 1;

  private Bootstrap(int today, int swaps, @Nullable Pillars discounting) {
    days = new int[swaps + 1];
    factors = new double[swaps + 1];
    days[0] = today;
    factors[0] = 1;
    this.discounting = discounting;
  }

  /**
   * Returns the curve of some quotes in any order, or one that has a fault.
   *
   * @param discounting null if the curve discounts its own swaps
   */
  public static Curve of(
      int today, List<Quote> quotes, SwapConvention convention, @Nullable Pillars discounting) {
    Fault fault = fault(quotes);
    if (fault != null || (discounting != null && discounting.day(0) != today)) {
      return failed(today, fault != null ? fault : Fault.BAD_DISCOUNT_CURVE);
    }
    List<ParSwap> swaps = new ArrayList<>();
    for (Quote quote : quotes) {
      SwapDates dates = dates(convention, convention.spot(today), quote.tenor);
      if (!dates.holdAPeriod()) {
        return failed(today, Fault.OUTSIDE_CALENDAR);
      }
      swaps.add(new ParSwap(dates, quote.rate));
    }
    swaps.sort(Comparator.comparingInt(ParSwap::lastPayment));
    for (int i = swaps.size() - 1; i > 0; i--) {
      if (swaps.get(i).lastPayment() == swaps.get(i - 1).lastPayment()) {
        if (swaps.get(i).rate != swaps.get(i - 1).rate) {
          return failed(today, Fault.REPEATED_TENOR);
        }
        swaps.remove(i);
      }
    }
    ParSwap outlier = OutlyingRate.in(swaps, today);
    if (outlier != null) {
      // The second date lets a message name the tenor.
      return new Curve(new int[] {today, outlier.end()}, new double[] {1, 1}, Fault.OUTLYING_RATE);
    }
    Bootstrap curve = new Bootstrap(today, swaps.size(), discounting);
    boolean isStable = isStableAtPayments(swaps, today);
    for (ParSwap swap : swaps) {
      if (!curve.add(swap, isStable ? swap.lastPayment() : swap.end())) {
        return failed(today, Fault.NO_SOLUTION);
      }
    }
    if (!isStable && !curve.sweep(swaps)) {
      return failed(today, Fault.NO_SOLUTION);
    }
    return new Curve(
        curve.days, curve.factors, Curve.firstRise(curve) > 0 ? Fault.RISING_FACTOR : null);
  }

  /** Returns a curve of one date, which says why there are no more. */
  public static Curve failed(int today, Fault fault) {
    return new Curve(new int[] {today}, new double[] {1}, fault);
  }

  private static @Nullable Fault fault(List<Quote> quotes) {
    if (quotes.stream()
        .anyMatch(quote -> quote.tenor == Timestamps.NONE || quote.tenor == Tenors.ZERO)) {
      return Fault.BAD_TENOR;
    }
    if (quotes.stream().anyMatch(quote -> !Double.isFinite(quote.rate))) {
      return Fault.BAD_RATE;
    }
    return quotes.stream().allMatch(quote -> isDecimalRate(quote.rate))
        ? null
        : Fault.RATES_IN_PERCENT;
  }

  /** Returns whether a number could be a swap rate as a decimal. */
  public static boolean isDecimalRate(double rate) {
    return rate > Curve.MIN_RATE && rate < MAX_RATE;
  }

  /** At a month's end, a swap of a day would roll back to its start, so it rolls forward. */
  private static SwapDates dates(SwapConvention convention, int start, long tenor) {
    SwapDates dates = SwapDates.of(convention, start, tenor);
    return dates.holdAPeriod() || !dates.areKnown()
        ? dates
        : new SwapDates(convention, start, convention.calendar.plus(start, 1), false);
  }

  /**
   * A swap's rate fixes the factor at its end. If that is nearer to the pillar before than to its
   * own, an error in the earlier pillar comes back larger in the later one, and the forward rates
   * oscillate.
   */
  private static boolean isStableAtPayments(List<ParSwap> swaps, int today) {
    double gain = 0;
    int lastPillar = today;
    for (ParSwap swap : swaps) {
      gain = 1 + gain * (swap.lastPayment() - swap.end()) / (swap.end() - lastPillar);
      if (swap.end() <= lastPillar || gain > MAX_ERROR_GAIN) {
        return false;
      }
      lastPillar = swap.lastPayment();
    }
    return true;
  }

  /**
   * Solves each pillar again beside the later ones, by Gauss-Seidel. Returns whether all swaps are
   * then repriced.
   */
  private boolean sweep(List<ParSwap> swaps) {
    for (int step = 0; step < SWEEPS * swaps.size(); step++) {
      int pillar = 1 + step % swaps.size();
      double before = factors[pillar];
      DoubleUnaryOperator value =
          factor -> {
            factors[pillar] = factor;
            return value(swaps.get(pillar - 1), Integer.MIN_VALUE, Integer.MAX_VALUE);
          };
      factors[pillar] =
          Roots.between(value, before * (1 - SWEEP_REACH), before * (1 + SWEEP_REACH), TOLERANCE);
    }
    return swaps.stream()
        .allMatch(
            swap -> Math.abs(value(swap, Integer.MIN_VALUE, Integer.MAX_VALUE)) <= MAX_RESIDUAL);
  }

  /** Adds the pillar that reprices a swap, and returns whether such a pillar exists. */
  private boolean add(ParSwap swap, int day) {
    int lastPillar = days[size - 1];
    days[size++] = day;
    setForward(swap.rate);
    double earlier = value(swap, Integer.MIN_VALUE, lastPillar);
    DoubleUnaryOperator value =
        forward -> {
          setForward(forward);
          return earlier + value(swap, lastPillar, Integer.MAX_VALUE);
        };
    for (double reach : REACHES) {
      double forward = Roots.between(value, swap.rate - reach, swap.rate + reach, TOLERANCE);
      if (Math.abs(value.applyAsDouble(forward)) <= MAX_RESIDUAL) {
        return true;
      }
    }
    return false;
  }

  private void setForward(double rate) {
    factors[size - 1] =
        factors[size - 2] * Exponential.of(-rate * (days[size - 1] - days[size - 2]) / 365);
  }

  private double value(ParSwap swap, int after, int by) {
    Discounter forwards = new Discounter(this);
    return swap.value(
        forwards, discounting == null ? forwards : new Discounter(discounting), after, by);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int day(int index) {
    return days[index];
  }

  @Override
  public double factor(int index) {
    return factors[index];
  }
}
