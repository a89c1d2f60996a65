package io.bpvol.internal.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.american.EarlyExercise;
import io.bpvol.internal.arithmetic.Roots;
import io.bpvol.internal.conventions.Exercise;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The forward and discount in {@code call - put = discount * (fwd - strike)}.
 *
 * <p>The wings may be stale or at the minimum tick, and may be the majority. So the line is first
 * found among the strikes with the most time value, by least median of residuals, and then refined
 * by least squares over only those strikes that agree with it.
 *
 * <p>An American pair enters with the difference that puts its call and its put at one vol.
 *
 * @param pairs how many strikes have both a call and a put
 */
public record Parity(double fwd, double discount, int pairs) {
  private static final int FEWEST_IN_CORE = 5;
  private static final int MOST_IN_CORE = 15;
  private static final double CORE_TIME_VALUE = 0.25;
  private static final double AGREEMENT = 5;

  /** The discount is NaN where it is not given. */
  public record Quote(
      double price, double strike, OptionType type, double discount, Exercise exercise) {
    private boolean hasUsableDiscount() {
      return Double.isFinite(discount)
          && (exercise == Exercise.AMERICAN
              ? discount >= EarlyExercise.LEAST_DISCOUNT
              : discount > 0);
    }
  }

  private record Pair(double strike, double call, double put, double difference) {

    double timeValue() {
      return Math.min(call, put);
    }
  }

  /** Through the point {@code (strike, difference)}, falling by {@code discount}. */
  private record Line(double strike, double difference, double discount) {
    double miss(Pair pair) {
      return Math.abs(pair.difference() - difference + discount * (pair.strike - strike));
    }
  }

  /** Null without a pair, or without two if no discount is given, or if the prices imply none. */
  public static @Nullable Parity of(List<Quote> quotes) {
    boolean isGiven = quotes.stream().anyMatch(quote -> !Double.isNaN(quote.discount));
    List<Quote> usable =
        quotes.stream()
            .filter(quote -> quote.price >= 0 && Double.isFinite(quote.price + quote.strike))
            .filter(quote -> !isGiven || quote.hasUsableDiscount())
            .toList();
    List<StrikePair> pairs = StrikePair.of(usable);
    Line line = fit(pairs, 1, isGiven);
    if (line != null
        && EarlyExercise.hasValue(line.discount)
        && pairs.stream().anyMatch(pair -> pair.exercise() == Exercise.AMERICAN)) {
      line = withItsOwnDiscount(pairs);
    }
    if (line == null) {
      return null;
    }
    double fwd = line.strike + line.difference / line.discount;
    double discount = isGiven ? Points.median(usable, Quote::discount) : line.discount;
    return line.discount > 0 && Double.isFinite(fwd)
        ? new Parity(fwd, discount, pairs.size())
        : null;
  }

  /** American differences depend on the discount, so it is the one that the fit gives back. */
  private static @Nullable Line withItsOwnDiscount(List<StrikePair> pairs) {
    double discount =
        Roots.between(
            trial -> {
              Line line = fit(pairs, trial, false);
              return (line == null ? 0 : line.discount / trial) - 1;
            },
            EarlyExercise.LEAST_DISCOUNT,
            1,
            1e-13);
    return discount > EarlyExercise.LEAST_DISCOUNT ? fit(pairs, discount, false) : null;
  }

  private static @Nullable Line fit(
      List<StrikePair> quoted, double trialDiscount, boolean isGiven) {
    List<Pair> pairs =
        quoted.stream()
            .map(
                pair ->
                    new Pair(
                        pair.strike(), pair.call(), pair.put(), pair.difference(trialDiscount)))
            .toList();
    Line rough = bestThroughCore(core(pairs), isGiven);
    if (rough == null) {
      return null;
    }
    double limit = AGREEMENT * medianMiss(rough, core(pairs));
    List<Pair> agreeing =
        pairs.stream()
            .filter(
                pair ->
                    rough.miss(pair)
                        <= limit
                            + 1e-13
                                * (pair.call + pair.put + rough.discount * Math.abs(pair.strike)))
            .toList();
    return leastSquares(agreeing, isGiven);
  }

  private static List<Pair> core(List<Pair> pairs) {
    List<Pair> ranked =
        pairs.stream()
            .sorted(Comparator.comparingDouble(Pair::timeValue).reversed())
            .limit(MOST_IN_CORE)
            .toList();
    if (ranked.size() <= FEWEST_IN_CORE) {
      return ranked;
    }
    // Against the second best, since the best may be a misprint.
    long rich =
        ranked.stream()
            .filter(pair -> pair.timeValue() > CORE_TIME_VALUE * ranked.get(1).timeValue())
            .count();
    return ranked.subList(0, (int) Math.max(FEWEST_IN_CORE, rich));
  }

  private static @Nullable Line bestThroughCore(List<Pair> core, boolean isGiven) {
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < core.size(); i++) {
      Pair a = core.get(i);
      if (isGiven) {
        lines.add(new Line(a.strike, a.difference(), 1));
      } else {
        core.subList(0, i)
            .forEach(
                b ->
                    lines.add(
                        new Line(
                            a.strike,
                            a.difference(),
                            (a.difference() - b.difference()) / (b.strike - a.strike))));
      }
    }
    return lines.stream()
        .filter(line -> line.discount > 0)
        .min(Comparator.comparingDouble(line -> medianMiss(line, core)))
        .orElse(null);
  }

  private static double medianMiss(Line line, List<Pair> core) {
    return core.stream().mapToDouble(line::miss).sorted().toArray()[core.size() / 2];
  }

  private static Line leastSquares(List<Pair> pairs, boolean isGiven) {
    double strike = pairs.stream().mapToDouble(Pair::strike).sum() / pairs.size();
    double difference = pairs.stream().mapToDouble(Pair::difference).sum() / pairs.size();
    double covariance =
        pairs.stream()
            .mapToDouble(pair -> (pair.strike - strike) * (pair.difference() - difference))
            .sum();
    double variance =
        pairs.stream().mapToDouble(pair -> (pair.strike - strike) * (pair.strike - strike)).sum();
    return new Line(strike, difference, isGiven ? 1 : -covariance / variance);
  }
}
