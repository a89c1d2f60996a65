package io.bpvol.internal.smile;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import java.util.Arrays;

/** Finds the quote behind a butterfly arbitrage, where the rest of the smile shows which it is. */
final class Misprints {
  /** The parabola goes through so many strikes on each side of the butterfly's body. */
  private static final int NEIGHBOURS = 3;

  /** Leaving a misprint out must cut the sum of squared residuals by this factor. */
  private static final double MIN_IMPROVEMENT = 10;

  private Misprints() {}

  /** Marks the misprints among the points that are not marked yet. */
  static void mark(VolPoints points, boolean[] isOutlier) {
    int[] strikes = mostPreciseAtEachStrike(points, isOutlier);
    if (strikes.length < VolPoints.MIN_STRIKES_FOR_A_PARABOLA) {
      return;
    }
    double[] dearest = new double[strikes.length];
    Arrays.setAll(dearest, i -> call(points, strikes[i], 1));
    for (int body = 1; body + 1 < strikes.length; body++) {
      double low = points.offset[strikes[body - 1]];
      double share =
          (points.offset[strikes[body]] - low) / (points.offset[strikes[body + 1]] - low);
      // The body must cost more than its wings, even with a tick or a spread on each.
      double wings = (1 - share) * dearest[body - 1] + share * dearest[body + 1];
      if (share > 0
          && share < 1
          && dearest[body] > wings
          && call(points, strikes[body], -1) > wings) {
        markWorstLeg(points, strikes, body, isOutlier);
      }
    }
  }

  private static void markWorstLeg(VolPoints points, int[] strikes, int body, boolean[] isOutlier) {
    int from = VolPoints.windowStart(body, NEIGHBOURS, strikes.length);
    int[] near =
        Arrays.copyOfRange(strikes, from, Math.min(strikes.length, from + 2 * NEIGHBOURS + 1));
    double least = points.residualsFromParabola(near) / MIN_IMPROVEMENT;
    int worst = -1;
    for (int leg : Arrays.copyOfRange(strikes, body - 1, body + 2)) {
      double without =
          points.residualsFromParabola(Arrays.stream(near).filter(each -> each != leg).toArray());
      if (without < least) {
        least = without;
        worst = leg;
      }
    }
    if (worst >= 0) {
      isOutlier[worst] = true;
    }
  }

  private static int[] mostPreciseAtEachStrike(VolPoints points, boolean[] isOutlier) {
    int[] chosen = new int[points.size];
    int count = 0;
    for (int point = 0; point < points.size; point++) {
      if (isOutlier[point]) {
        continue;
      }
      if (count == 0 || points.strike[chosen[count - 1]] != points.strike[point]) {
        chosen[count++] = point;
      } else if (points.slack[point] < points.slack[chosen[count - 1]]) {
        chosen[count - 1] = point;
      }
    }
    return Arrays.copyOf(chosen, count);
  }

  private static double call(VolPoints points, int point, int side) {
    double vol = points.vol[point] + side * points.slack[point];
    return Bachelier.price(vol, 0, points.offset[point], points.t[point], OptionType.CALL, 1);
  }
}
