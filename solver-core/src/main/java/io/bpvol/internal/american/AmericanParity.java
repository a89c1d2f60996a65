package io.bpvol.internal.american;

import io.bpvol.OptionType;

/** What put-call parity becomes for American options, at one discount under 1. */
public final class AmericanParity {
  private static final int MAX_STEPS = 50;

  /** Far more than the tables' errors, so that the short cut changes no result. */
  private static final double BOUNDARY_MARGIN = 0.999;

  private final double discount;
  private final double level;
  private final double edge;

  /** With a lower price per distance out of the money, the opposite option is exercised now. */
  private final double exercisedBelow;

  public AmericanParity(double discount) {
    this.discount = discount;
    level = Axis.level(discount);
    edge = AmericanPricing.edge(level);
    exercisedBelow =
        BOUNDARY_MARGIN * AmericanPricing.price(1, 0, edge, 1, OptionType.CALL, discount) / edge;
  }

  public double discount() {
    return discount;
  }

  /**
   * Returns, for each pair of prices, the distance between the forward and the strike at which the
   * call and the put have one vol. It solves {@code distance + time value = costlier} by secant
   * steps. The slope lies near the discount and 1, so the error that a step leaves is under its
   * length times their difference.
   *
   * @param precision an error that does not matter, as a price; 0 for the last bits
   */
  public double[] distances(double[] costlier, double[] cheaper, double precision) {
    double firstSlope = 0.5 * (1 + discount);
    double[] distances = new double[costlier.length];
    int[] unsolved = new int[costlier.length];
    int count = 0;
    for (int pair = 0; pair < costlier.length; pair++) {
      distances[pair] = Math.min((costlier[pair] - cheaper[pair]) / firstSlope, costlier[pair]);
      if (cheaper[pair] < exercisedBelow * distances[pair]) {
        distances[pair] = costlier[pair];
      } else {
        unsolved[count++] = pair;
      }
    }
    double[] steps = new double[costlier.length];
    double[] residuals = new double[costlier.length];
    for (int round = 0; round < MAX_STEPS && count > 0; round++) {
      double[] shares = sharesOfOpposite(unsolved, count, distances, cheaper);
      int kept = 0;
      for (int i = 0; i < shares.length; i++) {
        int pair = unsolved[i];
        double high = costlier[pair];
        double residual = distances[pair] + (shares[i] > 0 ? cheaper[pair] * shares[i] : 0) - high;
        double slope =
            round == 0
                ? firstSlope
                : Math.max(0.5 * discount, Math.min((residual - residuals[pair]) / steps[pair], 1));
        double next =
            Math.max(high - cheaper[pair], Math.min(distances[pair] - residual / slope, high));
        residuals[pair] = residual;
        steps[pair] = next - distances[pair];
        distances[pair] += steps[pair];
        if (Math.abs(steps[pair]) > Math.max(precision, 1e-15 * high) / (1 - discount)) {
          unsolved[kept++] = pair;
        }
      }
      count = kept;
    }
    return distances;
  }

  /**
   * Returns {@link AmericanPricing#shareOfOpposite} for the first {@code count} pairs. Each step of
   * a pair waits for the one before, so two short loops let the processor work on several pairs.
   */
  private double[] sharesOfOpposite(int[] pairs, int count, double[] distances, double[] cheaper) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] =
          AmericanPricing.deviationsFromTheMoney(distances[pairs[i]], cheaper[pairs[i]], discount);
    }
    for (int i = 0; i < count; i++) {
      values[i] = AmericanPricing.shareOfOppositeAt(values[i], level, edge);
    }
    return values;
  }
}
