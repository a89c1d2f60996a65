package io.bpvol.internal.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.american.AmericanPricing;
import io.bpvol.internal.american.EarlyExercise;
import io.bpvol.internal.arithmetic.Roots;
import io.bpvol.smile.Parity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A strike's call and put.
 *
 * @param discount NaN where it is not given
 */
record StrikePair(double strike, double call, double put, double discount, boolean isAmerican) {
  /** A strike quoted twice counts once, at its median. The two styles make pairs apart. */
  static List<StrikePair> of(List<Parity.Quote> quotes) {
    Map<Double, List<Parity.Quote>> byStrike = new TreeMap<>();
    quotes.forEach(
        quote ->
            byStrike.computeIfAbsent(quote.strike() + 0.0, strike -> new ArrayList<>()).add(quote));
    List<StrikePair> pairs = new ArrayList<>();
    byStrike.forEach(
        (strike, atStrike) -> {
          for (boolean isAmerican : new boolean[] {false, true}) {
            List<Parity.Quote> same =
                atStrike.stream().filter(quote -> quote.isAmerican() == isAmerican).toList();
            double call = premium(same, OptionType.CALL);
            double put = premium(same, OptionType.PUT);
            if (Double.isFinite(call - put)) {
              pairs.add(
                  new StrikePair(
                      strike, call, put, Points.median(same, Parity.Quote::discount), isAmerican));
            }
          }
        });
    return pairs;
  }

  /**
   * {@code call - put}, as European options at these vols would have it.
   *
   * @param trial the discount to assume where none is given
   */
  double difference(double trial) {
    boolean isGiven = !Double.isNaN(discount);
    double factor = isGiven ? discount : trial;
    if (!isAmerican || !EarlyExercise.hasValue(factor)) {
      return call - put;
    }
    double paid = isGiven ? discount : 1;
    double distance =
        distanceAtOneVol(paid * Math.max(call, put), paid * Math.min(call, put), factor);
    return Math.copySign(distance * factor / paid, call - put);
  }

  private static double distanceAtOneVol(double dearer, double cheaper, double discount) {
    return Roots.between(
        distance ->
            distance
                + cheaper * AmericanPricing.shareOfOpposite(distance, cheaper, discount)
                - dearer,
        dearer - cheaper,
        dearer,
        1e-15 * dearer);
  }

  /** Undiscounted if the discount is given; NaN if there is no such quote. */
  private static double premium(List<Parity.Quote> quotes, OptionType type) {
    List<Parity.Quote> ofType = quotes.stream().filter(quote -> quote.type() == type).toList();
    return ofType.isEmpty()
        ? Double.NaN
        : Points.median(
            ofType,
            quote ->
                Double.isNaN(quote.discount()) ? quote.price() : quote.price() / quote.discount());
  }
}
