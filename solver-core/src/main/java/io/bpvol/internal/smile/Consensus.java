package io.bpvol.internal.smile;

import io.bpvol.internal.arithmetic.Logarithm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the strikes that agree on one parity line, by RANSAC with a logarithmic loss.
 *
 * <p>Fresh quotes agree to a tick, and stale ones each miss in their own way, even where they are
 * most of those near the money. So a line is scored by the logarithms of its residuals, which
 * reward close agreement and hardly mind how far off the rest is. The wings may be stale together,
 * and may be the majority, so a strike's weight grows with its time value.
 */
final class Consensus {
  /** So many strikes, those with the most time value, score a line. */
  private static final int MAX_CANDIDATES = 25;

  /** Lines are tried through so many of the first candidates. */
  private static final int MAX_ANCHORS = 12;

  /** How far rounding takes a fresh strike from a line through others, in ticks. */
  private static final double ROUNDING = 1.5;

  /** The share of the candidates that is taken to be fresh. */
  private static final double FRESH_SHARE = 0.4;

  /** An inlier's residual is at most this many times the largest of that share. */
  private static final double MAX_RESIDUAL_RATIO = 6;

  /** Where strikes are far apart, one strike has this many times its neighbours' time value. */
  private static final double MAX_TIME_VALUE_RATIO = 3;

  /** Through the point {@code (strike, difference)}, falling by {@code discount}. */
  record Line(double strike, double difference, double discount) {
    double fwd() {
      return strike + difference / discount;
    }

    double residual(double atStrike, double itsDifference) {
      return Math.abs(itsDifference - difference + discount * (atStrike - strike));
    }
  }

  private final double[] strikes;
  private final double[] differences;
  private final double[] weights;
  private final double tick;
  private final double minResidual;

  /** NaN if the slope is to be found. */
  private final double discount;

  /** The strikes that define a line prove nothing by lying on it. */
  private final int anchors;

  private Consensus(StrikePairs pairs, int[] among, double[] all, double tick, double discount) {
    double[] timeValues = new double[among.length];
    Arrays.setAll(timeValues, i -> -supportedTimeValue(pairs, among, i));
    int[] ranked = Points.firstInOrder(timeValues, MAX_CANDIDATES);
    double most = -timeValues[ranked[0]];
    strikes = new double[ranked.length];
    differences = new double[ranked.length];
    weights = new double[ranked.length];
    for (int i = 0; i < ranked.length; i++) {
      strikes[i] = pairs.strike[among[ranked[i]]];
      differences[i] = all[among[ranked[i]]];
      weights[i] = most > 0 ? Math.sqrt(-timeValues[ranked[i]] / most) : 1;
    }
    this.tick = tick;
    this.discount = discount;
    minResidual = tick + 1e-9 * most + Double.MIN_NORMAL;
    anchors = Math.min(Double.isNaN(discount) ? 2 : 1, ranked.length - 1);
  }

  /** No more than a neighbour's, so that a stale or misprinted quote gains no weight by it. */
  private static double supportedTimeValue(StrikePairs pairs, int[] among, int index) {
    double own = pairs.cheaper(among[index]);
    double left = index > 0 ? pairs.cheaper(among[index - 1]) : 0;
    double right = index + 1 < among.length ? pairs.cheaper(among[index + 1]) : 0;

    return Math.min(own, MAX_TIME_VALUE_RATIO * Math.max(left, right));
  }

  /**
   * Returns the pairs that agree, of some that are in the order of their strikes; none if no line
   * falls.
   *
   * @param differences call minus put, by pair
   * @param discount NaN if it is to be found
   */
  static int[] inliers(
      StrikePairs pairs, int[] among, double[] differences, double tick, double discount) {
    if (among.length == 0) {
      return among;
    }
    Consensus consensus = new Consensus(pairs, among, differences, tick, discount);
    // A known slope mostly spares the search.
    Line central = discount > 0 ? consensus.heldByTheCentre(discount) : null;
    Line best = central == null ? consensus.bestLine() : central;
    if (best == null) {
      return new int[0];
    }
    central = Double.isNaN(discount) ? consensus.heldByTheCentre(best.discount) : central;
    Line line = central == null ? best : central;
    double limit = central == null ? consensus.limit(best) : 1.5 * ROUNDING * consensus.minResidual;
    int[] inliers = new int[among.length];
    int count = 0;
    for (int pair : among) {
      double size = pairs.straddle(pair) + line.discount * Math.abs(pairs.strike[pair]);
      if (line.residual(pairs.strike[pair], differences[pair]) <= limit + 1e-13 * size) {
        inliers[count++] = pair;
      }
    }
    return Arrays.copyOf(inliers, count);
  }

  private @Nullable Line bestLine() {
    Line best = null;
    double leastLoss = Double.POSITIVE_INFINITY;
    double[] residuals = new double[strikes.length];
    for (int a = 0; a < Math.min(strikes.length, MAX_ANCHORS); a++) {
      for (int b = 0; b < (Double.isNaN(discount) ? a : 1); b++) {
        double slope =
            Double.isNaN(discount)
                ? (differences[a] - differences[b]) / (strikes[b] - strikes[a])
                : discount;
        Line line = new Line(strikes[a], differences[a], slope);
        double loss = slope > 0 && Double.isFinite(slope) ? loss(line, residuals) : Double.NaN;
        if (loss < leastLoss) {
          best = line;
          leastLoss = loss;
        }
      }
    }
    return best;
  }

  private double loss(Line line, double[] residuals) {
    // The three lowest residuals, of which the anchors' own prove nothing.
    double first = Double.POSITIVE_INFINITY;
    double second = first;
    double third = first;
    for (int i = 0; i < residuals.length; i++) {
      double residual = line.residual(strikes[i], differences[i]);
      residuals[i] = residual;
      if (residual < third) {
        third = residual < second ? second : residual;
        second = residual < first ? first : residual < second ? residual : second;
        first = residual < first ? residual : first;
      }
    }
    double least = anchors == 0 ? first : anchors == 1 ? second : third;
    double loss = 0;
    for (int i = 0; i < residuals.length; i++) {
      // With nothing to confirm any line, the one nearest to the money wins.
      double unconfirmed = residuals[i] < least ? 1e-6 * weights[i] : 0;
      loss += weights[i] * Logarithm.of(minResidual + Math.max(least, residuals[i])) - unconfirmed;
    }
    return loss;
  }

  /**
   * Wings that went stale together have the right slope at the wrong height. So a parallel line is
   * the right one if three strikes or more lie on it, with most of the time value.
   */
  private @Nullable Line heldByTheCentre(double slope) {
    double total = 0;
    for (double weight : weights) {
      total += weight * weight;
    }
    for (int anchor = 0; anchor < strikes.length; anchor++) {
      Line line = new Line(strikes[anchor], differences[anchor], slope);
      int near = 0;
      double share = 0;
      for (int i = 0; i < strikes.length; i++) {
        if (line.residual(strikes[i], differences[i]) <= ROUNDING * minResidual) {
          near++;
          share += weights[i] * weights[i];
        }
      }
      if (near > 2 && 2 * share > total) {
        return line;
      }
    }
    return null;
  }

  /** Returns the largest residual of a fresh strike. */
  private double limit(Line line) {
    double[] residuals = new double[strikes.length];
    Arrays.setAll(residuals, i -> line.residual(strikes[i], differences[i]));
    int[] order = Points.firstInOrder(residuals, residuals.length);
    double wanted = 0;
    for (int i = anchors; i < order.length; i++) {
      wanted += FRESH_SHARE * weights[order[i]];
    }
    int last = anchors;
    double weight = weights[order[last]];
    while (weight < wanted && last - anchors + 1 < FRESH_SHARE * (order.length - anchors)) {
      weight += weights[order[++last]];
    }
    return Math.max(MAX_RESIDUAL_RATIO * residuals[order[last]], ROUNDING * tick);
  }
}
