package io.bpvol.internal.smile;

/** Detects quotes of two underlyings in one smile, by RANSAC on the strikes at the money. */
final class SecondUnderlying {
  /** Caps the trials, to avoid quadratic time. */
  private static final int MAX_TRIALS = 20;

  /** At the money, the cheaper of a call and a put is at least this share of the two together. */
  private static final double MIN_SHARE_AT_THE_MONEY = 1.0 / 6;

  private SecondUnderlying() {}

  /** Returns whether several strikes are at the money by their prices, but far from the others. */
  static boolean isIn(StrikePairs pairs, ParityEstimate line) {
    double slope = slope(pairs, line);
    int[] atTheMoney = new int[pairs.size()];
    int count = 0;
    for (int pair = 0; slope > 0 && pair < pairs.size(); pair++) {
      if (pairs.callMinusPut(pair) != 0
          && pairs.cheaper(pair) > MIN_SHARE_AT_THE_MONEY * pairs.straddle(pair)) {
        atTheMoney[count++] = pair;
      }
    }
    for (int trial = 0; trial < count; trial += 1 + count / MAX_TRIALS) {
      int one = atTheMoney[trial];
      int inliers = 0;
      for (int i = 0; i < count; i++) {
        int other = atTheMoney[i];
        double residual =
            pairs.callMinusPut(one)
                - pairs.callMinusPut(other)
                - slope * (pairs.strike(other) - pairs.strike(one));
        inliers += Math.abs(residual) <= pairs.straddle(one) + pairs.straddle(other) ? 1 : 0;
      }
      if (inliers + 1 >= count) {
        return false;
      }
    }
    return count > 0;
  }

  /** Returns the slope between neighbours, since a line through two underlyings fits neither. */
  private static double slope(StrikePairs pairs, ParityEstimate line) {
    if (pairs.size() < ParityLimits.MIN_EVIDENCE) {
      return line.discount();
    }
    double[] slopes = new double[pairs.size() - 1];
    for (int i = 0; i < slopes.length; i++) {
      slopes[i] =
          (pairs.callMinusPut(i) - pairs.callMinusPut(i + 1))
              / (pairs.strike(i + 1) - pairs.strike(i));
    }
    return Math.min(Points.upperMedianOfFinite(slopes), Math.max(1, line.discount()));
  }
}
