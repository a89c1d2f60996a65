package io.bpvol.internal.smile;

import io.bpvol.internal.american.EarlyExercise;
import io.bpvol.internal.arithmetic.Roots;
import io.bpvol.internal.smile.Consensus.Line;
import io.bpvol.internal.smile.Consensus.Pair;
import io.bpvol.smile.Parity;
import io.bpvol.smile.Parity.Quote;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fits parity by least squares, over only the strikes of the {@link Consensus}. An American pair
 * enters with the difference that puts its call and its put at one vol.
 */
public final class ParitySearch {
  private static final int MOST_TURNS = 6;
  private static final int CENTRAL = 5;

  private ParitySearch() {}

  /** See {@link Parity#of}. */
  public static @Nullable Parity of(List<Quote> quotes) {
    boolean isGiven = quotes.stream().anyMatch(quote -> !Double.isNaN(quote.discount()));
    List<Quote> usable =
        quotes.stream()
            .filter(quote -> quote.price() >= 0 && Double.isFinite(quote.price() + quote.strike()))
            .filter(quote -> !isGiven || hasUsableDiscount(quote))
            .toList();
    List<StrikePair> pairs = StrikePair.of(usable);
    Line line =
        !isGiven && pairs.stream().anyMatch(StrikePair::isAmerican)
            ? withItsOwnDiscount(pairs)
            : fit(agreeing(pairs, 1, isGiven), 1, isGiven);
    if (line == null) {
      return null;
    }
    double fwd = line.fwd();
    double discount = isGiven ? Points.median(usable, Quote::discount) : line.discount();
    return line.discount() > 0 && Double.isFinite(fwd)
        ? new Parity(fwd, discount, pairs.size())
        : null;
  }

  private static boolean hasUsableDiscount(Quote quote) {
    return Double.isFinite(quote.discount())
        && (quote.isAmerican()
            ? quote.discount() >= EarlyExercise.LEAST_DISCOUNT
            : quote.discount() > 0);
  }

  /**
   * American differences depend on the discount, so it is the one that the fit gives back. Which
   * strikes agree depends on it too, so the two are found in turns, from the money outwards: deep
   * in the money, American prices have a slope of 1 at any discount.
   */
  private static @Nullable Line withItsOwnDiscount(List<StrikePair> pairs) {
    double discount = 1;
    List<StrikePair> earlier = List.of();
    for (int turn = 0; turn < MOST_TURNS; turn++) {
      List<StrikePair> agreeing = agreeing(turn == 0 ? central(pairs) : pairs, discount, false);
      if (agreeing.isEmpty() || agreeing.equals(earlier)) {
        break;
      }
      earlier = agreeing;
      discount =
          !EarlyExercise.hasValue(leastSquares(at(agreeing, 1), false).discount())
              ? 1
              : Roots.between(
                  trial -> leastSquares(at(agreeing, trial), false).discount() / trial - 1,
                  EarlyExercise.LEAST_DISCOUNT,
                  1,
                  1e-13);
    }
    return discount > EarlyExercise.LEAST_DISCOUNT ? fit(earlier, discount, false) : null;
  }

  private static List<StrikePair> central(List<StrikePair> pairs) {
    return pairs.stream()
        .sorted(Comparator.comparingDouble(pair -> -Math.min(pair.call(), pair.put())))
        .limit(CENTRAL)
        .sorted(Comparator.comparingDouble(StrikePair::strike))
        .toList();
  }

  private static @Nullable Line fit(List<StrikePair> pairs, double trial, boolean isGiven) {
    return pairs.isEmpty() ? null : leastSquares(at(pairs, trial), isGiven);
  }

  private static List<StrikePair> agreeing(List<StrikePair> quoted, double trial, boolean isGiven) {
    List<Pair> pairs = at(quoted, trial);
    Predicate<Pair> agrees = Consensus.among(pairs, isGiven);
    return IntStream.range(0, pairs.size())
        .filter(i -> agrees.test(pairs.get(i)))
        .mapToObj(quoted::get)
        .toList();
  }

  private static List<Pair> at(List<StrikePair> quoted, double trialDiscount) {
    return quoted.stream()
        .map(
            pair ->
                new Pair(pair.strike(), pair.call(), pair.put(), pair.difference(trialDiscount)))
        .toList();
  }

  private static Line leastSquares(List<Pair> pairs, boolean isGiven) {
    double strike = pairs.stream().mapToDouble(Pair::strike).sum() / pairs.size();
    double difference = pairs.stream().mapToDouble(Pair::difference).sum() / pairs.size();
    double covariance =
        pairs.stream()
            .mapToDouble(pair -> (pair.strike() - strike) * (pair.difference() - difference))
            .sum();
    double variance =
        pairs.stream()
            .mapToDouble(pair -> (pair.strike() - strike) * (pair.strike() - strike))
            .sum();
    return new Line(strike, difference, isGiven ? 1 : -covariance / variance);
  }
}
