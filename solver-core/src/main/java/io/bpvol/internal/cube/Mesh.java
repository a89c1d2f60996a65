package io.bpvol.internal.cube;

import io.bpvol.internal.smile.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Chooses a spline's knots: anchors at some of the targets, cuts between those, and two wings.
 *
 * @param maxGaps between the anchors; if there are more targets, each gap holds equally many
 * @param cuts how many pieces fill a gap
 */
record Mesh(int maxGaps, int cuts) {
  /** Targets that are nearer to each other than this share of their distance share an anchor. */
  private static final double MIN_GAP = 0.004;

  /**
   * With cuts, this share of a gap is a piece at each end, since barely convex prices have their
   * corners at the strikes.
   */
  private static final double CORNER = 0.02;

  private static final double MIN_WING = 3;
  private static final double WING_GROWTH = 2;

  /**
   * Where a piece starts.
   *
   * @param reach the distance over which the spline may change there without being rough
   */
  record Span(double from, double reach, boolean isWing) {}

  static Mesh atEveryTarget(int cuts) {
    return new Mesh(Integer.MAX_VALUE, cuts);
  }

  /** The targets are in order. The last span only ends the one before it. */
  List<Span> spans(List<Target> targets) {
    double[] anchors = anchors(targets);
    int last = anchors.length - 1;
    double highest = 0;
    for (Target target : targets) {
      highest = Math.max(highest, target.u());
    }
    // The higher a wing has risen, the sooner it levels off.
    double reach = 0.25 * (anchors[last] - anchors[0]) / highest;
    double leftReach = reach * Math.max(targets.get(0).u(), 0.1 * highest);
    double rightReach = reach * Math.max(targets.get(targets.size() - 1).u(), 0.1 * highest);
    List<Span> spans = new ArrayList<>();
    addWing(spans, -1, anchors[0], anchors[1] - anchors[0], leftReach);
    Collections.reverse(spans);
    for (int i = 0; i < last; i++) {
      double gap = anchors[i + 1] - anchors[i];
      for (int cut = 0; cut < cuts; cut++) {
        spans.add(new Span(anchors[i] + gap * share(cut), gap, false));
      }
    }
    spans.add(new Span(anchors[last], rightReach, true));
    addWing(spans, 1, anchors[last], anchors[last] - anchors[last - 1], rightReach);
    return spans;
  }

  /** Returns how far into its gap a piece starts. */
  private double share(int cut) {
    double x = (double) cut / cuts;
    double smooth = x * x * (3 - 2 * x);
    return cuts < 4
        ? smooth
        : cut == 1
            ? Math.min(CORNER, smooth)
            : cut == cuts - 1 ? Math.max(1 - CORNER, smooth) : smooth;
  }

  /** Returns at least two. */
  private double[] anchors(List<Target> targets) {
    double[] distances = new double[targets.size()];
    Arrays.setAll(distances, i -> Math.abs(targets.get(i).d()));
    double median = Points.upperMedian(distances) + 1e-3;
    int gaps = Math.min(maxGaps, targets.size() - 1);
    double[] anchors = new double[gaps + 2];
    int size = 0;
    for (long i = 0; i <= gaps; i++) {
      double d = targets.get(i == 0 ? 0 : (int) (i * (targets.size() - 1) / gaps)).d();
      if (size == 0 || d - anchors[size - 1] > MIN_GAP * (Math.abs(d) + median)) {
        anchors[size++] = d;
      }
    }
    if (size == 1) {
      anchors[size++] = anchors[0] + 2 * MIN_GAP * median;
    }
    return Arrays.copyOf(anchors, size);
  }

  /** Adds the knots beyond an edge on one side, outwards, to well past the money. */
  private void addWing(List<Span> spans, int side, double edge, double gap, double reach) {
    double end = Math.max(side * edge, 0) + Math.max(MIN_WING, 4 * reach);
    double step = Math.min(gap / cuts * 3 / Math.max(cuts, 3), reach / 2);
    for (double d = side * edge; d < end; step *= WING_GROWTH) {
      d += step;
      spans.add(new Span(side * d, reach, true));
    }
  }
}
