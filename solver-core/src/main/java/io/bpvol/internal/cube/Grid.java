package io.bpvol.internal.cube;

/** Points in order of tenor, then expiry. Each tenor may have its own expiries. */
public interface Grid {
  int size();

  /** In years; 0 throughout a surface. */
  double tenor(int index);

  double t(int index);

  /** How many points come before this place, or are at it. */
  private int rank(double tenor, double t) {
    int low = 0;
    int high = size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      double other = tenor(middle);
      if (other < tenor || (other == tenor && t(middle) <= t)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A point of the tenor on either side of this one. The grid must have a point. */
  default Between tenorsAround(double tenor) {
    // A surface has one tenor, and needs no search.
    int rank = tenor >= tenor(size() - 1) ? size() : rank(tenor, Double.POSITIVE_INFINITY);
    int low = Math.max(rank - 1, 0);
    int high = Math.min(rank, size() - 1);
    return Between.of(low, tenor(low), high, tenor(high), tenor);
  }

  /** The points on either side of an expiry, among those of one point's tenor. */
  default Between expiriesAround(int point, double t) {
    double tenor = tenor(point);
    int rank = rank(tenor, t);
    int low = rank > 0 && tenor(rank - 1) == tenor ? rank - 1 : rank;
    int high = rank < size() && tenor(rank) == tenor ? rank : rank - 1;
    return Between.of(low, t(low), high, t(high), t);
  }

  /**
   * Two points, which are one beyond an end.
   *
   * @param share of the way from the low one to the high one
   */
  record Between(int low, int high, double share) {
    static Between of(int low, double from, int high, double to, double place) {
      return new Between(low, high, low == high ? 0 : (place - from) / (to - from));
    }
  }
}
