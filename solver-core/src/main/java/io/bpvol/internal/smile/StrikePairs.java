package io.bpvol.internal.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.american.AmericanPricing;
import io.bpvol.internal.american.EarlyExercise;
import io.bpvol.internal.arithmetic.Roots;
import io.bpvol.smile.Parity;
import java.util.Comparator;
import java.util.List;

/** A smile's calls and puts at the strikes that have both, in the order of the strikes. */
public final class StrikePairs {
  final double[] strike;
  final double[] call;
  final double[] put;

  /** NaN where it is not given. Either all pairs have one, or none has. */
  final double[] discount;

  final boolean[] isAmerican;
  private int size;

  public StrikePairs(int capacity) {
    strike = new double[capacity];
    call = new double[capacity];
    put = new double[capacity];
    discount = new double[capacity];
    isAmerican = new boolean[capacity];
  }

  /** A strike quoted twice counts once, at its median. The two styles make pairs apart. */
  public static StrikePairs of(List<Parity.Quote> quotes) {
    boolean isGiven = quotes.stream().anyMatch(quote -> !Double.isNaN(quote.discount()));
    Comparator<Parity.Quote> byPair =
        Comparator.<Parity.Quote>comparingDouble(quote -> quote.strike() + 0.0)
            .thenComparing(Parity.Quote::isAmerican);
    List<Parity.Quote> usable =
        quotes.stream()
            .filter(quote -> quote.price() >= 0 && Double.isFinite(quote.price() + quote.strike()))
            .filter(quote -> !isGiven || isUsable(quote.discount(), quote.isAmerican()))
            .sorted(byPair)
            .toList();
    StrikePairs pairs = new StrikePairs(usable.size() / 2);
    int from = 0;
    for (int to = 1; to <= usable.size(); to++) {
      if (to == usable.size() || byPair.compare(usable.get(from), usable.get(to)) != 0) {
        pairs.addMedians(usable.subList(from, to));
        from = to;
      }
    }
    return pairs;
  }

  /** Returns whether options of a style have prices under a discount. */
  public static boolean isUsable(double discount, boolean isAmerican) {
    return Double.isFinite(discount)
        && (isAmerican ? discount >= EarlyExercise.LEAST_DISCOUNT : discount > 0);
  }

  private void addMedians(List<Parity.Quote> same) {
    List<Parity.Quote> calls = same.stream().filter(q -> q.type() == OptionType.CALL).toList();
    List<Parity.Quote> puts = same.stream().filter(q -> q.type() == OptionType.PUT).toList();
    if (!calls.isEmpty() && !puts.isEmpty()) {
      add(
          same.get(0).strike() + 0.0,
          Points.median(calls, Parity.Quote::price),
          Points.median(puts, Parity.Quote::price),
          Points.median(same, Parity.Quote::discount),
          same.get(0).isAmerican());
    }
  }

  /** Adds a strike that is no lower than the last. The prices are as they are quoted. */
  public void add(double at, double callPrice, double putPrice, double factor, boolean american) {
    strike[size] = at;
    call[size] = callPrice;
    put[size] = putPrice;
    discount[size] = factor;
    isAmerican[size++] = american;
  }

  public int size() {
    return size;
  }

  public double strike(int pair) {
    return strike[pair];
  }

  /** Returns the call's price less the put's. */
  public double gap(int pair) {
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
   */
  double difference(int pair, double common) {
    double own = hasDiscounts() ? discount[pair] : common;
    double gap = gap(pair);
    if (isAmerican[pair] && EarlyExercise.hasValue(own)) {
      double cheaper = cheaper(pair);
      return Math.copySign(common * distanceAtOneVol(cheaper + Math.abs(gap), cheaper, own), gap);
    }
    return own == common ? gap : gap / own * common;
  }

  private static double distanceAtOneVol(double dearer, double cheaper, double discount) {
    return Roots.between(
        distance -> {
          // Past the exercise boundary the option in the money has no time value.
          double share = AmericanPricing.shareOfOpposite(distance, cheaper, discount);
          return distance + (share > 0 ? cheaper * share : 0) - dearer;
        },
        dearer - cheaper,
        dearer,
        1e-15 * dearer);
  }
}
