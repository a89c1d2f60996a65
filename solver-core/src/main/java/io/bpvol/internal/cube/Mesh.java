package io.bpvol.internal.cube;

import java.util.Arrays;

/**
 * A spline's knots: anchors at the targets, cuts between those, and two wings. Their number depends
 * on the number of targets alone, and their places are continuous in the targets.
 *
 * @param reaches for each piece, the distance over which the spline may change without being rough
 */
@SuppressWarnings("ArrayRecordComponent")
record Mesh(double[] knots, double[] reaches) {
  private static final int WING_PIECES = 5;
  private static final int MAX_COARSE_GAPS = 16;
  private static final int MAX_FINE_GAPS = 128;
  private static final int MAX_GAPS_WITH_CORNERS = 48;

  /** Of the mean gap, and in d. Anchors are pushed this far apart. */
  private static final double MIN_GAP_SHARE = 0.02;

  private static final double MIN_GAP = 1e-5;

  /**
   * How far into a gap each piece starts. The outer pieces are short, since barely convex prices
   * have their corners at the strikes.
   */
  private static final double[] WITH_CORNERS = {0, 0.02, 0.5, 0.98};

  private static final double[] HALVED = {0, 0.5};
  private static final double[] UNCUT = {0};

  /** In d. A wing follows the guide this far beyond the quotes and the money, and levels off. */
  private static final double WING = 4;

  /** Of the targets' span. Over this distance a wing turns from their slope to the guide's. */
  private static final double WING_REACH = 0.06;

  /** Returns a mesh that can pass through any targets that are free of arbitrage. */
  static Mesh fine(Targets targets) {
    double[] anchors = anchors(targets);
    return of(anchors, anchors.length - 1 <= MAX_GAPS_WITH_CORNERS ? WITH_CORNERS : HALVED);
  }

  /** Returns a mesh of a few of the fine one's knots. */
  static Mesh coarse(Targets targets) {
    return of(thinned(anchors(targets), MAX_COARSE_GAPS), UNCUT);
  }

  int pieces() {
    return reaches.length;
  }

  /** Returns the mean width of the pieces among the targets. */
  double meanGap() {
    return (knots[pieces() - WING_PIECES] - knots[WING_PIECES]) / (pieces() - 2 * WING_PIECES);
  }

  boolean isWing(int piece) {
    return piece < WING_PIECES || piece >= pieces() - WING_PIECES;
  }

  private static double[] anchors(Targets targets) {
    double[] anchors = thinned(targets.ds(), MAX_FINE_GAPS);
    int gaps = anchors.length - 1;
    double least = Math.max(MIN_GAP_SHARE * (anchors[gaps] - anchors[0]) / gaps, MIN_GAP);
    for (int i = 1; i <= gaps; i++) {
      anchors[i] = Math.max(anchors[i], anchors[i - 1] + least);
    }
    return anchors;
  }

  /** Returns the ends of up to so many gaps, which hold equally many of the places. */
  private static double[] thinned(double[] places, int maxGaps) {
    int gaps = Math.min(maxGaps, places.length - 1);
    double[] ends = new double[gaps + 1];
    Arrays.setAll(ends, i -> places[(int) Math.round((double) i * (places.length - 1) / gaps)]);
    return ends;
  }

  private static Mesh of(double[] anchors, double[] cuts) {
    int gaps = anchors.length - 1;
    int pieces = gaps * cuts.length + 2 * WING_PIECES;
    Mesh mesh = new Mesh(new double[pieces + 1], new double[pieces]);
    int at = WING_PIECES;
    for (int i = 0; i < gaps; i++) {
      double gap = anchors[i + 1] - anchors[i];
      for (double share : cuts) {
        mesh.knots[at] = anchors[i] + gap * share;
        mesh.reaches[at++] = gap;
      }
    }
    mesh.knots[at] = anchors[gaps];
    double span = anchors[gaps] - anchors[0];
    double coarseGap = span / Math.min(gaps, MAX_COARSE_GAPS);
    mesh.addWing(WING_PIECES, -1, coarseGap, span);
    mesh.addWing(at, 1, coarseGap, span);
    return mesh;
  }

  /** The pieces grow geometrically, outwards from the knot at an edge. */
  private void addWing(int edge, int side, double gap, double span) {
    double length = WING + Math.max(0, -side * knots[edge]);
    double distance = Math.min(gap / 2, length / (4 * WING_PIECES));
    double growth = Math.sqrt(Math.sqrt(length / distance));
    for (int i = 1; i <= WING_PIECES; i++, distance *= growth) {
      knots[edge + side * i] = knots[edge] + side * distance;
      reaches[side < 0 ? edge - i : edge + i - 1] = WING_REACH * span;
    }
  }
}
