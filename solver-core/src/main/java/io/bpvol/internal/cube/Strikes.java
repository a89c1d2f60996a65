package io.bpvol.internal.cube;

import io.bpvol.internal.pricing.Gaussian;
import java.util.ArrayList;
import java.util.List;

/** A smile's quotes by strike, in units of the median vol and of its standard deviation. */
record Strikes(List<Strike> all) {
  /** In standard deviations: what rounding makes of one strike. */
  private static final double ONE_STRIKE = 1e-9;

  /** The weighted mean of its quotes, with the sum of their weights. */
  record Strike(double offset, double vol, double weight) {}

  /** The quotes are in the order of their offsets. */
  static Strikes of(double[] offsets, double[] vols, double[] weights, double level, double t) {
    double deviation = level * Math.sqrt(t);
    List<Strike> strikes = new ArrayList<>();
    for (int from = 0, to = 0; from < offsets.length; from = to) {
      double weight = 0;
      double sum = 0;
      for (; to < offsets.length && offsets[to] - offsets[from] <= ONE_STRIKE * deviation; to++) {
        weight += weights[to];
        sum += weights[to] * vols[to];
      }
      strikes.add(new Strike(offsets[from] / deviation, sum / weight / level, weight));
    }
    return new Strikes(strikes);
  }

  /**
   * Returns roughly how far the vols must move for the worst butterfly among three neighbours to
   * vanish; 0 if there is none. Far out, where prices underflow, it sees only a d that falls as the
   * strike rises.
   */
  double worstButterfly() {
    double[] timeValues = new double[all.size()];
    double[] vegas = new double[all.size()];
    for (int i = 0; i < vegas.length; i++) {
      double d = Math.abs(all.get(i).offset) / all.get(i).vol;
      vegas[i] = Gaussian.density(d);
      timeValues[i] = all.get(i).vol * vegas[i] * Gaussian.bracket(d);
    }
    double worst = 0;
    for (int i = 1; i < vegas.length; i++) {
      double before = all.get(i - 1).offset / all.get(i - 1).vol;
      double d = all.get(i).offset / all.get(i).vol;
      worst = d < before ? Math.max(worst, (before - d) / Math.abs(before + d)) : worst;
    }
    for (int i = 1; i < vegas.length - 1; i++) {
      double low = all.get(i - 1).offset;
      double middle = all.get(i).offset;
      double high = all.get(i + 1).offset;
      double share = (middle - low) / (high - low);
      double ofPayoff = Math.max(0, middle < 0 ? share * high : (share - 1) * low);
      double excess =
          timeValues[i] - (1 - share) * timeValues[i - 1] - share * timeValues[i + 1] - ofPayoff;
      if (excess > 0) {
        worst =
            Math.max(
                worst, excess / (vegas[i] + (1 - share) * vegas[i - 1] + share * vegas[i + 1]));
      }
    }
    return worst;
  }
}
