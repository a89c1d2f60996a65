package io.bpvol.internal.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.inversion.Signs;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * One smile's quotes as columns, in the order in which they were added. A number that is unknown is
 * NaN. An instance serves one thread, and may be cleared for the next smile.
 */
public final class SmileQuotes {
  /** Unrounded prices are equal at two strikes at most: a call's and a put's. */
  private static final int MIN_STRIKES_AT_THE_MINIMUM = 3;

  /** The relative error of a ratio of two prices that were stored as floats. */
  private static final double FLOAT_ERROR = 1e-6;

  private static final int FIRST_CAPACITY = 16;

  double[] price = new double[FIRST_CAPACITY];
  double[] bid = new double[FIRST_CAPACITY];
  double[] ask = new double[FIRST_CAPACITY];
  double[] fwd = new double[FIRST_CAPACITY];
  double[] strike = new double[FIRST_CAPACITY];
  double[] t = new double[FIRST_CAPACITY];
  double[] discount = new double[FIRST_CAPACITY];

  /** As {@link Signs#code}. */
  long[] types = new long[FIRST_CAPACITY];

  /** As {@link Exercise#code}. */
  long[] styles = new long[FIRST_CAPACITY];

  private int size;

  public void clear() {
    size = 0;
  }

  public int size() {
    return size;
  }

  public double strike(int row) {
    return strike[row];
  }

  public double t(int row) {
    return t[row];
  }

  /** Adds a quote, in the order of {@code normal_vol}'s arguments. Without a type it is unused. */
  public void add(
      double price,
      double fwd,
      double strike,
      double t,
      @Nullable OptionType type,
      double discount,
      @Nullable Exercise exercise) {
    if (size == this.price.length) {
      grow();
    }
    this.price[size] = price;
    this.fwd[size] = fwd;
    this.strike[size] = strike + 0.0;
    this.t[size] = t;
    this.discount[size] = discount;
    types[size] = Signs.code(type);
    styles[size] = Exercise.code(exercise);
    bid[size] = Double.NaN;
    ask[size++] = Double.NaN;
  }

  /** Gives the last quote its bid and its ask. */
  public void setMarket(double bid, double ask) {
    this.bid[size - 1] = bid;
    this.ask[size - 1] = ask;
  }

  /** Returns the step in which all the prices, or their bids and asks, move; 0 if there is none. */
  public double tick() {
    return tick(inOrder(row -> true));
  }

  double tick(int[] rows) {
    double[] prices = new double[2 * rows.length];
    int count = 0;
    for (int row : rows) {
      if (spread(row) == 0) {
        prices[count++] = price[row];
      } else {
        prices[count++] = bid[row];
        prices[count++] = ask[row];
      }
    }
    double tick = Points.quotedTick(Arrays.copyOf(prices, count));
    return tick > 0 ? tick : minimumPrice(rows);
  }

  /**
   * Returns the exchange's minimum price if the wings rest on it, and else 0. A short smile has too
   * few different prices to show its tick in any other way.
   */
  private double minimumPrice(int[] rows) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int row : rows) {
      lowest = price[row] > 0 ? Math.min(lowest, price[row]) : lowest;
    }
    int strikes = 0;
    int dearer = 0;
    double last = Double.NaN;
    for (int row : rows) {
      double multiple = price[row] / lowest;
      if (Math.abs(multiple - Math.rint(multiple)) > FLOAT_ERROR * multiple && multiple > 0) {
        return 0;
      }
      dearer += multiple > 1.5 ? 1 : 0;
      if (price[row] == lowest && strike[row] != last) {
        strikes++;
        last = strike[row];
      }
    }
    return strikes >= MIN_STRIKES_AT_THE_MINIMUM && dearer > 1 ? lowest : 0;
  }

  /** Returns whether one of the columns holds a number in some row. */
  boolean hasAny(double[] column) {
    return Arrays.stream(column, 0, size).anyMatch(Double::isFinite);
  }

  /** Returns the ask less the bid, or 0 for a quote that lacks either. */
  double spread(int row) {
    double spread = ask[row] - bid[row];
    return Double.isNaN(spread) ? 0 : spread;
  }

  @Nullable OptionType type(int row) {
    return Signs.type(types[row]);
  }

  boolean isAmerican(int row) {
    return Exercise.ofCode(styles[row]) == Exercise.AMERICAN;
  }

  boolean isCallOrPut(int row) {
    return (types[row] & Signs.STRADDLE_BIT) == 0;
  }

  /** Returns whether a quote has a type, a strike and a usable price. A price of 0 is no trade. */
  boolean isPriced(int row) {
    return types[row] != Signs.NO_CODE
        && price[row] > 0
        && spread(row) >= 0
        && Double.isFinite(price[row] + strike[row]);
  }

  /**
   * Returns some rows by strike, type and price, in an order that depends on their values alone.
   */
  int[] inOrder(IntPredicate isWanted) {
    int[] rows = new int[size];
    int count = 0;
    for (int row = 0; row < size; row++) {
      if (isWanted.test(row)) {
        rows[count++] = row;
      }
    }
    rows = count == size ? rows : Arrays.copyOf(rows, count);
    mergeSort(rows, new int[count / 2], 0, count);
    return rows;
  }

  /** The JDK sorts no indexes by a comparator. Runs that are in order cost one comparison. */
  private void mergeSort(int[] rows, int[] lower, int from, int to) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(rows, lower, from, middle);
    mergeSort(rows, lower, middle, to);
    if (compare(rows[middle - 1], rows[middle]) <= 0) {
      return;
    }
    System.arraycopy(rows, from, lower, 0, middle - from);
    for (int left = 0, right = middle, at = from; left < middle - from; at++) {
      rows[at] =
          right == to || compare(lower[left], rows[right]) <= 0 ? lower[left++] : rows[right++];
    }
  }

  private int compare(int a, int b) {
    int order = Double.compare(strike[a], strike[b]);
    order = order != 0 ? order : Long.compare(types[a], types[b]);
    order = order != 0 ? order : Double.compare(price[a], price[b]);
    return order != 0 ? order : compareTerms(a, b);
  }

  private int compareTerms(int a, int b) {
    for (double[] column : new double[][] {discount, fwd, t, bid, ask}) {
      if (Double.compare(column[a], column[b]) != 0) {
        return Double.compare(column[a], column[b]);
      }
    }
    return Long.compare(styles[a], styles[b]);
  }

  private void grow() {
    int capacity = 2 * size;
    price = Arrays.copyOf(price, capacity);
    bid = Arrays.copyOf(bid, capacity);
    ask = Arrays.copyOf(ask, capacity);
    fwd = Arrays.copyOf(fwd, capacity);
    strike = Arrays.copyOf(strike, capacity);
    t = Arrays.copyOf(t, capacity);
    discount = Arrays.copyOf(discount, capacity);
    types = Arrays.copyOf(types, capacity);
    styles = Arrays.copyOf(styles, capacity);
  }
}
