package io.bpvol.internal.smile;

/**
 * Finds the quotes whose vols disagree with the rest of their smile. Nearly every quote is cleared
 * by a chord, which takes a few operations. Only the others get a robust line.
 */
final class Outliers {
  /** A quote is compared with so many others on each side. */
  private static final int NEIGHBOURS = 4;

  /** A vol that is further from its neighbours', beyond its tick or spread, is an outlier. */
  private static final double MAX_VOL_GAP = 0.1;

  /** As a share of the vol. A steep SABR smile leaves 1%, and an outlier of 10% at least 1.5%. */
  private static final double MAX_SMOOTH_RESIDUAL = 0.0125;

  private final VolPoints points;
  private final double[] slopes = new double[NEIGHBOURS * (2 * NEIGHBOURS - 1)];
  private final double[] levels = new double[2 * NEIGHBOURS];

  private Outliers(VolPoints points) {
    this.points = points;
  }

  /** Returns for each point whether it is an outlier. */
  static boolean[] in(VolPoints points) {
    Outliers search = new Outliers(points);
    boolean[] found = new boolean[points.size];
    for (int own = 0; own < points.size; own++) {
      int from = VolPoints.windowStart(own, NEIGHBOURS, points.size);
      int to = Math.min(points.size, from + 2 * NEIGHBOURS + 1);
      found[own] =
          points.size <= NEIGHBOURS
              ? search.differsFromItsTwin(own)
              : !search.isAlongTheChord(own, from, to)
                  && search.isOffTheRobustLine(own, from, to)
                  && !search.isOnAParabola(own, from, to);
    }
    Misprints.mark(points, found);
    return found;
  }

  /** In a smile of very few quotes, only another at the same strike is any evidence. */
  private boolean differsFromItsTwin(int own) {
    for (int twin = 0; twin < points.size; twin++) {
      if (points.strike[twin] == points.strike[own]
          && differs(own, points.vol[twin], points.slack[twin])) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether a quote is within half of the gap that makes an outlier of each of its
   * neighbours, once the slope of the chord across them is taken out.
   */
  private boolean isAlongTheChord(int own, int from, int to) {
    double width = points.strike[to - 1] - points.strike[from];
    double slope = width == 0 ? 0 : (points.vol[to - 1] - points.vol[from]) / width;
    double lowest = points.vol[own];
    double largest = 0;
    for (int other = from; other < to; other++) {
      double residual = Math.abs(levelAt(own, other, slope) - points.vol[own]);
      largest = residual > largest ? residual : largest;
      lowest = points.vol[other] < lowest ? points.vol[other] : lowest;
    }
    return 2 * largest <= MAX_VOL_GAP * lowest + points.slack[own];
  }

  /** By the Theil-Sen line through its neighbours, which a few more outliers do not move. */
  private boolean isOffTheRobustLine(int own, int from, int to) {
    int pairs = 0;
    for (int a = from; a < to; a++) {
      for (int b = a + 1; a != own && b < to; b++) {
        if (b != own && points.strike[a] != points.strike[b]) {
          slopes[pairs++] = (points.vol[b] - points.vol[a]) / (points.strike[b] - points.strike[a]);
        }
      }
    }
    double slope = pairs == 0 ? 0 : Points.upperMedian(slopes, pairs);
    int count = 0;
    for (int other = from; other < to; other++) {
      if (other != own) {
        levels[count++] = levelAt(own, other, slope);
      }
    }
    double level = Points.upperMedian(levels, count);
    for (int i = 0; i < count; i++) {
      levels[i] = Math.abs(levels[i] - level);
    }
    // A smile that bends scatters about a line as noise does.
    return differs(
        own, level, Points.upperMedian(levels, count) * ParityLimits.SIGNIFICANT_Z_SCORE);
  }

  /** Returns whether a quote lies on one parabola with the others, as a steep wing does. */
  private boolean isOnAParabola(int own, int from, int to) {
    int[] window = new int[to - from];
    int strikes = 0;
    for (int i = from; i < to; i++) {
      window[i - from] = i;
      strikes += i == from || points.strike[i] != points.strike[i - 1] ? 1 : 0;
    }
    return strikes >= VolPoints.MIN_STRIKES_FOR_A_PARABOLA
        && Math.sqrt(points.residualsFromParabola(window) / window.length)
            < MAX_SMOOTH_RESIDUAL * points.vol[own];
  }

  /** Returns the vol at a quote's strike of a line through another quote. */
  private double levelAt(int own, int other, double slope) {
    return points.vol[other] + slope * (points.strike[own] - points.strike[other]);
  }

  private boolean differs(int own, double vol, double slack) {
    return Math.abs(points.vol[own] - vol) > MAX_VOL_GAP * vol + points.slack[own] + slack;
  }
}
