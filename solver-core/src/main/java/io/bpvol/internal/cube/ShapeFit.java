package io.bpvol.internal.cube;

import io.bpvol.internal.cube.Mesh.Span;
import java.util.ArrayList;
import java.util.Arrays;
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
  /** Against a residual. It is so small that it only chooses among the nearest splines. */
  private static final double ROUGHNESS = 1e-13;

  /** Of the second derivative, against the third. It damps the ripples around a corner. */
  private static final double TENSION = 0.5;

  /** So that levelling off does not bend the spline between the values. */
  private static final double WING_WEIGHT = 1e-4;

  /** No vol is more than ten times the highest quote. */
  private static final double MIN_SHARE = 0.1;

  /**
   * @param residual how far from the values the spline is likely to stay
   */
  Shape.Fitted nearest(List<Target> unsorted, Mesh mesh, double residual) {
    // Beside a large residual, the least roughness would be lost in rounding.
    double roughness = ROUGHNESS + Math.min(3e-5 * residual * residual, 1e-6);
    List<Target> targets = new ArrayList<>(unsorted);
    targets.sort((a, b) -> Double.compare(a.d(), b.d()));
    List<Span> spans = mesh.spans(targets);
    double[] knots = new double[spans.size()];
    Arrays.setAll(knots, i -> spans.get(i).from());
    Piece[] pieces = new Piece[knots.length - 1];
    BoundedFit fit = new BoundedFit(knots.length, 3 * knots.length + 1);
    double floor = MIN_SHARE * Math.min(leastU, 1);
    int next = 0;
    for (int i = 0; i < pieces.length; i++) {
      Piece piece = Piece.of(knots, i);
      pieces[i] = piece;
      for (; next < targets.size() && targets.get(next).d() < piece.to(); next++) {
        Target target = targets.get(next);
        fit.term(piece.valueAt(target.d()), target.u(), target.weight());
      }
      smooth(piece, spans.get(i), roughness, fit);
      boolean isLast = i == pieces.length - 1;
      for (int point = 0; point < (isLast ? 4 : 3); point++) {
        fit.bound(piece.density(point), 0);
      }
      // With the densities, these three keep u positive everywhere.
      if (i == 0 || isLast || (piece.from() <= 0 && piece.to() > 0)) {
        fit.bound(i == 0 ? piece.b0() : isLast ? piece.b3() : piece.valueAt(0), floor);
      }
    }
    return sampled(knots, pieces, fit.solve());
  }

  private void smooth(Piece piece, Span span, double roughness, BoundedFit fit) {
    double weight = roughness * piece.width() * span.reach();
    double squared = span.reach() * span.reach();
    Row bend = piece.bend(0).towards(piece.bend(1), 0.5);
    Row twist = piece.bend(0).slopeTo(piece.bend(1), piece.width());
    if (span.isWing()) {
      fit.term(piece.b0().slopeTo(piece.b3(), piece.width()), 0, WING_WEIGHT * weight);
      fit.term(bend, 0, WING_WEIGHT * weight * squared);
      fit.term(twist, 0, 0.1 * WING_WEIGHT * weight * squared * squared);
      return;
    }
    double step = span.reach() / 8;
    double[] near = new double[4];
    Arrays.setAll(
        near, i -> guide.applyAsDouble(0.5 * (piece.from() + piece.to()) + (i - 1.5) * step));
    double bendBefore = (near[0] - 2 * near[1] + near[2]) / (step * step);
    double bendAfter = (near[1] - 2 * near[2] + near[3]) / (step * step);
    fit.term(bend, 0.5 * (bendBefore + bendAfter), TENSION * weight * squared);
    fit.term(twist, (bendAfter - bendBefore) / step, weight * squared * squared);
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
