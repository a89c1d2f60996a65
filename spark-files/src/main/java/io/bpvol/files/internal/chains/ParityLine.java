package io.bpvol.files.internal.chains;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.smile.Points;
import io.bpvol.smile.Parity;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The line {@code call - put = discount * (fwd - strike)} through a smile, and how well its quotes
 * settle it.
 *
 * @param error of the discount, from the quotes' scatter and their tick
 * @param leverage the root of the sum of squares of the strikes near the money, about their mean
 * @param nearest the pair that is nearest to the money
 */
public record ParityLine(
    double fwd, double discount, double error, double leverage, CallAndPut nearest, int pairs) {
  private static final int MOST_NEAR = 15;
  private static final int FEWEST_FOR_A_MEDIAN = 6;

  /** Two pairs show no scatter, so this share of the time value is assumed. */
  private static final double STALENESS = 0.15;

  /** Null without two pairs, or if the line does not fall. */
  public static @Nullable ParityLine of(List<CallAndPut> pairs) {
    Parity line = fit(pairs, Double.NaN, Exercise.EUROPEAN);
    if (line == null) {
      return null;
    }
    List<CallAndPut> near =
        pairs.stream()
            .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.strike() - line.fwd())))
            .limit(MOST_NEAR)
            .toList();
    int count = near.size();
    double[] misses =
        near.stream()
            .mapToDouble(
                pair ->
                    Math.abs(pair.difference() - line.discount() * (line.fwd() - pair.strike())))
            .sorted()
            .toArray();
    // Rousseeuw's scale for a line of least median, with his correction for few points.
    double scatter =
        count == 2
            ? STALENESS * near.get(0).cheaper()
            : 1.5
                * (1 + 5.0 / (count - 2))
                * misses[count < FEWEST_FOR_A_MEDIAN ? count - 1 : 2 * count / 3];
    double mean = near.stream().mapToDouble(CallAndPut::strike).average().orElseThrow();
    double leverage =
        Math.sqrt(near.stream().mapToDouble(pair -> Math.pow(pair.strike() - mean, 2)).sum());
    double tick =
        Points.tick(
            near.stream()
                .flatMapToDouble(pair -> DoubleStream.of(pair.call(), pair.put()))
                .toArray());
    return new ParityLine(
        line.fwd(),
        line.discount(),
        Math.max(scatter, 0.4 * tick) / leverage,
        leverage,
        near.get(0),
        pairs.size());
  }

  /** The discount is NaN if it is to be found. */
  static @Nullable Parity fit(List<CallAndPut> pairs, double discount, Exercise exercise) {
    boolean isAmerican = exercise == Exercise.AMERICAN;
    return Parity.of(
            pairs.stream()
                .flatMap(
                    pair ->
                        Stream.of(
                            new Parity.Quote(
                                pair.call(), pair.strike(), OptionType.CALL, discount, isAmerican),
                            new Parity.Quote(
                                pair.put(), pair.strike(), OptionType.PUT, discount, isAmerican)))
                .toList())
        .orElse(null);
  }
}
