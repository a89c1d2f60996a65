package io.bpvol.internal.cube;

/**
 * Fits the spline without a butterfly that is nearest to some targets. A small penalty keeps its
 * ratio to their guide smooth, and makes that ratio constant beyond the outer targets.
 */
final class ShapeFit {
  /** A wing is so much stiffer, since noise in the outer quotes must not turn it. */
  private static final double WING_STIFFNESS = 10;

  /** The outermost piece levels off, and must not bend the others. */
  private static final double END_STIFFNESS = 0.01;

  /** No vol is more than ten times the highest quote. */
  private static final double MIN_SHARE = 0.1;

  private final Mesh mesh;
  private final double[] knots;
  private final Spline spline;
  private final BoundedFit fit;

  private ShapeFit(Mesh mesh) {
    this.mesh = mesh;
    knots = mesh.knots();
    spline = new Spline(knots);
    fit = new BoundedFit(spline.unknowns(), 3 * knots.length + 1);
  }

  /**
   * @param roughness the weight of the penalty, against that of a median target
   */
  static Shape.Fitted nearest(Targets targets, Mesh mesh, double roughness) {
    return new ShapeFit(mesh).run(targets, roughness);
  }

  private Shape.Fitted run(Targets targets, double roughness) {
    double floor = MIN_SHARE;
    for (double u : targets.us()) {
      floor = Math.min(floor, MIN_SHARE * u);
    }
    // This term and the last one fix the spare unknowns.
    fit.term(new Row(0, 1, 0, 0, 0), 1, 1);
    SabrGuide.Local from = targets.guide().around(knots[0]);
    for (int piece = 0, next = 0; piece < mesh.pieces(); piece++) {
      for (; next < targets.size() && targets.ds()[next] < knots[piece + 1]; next++) {
        Row value = spline.valueAt(piece, targets.ds()[next]);
        fit.term(value, targets.us()[next], targets.weights()[next]);
      }
      SabrGuide.Local to = targets.guide().around(knots[piece + 1]);
      smooth(piece, from, to, roughness);
      bound(piece, floor);
      from = to;
    }
    fit.term(new Row(mesh.pieces() - 1, 0, 0, 0, 1), 1, 1);
    return spline.shape(fit.solve());
  }

  /** The ratio is u times the guide's vol. Its second derivative is penalised. */
  private void smooth(int piece, SabrGuide.Local from, SabrGuide.Local to, double roughness) {
    double width = knots[piece + 1] - knots[piece];
    double reach = mesh.reaches()[piece];
    // Where the vol is low, so is the weight of a target's ratio.
    double weight = roughness * width * reach * Math.min(1, from.vol() * to.vol());
    if (mesh.isWing(piece)) {
      weight *= isEnd(piece) ? END_STIFFNESS : WING_STIFFNESS;
      Row start = spline.at(piece, 0, from.vol(), 0, 0);
      fit.term(start.slopeTo(spline.at(piece, 1, to.vol(), 0, 0), width), 0, weight);
    }
    Row first = spline.at(piece, 0, from.bend(), 2 * from.slope(), from.vol());
    Row last = spline.at(piece, 1, to.bend(), 2 * to.slope(), to.vol());
    fit.term(first.towards(last, 0.5), 0, weight * reach * reach);
    fit.term(first.slopeTo(last, 1), 0, weight * reach * reach / 12);
  }

  private void bound(int piece, double floor) {
    int last = mesh.pieces() - 1;
    for (int point = 0; point < (piece == last ? 4 : 3); point++) {
      fit.bound(spline.density(piece, point), 0);
    }
    // With the densities, these three keep u positive everywhere.
    if (isEnd(piece)) {
      fit.bound(spline.at(piece, piece == last ? 1 : 0, 1, 0, 0), floor);
    }
    if (knots[piece] <= 0 && knots[piece + 1] > 0) {
      fit.bound(spline.valueAt(piece, 0), floor);
    }
  }

  private boolean isEnd(int piece) {
    return piece == 0 || piece == mesh.pieces() - 1;
  }
}
