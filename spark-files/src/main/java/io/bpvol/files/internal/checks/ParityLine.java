package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.ASSUMED_STALENESS;
import static io.bpvol.files.internal.checks.Thresholds.MAX_PAIRS_NEAR_THE_MONEY;
import static io.bpvol.files.internal.checks.Thresholds.MIN_PAIRS_FOR_A_QUANTILE;
import static io.bpvol.files.internal.checks.Thresholds.ROUNDING_ERROR;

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
 * determine it.
 *
 * @param error of the discount, from the quotes' scatter and their tick
 * @param leverage the root of the sum of squares of the strikes near the money, about their mean
 * @param nearest the pair that is nearest to the money
 */
public record ParityLine(
    double fwd, double discount, double error, double leverage, CallAndPut nearest, int pairs) {

  /** Null without two pairs, or if the line does not fall. */
  public static @Nullable ParityLine of(List<CallAndPut> pairs) {
    Parity line = fit(pairs, Double.NaN, Exercise.EUROPEAN);
    if (line == null) {
      return null;
    }
    List<CallAndPut> near =
        pairs.stream()
            .sorted(Comparator.comparingDouble(pair -> Math.abs(pair.strike() - line.fwd())))
            .limit(MAX_PAIRS_NEAR_THE_MONEY)
            .toList();
    int count = near.size();
    double[] residuals =
        near.stream()
            .mapToDouble(
                pair ->
                    Math.abs(pair.difference() - line.discount() * (line.fwd() - pair.strike())))
            .sorted()
            .toArray();
    // Rousseeuw's scale for a line of least median, with his correction for few points.
    double scatter =
        count == 2
            ? ASSUMED_STALENESS * near.get(0).cheaper()
            : 1.5
                * (1 + 5.0 / (count - 2))
                * residuals[count < MIN_PAIRS_FOR_A_QUANTILE ? count - 1 : 2 * count / 3];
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
        Math.max(scatter, ROUNDING_ERROR * tick) / leverage,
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
