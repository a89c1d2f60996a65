package io.bpvol.internal.cube;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The spline without a butterfly that is nearest to some values of u, and the smoothest such one.
 * Past the outer values it goes on at their slope, and levels off.
 *
 * @param leastU of the quotes
 * @param guide a u whose own bends do not count as roughness
 */
record ShapeFit(double leastU, DoubleUnaryOperator guide) {
  /** Against a miss. It is so small that it only chooses among the nearest splines. */
  private static final double ROUGHNESS = 1e-13;

  /** Of the second derivative, against the third. It damps the ripples around a corner. */
  private static final double TENSION = 0.5;

  /** So that levelling off does not bend the spline between the values. */
  private static final double WING_WEIGHT = 1e-4;

  /** No vol is more than ten times the highest quote. */
  private static final double LEAST_SHARE = 0.1;

  /** Of their distance from the money: values nearer to each other than this share a knot. */
  private static final double CLOSEST = 0.004;

  private static final double SHORTEST_WING = 3;
  private static final double WING_GROWTH = 1.6;

  /** A value that u should have. Those of a smile are around 1. */
  record Target(double d, double u, double weight) {}

  /**
   * Where a piece starts.
   *
   * @param reach the distance over which the spline may change there without being rough
   */
  private record Span(double from, double reach, boolean isWing) {}

  /**
   * @param cuts how many pieces lie between two neighbouring values
   * @param miss how far from the values it is likely to stay
   */
  Shape.Fitted nearest(List<Target> unsorted, int cuts, double miss) {
    // Beside a large miss, the least roughness would be lost in rounding.
    double roughness = ROUGHNESS + Math.min(3e-5 * miss * miss, 1e-6);
    List<Target> targets = unsorted.stream().sorted(Comparator.comparingDouble(Target::d)).toList();
    List<Span> spans = spans(targets, cuts);
    double[] knots = spans.stream().mapToDouble(Span::from).toArray();
    Piece[] pieces = new Piece[knots.length - 1];
    Arrays.setAll(pieces, i -> Piece.of(knots, i));
    BoundedFit fit = new BoundedFit(knots.length);
    double floor = LEAST_SHARE * Math.min(leastU, 1);
    int next = 0;
    for (int i = 0; i < pieces.length; i++) {
      Piece piece = pieces[i];
      for (; next < targets.size() && targets.get(next).d < piece.to(); next++) {
        Target target = targets.get(next);
        fit.aim(piece.valueAt(target.d), target.u, target.weight);
      }
      smooth(piece, spans.get(i), roughness, fit);
      boolean isLast = i == pieces.length - 1;
      piece.densities().subList(0, isLast ? 4 : 3).forEach(row -> fit.bound(row, 0));
      // With the densities, these three keep u positive everywhere.
      if (i == 0 || isLast || (piece.from() <= 0 && piece.to() > 0)) {
        fit.bound(i == 0 ? piece.b0() : isLast ? piece.b3() : piece.valueAt(0), floor);
      }
    }
    return sampled(knots, pieces, fit.solve(1e-5 * WING_WEIGHT * roughness));
  }

  private void smooth(Piece piece, Span span, double roughness, BoundedFit fit) {
    double weight = roughness * piece.width() * span.reach;
    double squared = span.reach * span.reach;
    Row bend = piece.bend(0).towards(piece.bend(1), 0.5);
    Row twist = piece.bend(0).slopeTo(piece.bend(1), piece.width());
    if (span.isWing) {
      fit.aim(piece.b0().slopeTo(piece.b3(), piece.width()), 0, WING_WEIGHT * weight);
      fit.aim(bend, 0, WING_WEIGHT * weight * squared);
      fit.aim(twist, 0, 0.1 * WING_WEIGHT * weight * squared * squared);
      return;
    }
    double step = span.reach / 8;
    double[] near = new double[4];
    Arrays.setAll(
        near, i -> guide.applyAsDouble(0.5 * (piece.from() + piece.to()) + (i - 1.5) * step));
    double bendBefore = (near[0] - 2 * near[1] + near[2]) / (step * step);
    double bendAfter = (near[1] - 2 * near[2] + near[3]) / (step * step);
    fit.aim(bend, 0.5 * (bendBefore + bendAfter), TENSION * weight * squared);
    fit.aim(twist, (bendAfter - bendBefore) / step, weight * squared * squared);
  }

  private static List<Span> spans(List<Target> targets, int cuts) {
    double[] anchors = anchors(targets);
    int last = anchors.length - 1;
    double highest = targets.stream().mapToDouble(Target::u).max().orElseThrow();
    // The higher a wing has risen, the sooner it levels off.
    double reach = 0.25 * (anchors[last] - anchors[0]) / highest;
    double leftReach = reach * Math.max(targets.get(0).u, 0.1 * highest);
    double rightReach = reach * Math.max(targets.get(targets.size() - 1).u, 0.1 * highest);
    List<Span> spans = new ArrayList<>();
    for (double d : wing(-anchors[0], (anchors[1] - anchors[0]) / cuts, leftReach, cuts)) {
      spans.add(0, new Span(-d, leftReach, true));
    }
    for (int i = 0; i < last; i++) {
      double gap = anchors[i + 1] - anchors[i];
      for (int cut = 0; cut < cuts; cut++) {
        // Finer at the values, where prices that are barely convex have their corners.
        double x = (double) cut / cuts;
        spans.add(new Span(anchors[i] + gap * x * x * (3 - 2 * x), gap, false));
      }
    }
    spans.add(new Span(anchors[last], rightReach, true));
    for (double d :
        wing(anchors[last], (anchors[last] - anchors[last - 1]) / cuts, rightReach, cuts)) {
      spans.add(new Span(d, rightReach, true));
    }
    return spans;
  }

  /** At least two. */
  private static double[] anchors(List<Target> targets) {
    double[] distances = targets.stream().mapToDouble(each -> Math.abs(each.d)).sorted().toArray();
    double usual = distances[distances.length / 2] + 1e-3;
    double[] anchors = new double[targets.size() + 1];
    int size = 0;
    for (Target target : targets) {
      if (size == 0 || target.d - anchors[size - 1] > CLOSEST * (Math.abs(target.d) + usual)) {
        anchors[size++] = target.d;
      }
    }
    if (size == 1) {
      anchors[size++] = anchors[0] + 2 * CLOSEST * usual;
    }
    return Arrays.copyOf(anchors, size);
  }

  /** The knots to the right of an edge, to well past the money. */
  private static List<Double> wing(double edge, double gap, double reach, int cuts) {
    double end = Math.max(edge, 0) + Math.max(SHORTEST_WING, 4 * reach);
    List<Double> knots = new ArrayList<>();
    double step = Math.min(gap * 3 / Math.max(cuts, 3), reach / 2);
    for (double d = edge; d < end; step *= WING_GROWTH) {
      d += step;
      knots.add(d);
    }
    return knots;
  }

  private static Shape.Fitted sampled(double[] knots, Piece[] pieces, double[] unknowns) {
    double[] values = new double[knots.length];
    double[] slopes = new double[knots.length];
    for (int i = 0; i < pieces.length; i++) {
      values[i] = pieces[i].b0().times(unknowns);
      slopes[i] = pieces[i].slope(0).times(unknowns);
    }
    values[pieces.length] = unknowns[pieces.length];
    return new Shape.Fitted(knots, values, slopes);
  }
}
