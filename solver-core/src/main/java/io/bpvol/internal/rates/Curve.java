package io.bpvol.internal.rates;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Discount factors as a table gave them, in order and each date once.
 *
 * @param fault null if the curve can be used
 */
@SuppressWarnings("ArrayRecordComponent")
public record Curve(int[] days, double[] factors, @Nullable Fault fault) implements Pillars {
  /** Why discount factors are no curve. */
  public enum Fault {
    BAD_DATE("a date cannot be read"),
    BAD_FACTOR("a factor is not a positive number"),
    REPEATED_DATE("a date has two factors"),
    FIRST_FACTOR_NOT_ONE("the first factor is not 1; a curve must begin on its own date"),
    ONE_DATE("it has only one date");

    public final String meaning;

    Fault(String meaning) {
      this.meaning = meaning;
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
    return days.length == 1 ? Fault.ONE_DATE : null;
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
