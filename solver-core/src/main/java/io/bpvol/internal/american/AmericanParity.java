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
   * Returns the distance between the forward and the strike at which a call and a put have one vol.
   * It solves {@code distance + time value = costlier} by secant steps. The slope lies near the
   * discount and 1, so the error that a step leaves is under its length times their difference.
   *
   * @param precision an error that does not matter, as a price; 0 for the last bits
   */
  public double distance(double costlier, double cheaper, double precision) {
    double tolerance = Math.max(precision, 1e-15 * costlier) / (1 - discount);
    double slope = 0.5 * (1 + discount);
    double distance = Math.min((costlier - cheaper) / slope, costlier);
    if (cheaper < exercisedBelow * distance) {
      return costlier;
    }
    double step = 0;
    double residual = 0;
    for (int i = 0; i < MAX_STEPS; i++) {
      double share = AmericanPricing.shareOfOpposite(distance, cheaper, discount, level, edge);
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
