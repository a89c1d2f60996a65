package io.bpvol.internal.rates;

import io.bpvol.internal.conventions.SwapConvention;
import java.util.ArrayList;
import java.util.List;

/** Strips one strike's flat cap vols to caplet vols that are constant between the caps' ends. */
public final class CapletStrip {
  /** The vol of the caplets that end after one day, and by another. */
  private record Step(int after, int by, double vol) {}

  private final Pillars curve;
  private final Pillars projection;
  private final SwapConvention convention;
  private final double strike;
  private final List<Step> steps = new ArrayList<>();

  public CapletStrip(Pillars curve, Pillars projection, SwapConvention convention, double strike) {
    this.curve = curve;
    this.projection = projection;
    this.convention = convention;
    this.strike = strike;
  }

  /**
   * Adds the next longer cap, and returns the vol of the caplets that it adds. If no vol gives the
   * cap's price, that is NaN, and the next cap adds those caplets too.
   */
  public double add(long tenor, double flatVol) {
    Cap cap = Cap.of(curve, projection, tenor, convention);
    int lastEnd = steps.isEmpty() ? Integer.MIN_VALUE : steps.get(steps.size() - 1).by;
    if (cap == null || cap.end() <= lastEnd || !(flatVol >= 0 && Double.isFinite(flatVol))) {
      return Double.NaN;
    }
    Cap added = cap.endingBetween(lastEnd, cap.end());
    // The earlier caplets' differences are summed first, since they are small beside their values.
    double difference = 0;
    for (Step step : steps) {
      Cap earlier = cap.endingBetween(step.after, step.by);
      difference += earlier.timeValue(flatVol, strike) - earlier.timeValue(step.vol, strike);
    }
    double vol =
        difference == 0
            ? flatVol
            : added.volOfTimeValue(added.timeValue(flatVol, strike) + difference, strike);
    if (!Double.isNaN(vol)) {
      steps.add(new Step(lastEnd, cap.end(), vol));
    }
    return vol;
  }
}
