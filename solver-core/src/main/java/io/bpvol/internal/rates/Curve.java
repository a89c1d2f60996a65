package io.bpvol.internal.rates;

import io.bpvol.internal.arithmetic.Logarithm;
import io.bpvol.internal.conventions.BusinessDays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Discount factors as a table gave them, in order and each date once.
 *
 * @param fault null if the curve can be used
 */
@SuppressWarnings("ArrayRecordComponent")
public record Curve(int[] days, double[] factors, @Nullable Fault fault) implements Pillars {
  /** No market's rate has been below -1.5%. */
  static final double MIN_RATE = -0.05;

  /** Between near dates, rounded factors may rise by this share. */
  private static final double ROUNDING = 0.02;

  /** Why discount factors or par rates are no curve. */
  public enum Fault {
    BAD_DATE("a date cannot be read"),
    BAD_FACTOR("a factor is not a positive number"),
    REPEATED_DATE("a date has two factors"),
    FIRST_FACTOR_NOT_ONE("the first factor is not 1; the first date must be the valuation date"),
    ONE_DATE("it has only one date"),
    RISING_FACTOR("the factor rises by more than any negative interest rate explains"),
    BAD_RATE("a rate is not a number"),
    BAD_TENOR("a tenor cannot be read, or is 0"),
    UNKNOWN_CONVENTION("its convention is unknown"),
    OUTSIDE_CALENDAR("a date is outside the calendars' " + BusinessDays.YEARS),
    RATES_IN_PERCENT(
        "a rate is not between -0.05 and 0.25, so it is not a decimal. Write 4.3% as 0.043"),
    REPEATED_TENOR("a tenor has two rates"),
    OUTLYING_RATE("a rate is too far from those of the tenors beside it"),
    NO_SOLUTION("no curve gives every swap its rate"),
    MIXED_CURVES("its quotes have several dates, conventions or discount curves"),
    BAD_DISCOUNT_CURVE("the curve that discounts its swaps cannot be used, or is from another day");

    public final String meaning;

    Fault(String meaning) {
      this.meaning = meaning;
    }

    public String status() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A row of the table. Its day is infinite if it could not be read. */
  public record Point(double day, double factor) {}

  /** From points in any order; null if there is none. */
  public static @Nullable Curve of(List<Point> table) {
    List<Point> points =
        table.stream()
            .filter(point -> Double.isFinite(point.day))
            .distinct()
            .sorted(Comparator.comparingDouble(Point::day).thenComparingDouble(Point::factor))
            .toList();
    if (points.isEmpty()) {
      return null;
    }
    int[] days = points.stream().mapToInt(point -> (int) point.day).toArray();
    double[] factors = points.stream().mapToDouble(Point::factor).toArray();
    return new Curve(
        days,
        factors,
        table.stream().allMatch(point -> Double.isFinite(point.day))
            ? fault(days, factors)
            : Fault.BAD_DATE);
  }

  /** Returns the first pillar whose factor is implausibly far above the one before; else 0. */
  public static int firstRise(Pillars curve) {
    for (int i = 1; i < curve.size(); i++) {
      double growth = curve.factor(i) / curve.factor(i - 1);
      double years = (curve.day(i) - curve.day(i - 1)) / 365.0;
      if (growth > 1 && Logarithm.of(growth) > ROUNDING - MIN_RATE * years) {
        return i;
      }
    }
    return 0;
  }

  private static @Nullable Fault fault(int[] days, double[] factors) {
    if (!Arrays.stream(factors).allMatch(factor -> factor > 0 && Double.isFinite(factor))) {
      return Fault.BAD_FACTOR;
    }
    if (Arrays.stream(days).distinct().count() < days.length) {
      return Fault.REPEATED_DATE;
    }
    if (Math.abs(factors[0] - 1) > 1e-12) {
      return Fault.FIRST_FACTOR_NOT_ONE;
    }
    if (days.length == 1) {
      return Fault.ONE_DATE;
    }
    return firstRise(new Curve(days, factors, null)) > 0 ? Fault.RISING_FACTOR : null;
  }

  @Override
  public int size() {
    return days.length;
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
