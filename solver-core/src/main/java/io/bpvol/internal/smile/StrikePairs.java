package io.bpvol.internal.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.american.AmericanPricing;
import io.bpvol.internal.american.EarlyExercise;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A smile's calls and puts at the strikes that have both, in the order of the strikes. */
public final class StrikePairs {
  private static final int MAX_STEPS = 50;

  final double[] strike;
  final double[] call;
  final double[] put;

  /** NaN where it is not given. Either all pairs have one, or none has. */
  final double[] discount;

  final boolean[] isAmerican;
  private int size;

  private StrikePairs(int capacity) {
    strike = new double[capacity];
    call = new double[capacity];
    put = new double[capacity];
    discount = new double[capacity];
    isAmerican = new boolean[capacity];
  }

  /** An option of the smile, whose discount is NaN if it is to be found. */
  public record Quote(
      double price, double strike, OptionType type, double discount, boolean isAmerican) {}

  /** A strike quoted twice counts once, at its median. The two styles make pairs apart. */
  public static StrikePairs of(List<Quote> quotes) {
    boolean isGiven = quotes.stream().anyMatch(quote -> !Double.isNaN(quote.discount()));
    List<Quote> usable = new ArrayList<>(quotes.size());
    for (Quote quote : quotes) {
      if (quote.price() >= 0
          && Double.isFinite(quote.price() + quote.strike())
          && (quote.type() == OptionType.CALL || quote.type() == OptionType.PUT)
          && (!isGiven || EarlyExercise.hasPrices(quote.discount(), quote.isAmerican()))) {
        usable.add(quote);
      }
    }
    usable.sort(StrikePairs::compare);
    StrikePairs pairs = new StrikePairs(usable.size() / 2);
    for (int from = 0, to = 1; to <= usable.size(); to++) {
      if (to == usable.size() || compare(usable.get(from), usable.get(to)) != 0) {
        pairs.addMedians(usable, from, to);
        from = to;
      }
    }
    return pairs;
  }

  /** Returns 0 for quotes of one pair. */
  private static int compare(Quote a, Quote b) {
    return a.strike() == b.strike()
        ? Boolean.compare(a.isAmerican(), b.isAmerican())
        : Double.compare(a.strike(), b.strike());
  }

  private void addMedians(List<Quote> quotes, int from, int to) {
    double callPrice = medianPrice(quotes, from, to, OptionType.CALL);
    double putPrice = medianPrice(quotes, from, to, OptionType.PUT);
    if (!Double.isNaN(callPrice + putPrice)) {
      strike[size] = quotes.get(from).strike() + 0.0;
      call[size] = callPrice;
      put[size] = putPrice;
      discount[size] = Points.median(quotes.subList(from, to), Quote::discount);
      isAmerican[size++] = quotes.get(from).isAmerican();
    }
  }

  private static double medianPrice(List<Quote> quotes, int from, int to, OptionType type) {
    double[] prices = new double[to - from];
    int count = 0;
    for (int i = from; i < to; i++) {
      if (quotes.get(i).type() == type) {
        prices[count++] = quotes.get(i).price();
      }
    }
    return Points.median(prices, count);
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
   * Returns call minus put as European options at the same vols would have it, at one discount.
   *
   * @param common the discount to assume where none is given, and to restate the others at
   * @param precision an error that does not matter, as a price; 0 for the last bits
   */
  double difference(int pair, double common, double precision) {
    double own = hasDiscounts() ? discount[pair] : common;
    double gap = callMinusPut(pair);
    if (isAmerican[pair] && EarlyExercise.hasValue(own)) {
      double cheaper = cheaper(pair);
      return Math.copySign(
          common * distanceAtOneVol(cheaper + Math.abs(gap), cheaper, own, precision), gap);
    }
    return own == common ? gap : gap / own * common;
  }

  /**
   * Solves {@code distance + time value = costlier} by secant steps. The slope lies near the
   * discount and 1, so the error that a step leaves is under its length times their difference.
   */
  private static double distanceAtOneVol(
      double costlier, double cheaper, double discount, double precision) {
    double tolerance = Math.max(precision, 1e-15 * costlier) / (1 - discount);
    double slope = 0.5 * (1 + discount);
    double distance = Math.min((costlier - cheaper) / slope, costlier);
    double step = 0;
    double residual = 0;
    for (int i = 0; i < MAX_STEPS; i++) {
      // Past the exercise boundary the option in the money has no time value.
      double share = AmericanPricing.shareOfOpposite(distance, cheaper, discount);
      double next = distance + (share > 0 ? cheaper * share : 0) - costlier;
      slope = i == 0 ? slope : Math.max(0.5 * discount, Math.min((next - residual) / step, 1));
      residual = next;
      step =
          Math.max(costlier - cheaper, Math.min(distance - residual / slope, costlier)) - distance;
      distance += step;
      if (!(Math.abs(step) > tolerance)) {
        break;
      }
    }
    return distance;
  }
}
