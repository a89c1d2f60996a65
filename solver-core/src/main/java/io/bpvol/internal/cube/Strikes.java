package io.bpvol.internal.cube;

import io.bpvol.internal.pricing.Gaussian;
import java.util.Arrays;

/**
 * A smile's quotes by strike, in units of the median vol and of its standard deviation. A strike
 * has the weighted mean of its quotes, and the sum of their weights.
 */
@SuppressWarnings("ArrayRecordComponent")
record Strikes(double[] offsets, double[] vols, double[] weights) {
  /** In standard deviations: what rounding makes of one strike. */
  private static final double ONE_STRIKE = 1e-9;

  /**
   * A price out of the money falls by over half of itself in a standard deviation. One that falls
   * by less than this share rests on the exchange's minimum.
   */
  private static final double MIN_DECAY = 0.1;

  /** A misprint's vol is raised to its neighbours' by no more than this factor. */
  private static final double MAX_MISPRINT = 10;

  /** A quote is at the money if every other strike is over this many times as far from it. */
  private static final double MONEY_RATIO = 4;

  private static final double MAX_MONEY_WEIGHT = 1e8;

  /** The quotes are in the order of their offsets. */
  static Strikes of(double[] offsets, double[] vols, double[] weights, double level, double t) {
    double deviation = level * Math.sqrt(t);
    double[][] merged = new double[3][offsets.length];
    int size = 0;
    for (int from = 0, to = 0; from < offsets.length; from = to) {
      double weight = 0;
      double sum = 0;
      for (; to < offsets.length && offsets[to] - offsets[from] <= ONE_STRIKE * deviation; to++) {
        weight += weights[to];
        sum += weights[to] * vols[to];
      }
      merged[0][size] = offsets[from] / deviation;
      merged[1][size] = sum / (weight * level);
      merged[2][size++] = weight;
    }
    return new Strikes(
        Arrays.copyOf(merged[0], size),
        Arrays.copyOf(merged[1], size),
        Arrays.copyOf(merged[2], size));
  }

  int size() {
    return offsets.length;
  }

  /**
   * Returns roughly how far the vols must move to be free of arbitrage: the sum over the
   * butterflies of three neighbours, and over the wing prices that do not fall. Each move is
   * weighted as its quote is.
   */
  double arbitrage() {
    double[] timeValues = new double[size()];
    double[] vegas = new double[size()];
    for (int i = 0; i < vegas.length; i++) {
      double d = Math.abs(offsets[i]) / vols[i];
      vegas[i] = Gaussian.density(d);
      timeValues[i] = vols[i] * vegas[i] * Gaussian.bracket(d);
    }
    double sum = 0;
    for (int i = 1; i < vegas.length; i++) {
      sum += spreadMove(i, timeValues, vegas);
      sum += i < vegas.length - 1 ? butterflyMove(i, timeValues, vegas) : 0;
    }
    return sum;
  }

  private double spreadMove(int high, double[] timeValues, double[] vegas) {
    int outer = offsets[high] > 0 ? high : high - 1;
    int inner = offsets[high] > 0 ? high - 1 : high;
    double decay = MIN_DECAY * (offsets[high] - offsets[high - 1]) / vols[outer];
    double excess = timeValues[outer] * (1 + decay) - timeValues[inner];
    return excess > 0 && offsets[inner] * offsets[outer] > 0
        ? excess * Math.sqrt(weights[outer]) / vegas[outer]
        : 0;
  }

  private double butterflyMove(int i, double[] timeValues, double[] vegas) {
    double low = offsets[i - 1];
    double high = offsets[i + 1];
    double share = (offsets[i] - low) / (high - low);
    double ofPayoff = Math.max(0, offsets[i] < 0 ? share * high : (share - 1) * low);
    double excess =
        timeValues[i] - (1 - share) * timeValues[i - 1] - share * timeValues[i + 1] - ofPayoff;
    if (!(excess > 0)) {
      return 0;
    }
    double before = (1 - share) * vegas[i - 1] / vegas[i];
    double after = share * vegas[i + 1] / vegas[i];
    double squares =
        before * before / weights[i - 1] + 1 / weights[i] + after * after / weights[i + 1];
    return excess / (vegas[i] * Math.sqrt(squares));
  }

  /**
   * Returns each strike's d. Without arbitrage d rises with the strike, so a misprint's d is kept
   * between those of its neighbours. It would otherwise bend the smile far from its own strike.
   */
  double[] risingDs() {
    int last = size() - 1;
    double[] ds = new double[size()];
    for (int i = 0; i <= last; i++) {
      int side = offsets[i] > 0 ? 1 : -1;
      double distance = side * d(i);
      if (i + 2 * side >= 0 && i + 2 * side <= last) {
        // One of the next two may be a misprint itself.
        double limit = Math.max(side * d(i + side), side * d(i + 2 * side));
        distance = Math.max(Math.min(distance, limit), distance / MAX_MISPRINT);
      }
      ds[i] = side * distance;
    }
    for (int i = 1; i <= last; i++) {
      ds[i] = offsets[i] > 0 ? Math.max(ds[i], ds[i - 1]) : ds[i];
    }
    for (int i = last - 1; i >= 0; i--) {
      ds[i] = offsets[i] < 0 ? Math.min(ds[i], ds[i + 1]) : ds[i];
    }
    return ds;
  }

  private double d(int i) {
    return offsets[i] / vols[i];
  }

  /**
   * Returns the weights, with the quote at the money so heavy that it stays where it is. Its weight
   * falls continuously as its strike leaves the forward.
   */
  double[] weightsKeepingTheMoney() {
    double[] distances = new double[size()];
    Arrays.setAll(distances, i -> Math.abs(offsets[i]));
    Arrays.sort(distances);
    double ratio = distances[1] / (MONEY_RATIO * distances[0]);
    double factor = Math.max(1, Math.min(ratio * ratio * ratio * ratio, MAX_MONEY_WEIGHT));
    double[] heavier = new double[size()];
    Arrays.setAll(heavier, i -> weights[i] * (Math.abs(offsets[i]) == distances[0] ? factor : 1));
    return heavier;
  }
}
