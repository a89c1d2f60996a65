package io.bpvol.internal.cube;

import io.bpvol.internal.cube.Strikes.Strike;
import io.bpvol.internal.smile.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A smile without a butterfly. It passes through quotes that have no butterfly. Otherwise it is the
 * nearest smile by weighted least squares, and among many strikes it has only the knots that it
 * needs.
 *
 * @param vol at the money
 */
record SmileFit(double vol, Shape.Fitted shape) {
  /** A root mean square residual, as a share of the vol, that counts as none. */
  private static final double EXACT = 1e-10;

  /** With fewer strikes, noise cannot be told from the smile's own shape. */
  private static final int MIN_STRIKES_FOR_SMOOTHING = 20;

  private static final int MIN_GAPS = 6;
  private static final int MAX_PIECES = 1000;
  private static final int MAX_CUTS = 64;
  private static final int MAX_STEPS = 20;

  /**
   * If no vol moves by a larger share, the linear problem's answer is right to that share of it.
   */
  private static final double MAX_LINEAR_RESIDUAL = 0.01;

  /** A smaller change in the residual, as a share of it, ends the Gauss-Newton steps. */
  private static final double CONVERGED = 5e-3;

  /**
   * The quotes are in order of offset, with at least two offsets that differ, and positive weights,
   * whose median is 1.
   */
  static SmileFit of(double[] offsets, double[] vols, double[] weights, double t) {
    double level = Points.upperMedian(vols.clone());
    Shape.Fitted best = new Search(Strikes.of(offsets, vols, weights, level, t)).run().shape;
    double atTheMoney = Blend.of(best).at(0);
    double[] values = new double[best.size()];
    double[] slopes = new double[best.size()];
    Arrays.setAll(values, i -> best.value(i) / atTheMoney);
    Arrays.setAll(slopes, i -> best.slope(i) / atTheMoney);
    return new SmileFit(level / atTheMoney, new Shape.Fitted(best.knots(), values, slopes));
  }

  /**
   * @param residual the root mean square
   * @param points the smile's own point at each strike, with the weight that it has in u
   * @param changes of each point's u, which would reach its quote to first order
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Trial(
      Shape.Fitted shape,
      double residual,
      double largestResidual,
      List<Target> points,
      double[] changes) {}

  private static final class Search {
    private final List<Strike> strikes;
    private final double butterfly;
    private final ShapeFit fit;
    private final List<Target> quoted = new ArrayList<>();

    Search(Strikes smile) {
      strikes = smile.all();
      butterfly = smile.worstButterfly();
      SabrGuide guide = SabrGuide.of(strikes);
      double highest = 0;
      for (Strike strike : strikes) {
        double d = strike.offset() / strike.vol();
        // A wildly high quote lands among those at the money, and must not outweigh them there.
        double perU = Math.min(strike.vol() * strike.vol() / guide.leverage(d), 4);
        quoted.add(new Target(d, 1 / strike.vol(), strike.weight() * perU * perU));
        highest = Math.max(highest, strike.vol());
      }
      fit = new ShapeFit(1 / highest, guide);
    }

    Trial run() {
      int cuts = strikes.size() <= 25 ? 4 : strikes.size() <= 100 ? 2 : 1;
      if (butterfly > EXACT && strikes.size() >= MIN_STRIKES_FOR_SMOOTHING) {
        return smoothed();
      }
      Mesh mesh = Mesh.atEveryTarget(cuts);
      Trial best = converged(first(mesh), mesh);
      // Only pieces that are too long keep a spline from quotes without a butterfly.
      while (butterfly <= EXACT
          && best.residual > EXACT
          && cuts < MAX_CUTS
          && 2 * cuts * strikes.size() <= MAX_PIECES) {
        cuts *= 2;
        mesh = Mesh.atEveryTarget(cuts);
        Trial finer = first(mesh);
        if (!(finer.residual < 0.95 * best.residual)) {
          break;
        }
        best = converged(finer, mesh);
      }
      return best;
    }

    /**
     * Doubles the knots for as long as Schwarz's criterion finds the residual's fall significant.
     */
    private Trial smoothed() {
      int count = strikes.size();
      Mesh mesh = new Mesh(MIN_GAPS, 1);
      Trial best = first(mesh);
      for (int gaps = MIN_GAPS; gaps < count && 2 * gaps <= MAX_PIECES; gaps *= 2) {
        Mesh doubled = new Mesh(2 * gaps, 1);
        Trial finer = first(doubled);
        double noise = StrictMath.pow(count, -0.5 * Math.min(gaps, count - gaps) / count);
        if (!(finer.residual < noise * best.residual)) {
          break;
        }
        best = finer;
        mesh = doubled;
      }
      return converged(best, mesh);
    }

    private Trial first(Mesh mesh) {
      return trial(fit.nearest(quoted, mesh, butterfly));
    }

    /** A vol that moves also moves its quote's d, so each step fits around the last one's smile. */
    private Trial converged(Trial start, Mesh mesh) {
      if (start.largestResidual < MAX_LINEAR_RESIDUAL) {
        return start;
      }
      Trial flat = trial(flat());
      Trial best = start.residual <= flat.residual ? start : flat;
      double length = 1;
      for (int steps = 0; steps < MAX_STEPS && best.residual > EXACT && length > 0.01; steps++) {
        Trial next = step(best, length, mesh);
        double change = next.residual / best.residual - 1;
        // The later of two equals is the smoother.
        best = change < CONVERGED ? next : best;
        if (Math.abs(change) < CONVERGED) {
          break;
        }
        length = change < 0 ? Math.min(1, 2 * length) : length / 4;
      }
      return best;
    }

    private Trial step(Trial from, double length, Mesh mesh) {
      List<Target> targets = new ArrayList<>();
      for (Target point : from.points) {
        targets.add(
            new Target(
                point.d(), point.u() + length * from.changes[targets.size()], point.weight()));
      }
      return trial(fit.nearest(targets, mesh, from.residual));
    }

    private Shape.Fitted flat() {
      double weights = 0;
      double vols = 0;
      for (Strike strike : strikes) {
        weights += strike.weight();
        vols += strike.weight() * strike.vol();
      }
      return new Shape.Fitted(new double[] {0}, new double[] {weights / vols}, new double[] {0});
    }

    /** At a fixed strike, {@code d vol = -vol * du / (u - d u')}. */
    private Trial trial(Shape.Fitted shape) {
      Blend smile = Blend.of(shape);
      List<Target> points = new ArrayList<>(strikes.size());
      double[] changes = new double[strikes.size()];
      double squares = 0;
      double largest = 0;
      for (Strike strike : strikes) {
        double u = smile.atOffset(strike.offset(), 1 / strike.vol());
        double d = strike.offset() * u;
        double perVol = u * (u - d * smile.slope());
        double residual = 1 / u - strike.vol();
        changes[points.size()] = perVol * residual;
        points.add(new Target(d, u, strike.weight() / (perVol * perVol)));
        squares += strike.weight() * residual * residual;
        largest = Math.max(largest, Math.abs(residual * u));
      }
      return new Trial(shape, Math.sqrt(squares / strikes.size()), largest, points, changes);
    }
  }
}
