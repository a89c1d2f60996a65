package io.bpvol.internal.cube;

import io.bpvol.internal.smile.Points;

/**
 * A smile without a butterfly, which is continuous in its quotes. It is a blend of two fits: the
 * nearest smile, which passes through quotes that are free of arbitrage, and a smooth one. The
 * smooth fit's share grows from 0 with the arbitrage in the quotes, and with their uncertainty.
 *
 * @param vol at the money
 */
record SmileFit(double vol, Shape.Fitted shape) {
  /** With fewer strikes, an arbitrage says too little of the other quotes' noise. */
  private static final int MIN_STRIKES_FOR_SMOOTHING = 14;

  /** It is so small that it only chooses among the splines that pass through the quotes. */
  private static final double MIN_ROUGHNESS = 1e-13;

  /** It moves no quote that is clear of an arbitrage by more than 1e-7 of its vol. */
  private static final double SLIGHT_ROUGHNESS = 1e-7;

  private static final double SMOOTH_ROUGHNESS = 3e-3;

  /** Of the vol. Close to this, the nearest fit becomes as stiff as the smooth one. */
  private static final double LARGE_ARBITRAGE = 0.1;

  /** The smooth fit may move a quote by this many times the quotes' arbitrage. */
  private static final double MAX_MOVE_PER_ARBITRAGE = 10;

  /** It may also move a quote by this many times its uncertainty, which is half a tick. */
  private static final double MAX_MOVE_PER_UNCERTAINTY = 2;

  /**
   * How much a smile is expected to bend away from its guide, even if that fits within the noise.
   */
  private static final double MIN_BEND = 0.01;

  /** A misfit beyond the noise shows larger bends, over about a fifth of a standard deviation. */
  private static final double BEND_PER_MISFIT = 30;

  private static final double MAX_NOISE_ROUGHNESS = 10;

  /** Of the vol. A smaller uncertainty is that of unrounded prices. */
  private static final double NEGLIGIBLE_UNCERTAINTY = 1e-5;

  /**
   * The quotes are in order of offset, with at least two offsets that differ, and positive weights,
   * whose median is 1.
   *
   * @param keepsTheMoney whether a quote at the money must stay where it is
   * @param uncertainty of a vol whose weight is 1; 0 if that is unknown
   */
  static SmileFit of(
      double[] offsets,
      double[] vols,
      double[] weights,
      double t,
      boolean keepsTheMoney,
      double uncertainty) {
    double level = Points.upperMedian(vols.clone());
    double noise = Math.max(uncertainty / level - NEGLIGIBLE_UNCERTAINTY, 0);
    Shape.Fitted shape = shape(Strikes.of(offsets, vols, weights, level, t), keepsTheMoney, noise);
    double atTheMoney = new Cursor(shape).at(0);
    double factor = 1 / atTheMoney;
    for (int i = 0; i < shape.size(); i++) {
      shape.values()[i] *= factor;
      shape.slopes()[i] *= factor;
    }
    return new SmileFit(level / atTheMoney, shape);
  }

  private static Shape.Fitted shape(Strikes strikes, boolean keepsTheMoney, double uncertainty) {
    Targets targets = Targets.of(strikes, keepsTheMoney);
    Mesh mesh = Mesh.fine(targets);
    double arbitrage = strikes.arbitrage();
    double roughness = roughness(arbitrage);
    double allowed =
        MAX_MOVE_PER_UNCERTAINTY * uncertainty
            + (strikes.size() < MIN_STRIKES_FOR_SMOOTHING ? 0 : MAX_MOVE_PER_ARBITRAGE * arbitrage);
    if (allowed == 0) {
      return ShapeFit.nearest(targets, mesh, roughness);
    }
    Shape.Fitted smooth = smooth(targets, uncertainty);
    double share = Math.min(1, allowed / targets.largestResidual(smooth));
    double[] knots = mesh.knots();
    // The nearest fit is the slow one, and noisy quotes have no use for it.
    Shape.Fitted blend =
        share < 1
            ? ShapeFit.nearest(targets, mesh, roughness)
            : new Shape.Fitted(knots, new double[knots.length], new double[knots.length]);
    Cursor cursor = new Cursor(smooth);
    for (int i = 0; i < knots.length; i++) {
      blend.values()[i] += share * (cursor.at(knots[i]) - blend.values()[i]);
      blend.slopes()[i] += share * (cursor.slope() - blend.slopes()[i]);
    }
    return blend;
  }

  /**
   * A spline that cannot reach its quotes would ripple for the least gain, unless it is stiffer.
   */
  private static double roughness(double arbitrage) {
    return MIN_ROUGHNESS
        + Math.min(arbitrage * arbitrage, SLIGHT_ROUGHNESS)
        + SMOOTH_ROUGHNESS * StrictMath.pow(Math.min(arbitrage / LARGE_ARBITRAGE, 1), 6);
  }

  /** The penalty grows with the noise, as it does for a Gaussian prior on the smile's bends. */
  private static Shape.Fitted smooth(Targets targets, double uncertainty) {
    Mesh mesh = Mesh.coarse(targets);
    double gap = mesh.meanGap();
    double bend = MIN_BEND + BEND_PER_MISFIT * Math.max(targets.misfit() - uncertainty, 0);
    double noise = uncertainty / bend;
    double roughness =
        SMOOTH_ROUGHNESS + Math.min(noise * noise / (gap * gap * gap), MAX_NOISE_ROUGHNESS);
    return ShapeFit.nearest(targets, mesh, roughness);
  }
}
