package io.bpvol.internal.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.american.AmericanParity;
import io.bpvol.internal.american.EarlyExercise;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A smile's calls and puts at the strikes that have both, in the order of the strikes. */
public final class StrikePairs {

  final double[] strike;
  final double[] call;
  final double[] put;

  /** NaN where it is not given. Either all pairs have one, or none has. */
  final double[] discount;

  final boolean[] isAmerican;
  private int size;

  /** For the last discount, which is mostly that of all pairs. */
  private @Nullable AmericanParity parity;

  private StrikePairs(int capacity) {
    strike = new double[capacity];
    call = new double[capacity];
    put = new double[capacity];
    discount = new double[capacity];
    isAmerican = new boolean[capacity];
  }

  /** Returns the pairs of all quotes, even those at a price of 0. Unknown discounts are NaN. */
  public static StrikePairs of(SmileQuotes quotes) {
    int[] rows =
        quotes.inOrder(
            row ->
                quotes.isCallOrPut(row)
                    && quotes.price[row] >= 0
                    && Double.isFinite(quotes.price[row] + quotes.strike[row]));
    return of(quotes, rows, row -> quotes.discount[row]);
  }

  /**
   * A strike quoted twice counts once, at its median. The two styles make pairs apart.
   *
   * @param rows calls and puts, in order of strike
   */
  static StrikePairs of(SmileQuotes quotes, int[] rows, IntToDoubleFunction discountOf) {
    boolean isGiven = false;
    for (int row = 0; row < quotes.size() && !isGiven; row++) {
      isGiven = !Double.isNaN(discountOf.applyAsDouble(row));
    }
    StrikePairs pairs = new StrikePairs(rows.length / 2);
    OneStrike european = new OneStrike(false);
    OneStrike american = new OneStrike(true);
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      double discount = discountOf.applyAsDouble(row);
      boolean isAmerican = quotes.isAmerican(row);
      if (!isGiven || EarlyExercise.hasPrices(discount, isAmerican)) {
        (isAmerican ? american : european)
            .add(quotes.price[row], quotes.type(row) == OptionType.CALL, discount);
      }
      if (i + 1 == rows.length || quotes.strike[rows[i + 1]] != quotes.strike[row]) {
        european.moveTo(pairs, quotes.strike[row]);
        american.moveTo(pairs, quotes.strike[row]);
      }
    }
    return pairs;
  }

  /** Gathers the quotes of one style at one strike. */
  private static final class OneStrike {
    private final boolean isAmerican;
    private double[] calls = new double[2];
    private double[] puts = new double[2];
    private double[] discounts = new double[2];
    private int callCount;
    private int putCount;

    OneStrike(boolean isAmerican) {
      this.isAmerican = isAmerican;
    }

    void add(double price, boolean isCall, double discount) {
      int count = callCount + putCount;
      if (count == discounts.length) {
        calls = Arrays.copyOf(calls, 2 * count);
        puts = Arrays.copyOf(puts, 2 * count);
        discounts = Arrays.copyOf(discounts, 2 * count);
      }
      discounts[count] = discount;
      if (isCall) {
        calls[callCount++] = price;
      } else {
        puts[putCount++] = price;
      }
    }

    void moveTo(StrikePairs pairs, double strike) {
      if (callCount > 0 && putCount > 0) {
        int pair = pairs.size++;
        pairs.strike[pair] = strike;
        pairs.call[pair] = Points.median(calls, callCount);
        pairs.put[pair] = Points.median(puts, putCount);
        pairs.discount[pair] = Points.median(discounts, callCount + putCount);
        pairs.isAmerican[pair] = isAmerican;
      }
      callCount = 0;
      putCount = 0;
    }
  }

  /** Returns the step in which the prices move; 0 if they show none. */
  public double tick() {
    double[] prices = Arrays.copyOf(call, 2 * size);
    System.arraycopy(put, 0, prices, size, size);
    return Points.quotedTick(prices);
  }

  public int size() {
    return size;
  }

  public double strike(int pair) {
    return strike[pair];
  }

  public double callMinusPut(int pair) {
    return call[pair] - put[pair];
  }

  public double cheaper(int pair) {
    return Math.min(call[pair], put[pair]);
  }

  public double straddle(int pair) {
    return call[pair] + put[pair];
  }

  boolean hasDiscounts() {
    return size > 0 && !Double.isNaN(discount[0]);
  }

  /**
   * Returns some pairs' call minus put as European options at the same vols would have it, at one
   * discount.
   *
   * @param common the discount to assume where none is given, and to restate the others at
   * @param precision an error that does not matter, as a price; 0 for the last bits
   */
  double[] differences(int[] some, double common, double precision) {
    double[] differences = new double[some.length];
    // Neighbouring pairs with one exercise style and one discount are solved together.
    for (int from = 0, to = 1; from < some.length; from = to++) {
      int first = some[from];
      while (to < some.length && haveSameStyleAndDiscount(first, some[to])) {
        to++;
      }
      double own = hasDiscounts() ? discount[first] : common;
      if (isAmerican[first] && EarlyExercise.hasValue(own)) {
        double[] distances = americanDistances(Arrays.copyOfRange(some, from, to), own, precision);
        for (int i = from; i < to; i++) {
          differences[i] = Math.copySign(common * distances[i - from], callMinusPut(some[i]));
        }
      } else {
        for (int i = from; i < to; i++) {
          double gap = callMinusPut(some[i]);
          differences[i] = own == common ? gap : gap / own * common;
        }
      }
    }
    return differences;
  }

  private boolean haveSameStyleAndDiscount(int pair, int other) {
    return isAmerican[pair] == isAmerican[other]
        && (!hasDiscounts() || discount[pair] == discount[other]);
  }

  private double[] americanDistances(int[] some, double own, double precision) {
    if (parity == null || parity.discount() != own) {
      parity = new AmericanParity(own);
    }
    double[] costlier = new double[some.length];
    double[] cheaper = new double[some.length];
    for (int i = 0; i < some.length; i++) {
      cheaper[i] = cheaper(some[i]);
      costlier[i] = cheaper[i] + Math.abs(callMinusPut(some[i]));
    }
    return parity.distances(costlier, cheaper, precision);
  }
}
