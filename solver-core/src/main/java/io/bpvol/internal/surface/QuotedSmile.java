package io.bpvol.internal.surface;

import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.FittedCube;
import io.bpvol.internal.smile.Points;
import java.util.List;

/** The good quotes of one expiry, on one day. */
public record QuotedSmile(double t, List<Point> points) {
  /**
   * In standard deviations. A rounded strike may miss its delta by this much, which is two points
   * of delta at the money.
   */
  private static final double REACH_TOLERANCE = 0.05;

  /** In standard deviations. One future rarely moves further within a day. */
  private static final double MAX_FORWARD_RANGE = 1;

  /** A median residual, as a share of the vol, that readings of one underlying stay within. */
  private static final double MAX_RESIDUAL = 0.02;

  /** No vol counts as more precise than this share of it, so unrounded prices weigh alike. */
  private static final double MIN_UNCERTAINTY = 1e-6;

  /**
   * A good quote.
   *
   * @param uncertainty half the distance between the vols that its tick or its spread allows
   */
  public record Point(double vol, double fwd, double strike, double t, double uncertainty) {
    double deviations() {
      return (strike - fwd) / (vol * Math.sqrt(t));
    }
  }

  /** There must be a point. Each may have its own time of day, so the smile takes the median. */
  static QuotedSmile of(List<Point> points) {
    return new QuotedSmile(Points.median(points, Point::t), points);
  }

  /** Returns the quotes for a fit, each weighted by its precision. */
  public static List<FittedCube.Quote> weighted(List<Point> points, double t) {
    return points.stream()
        .map(
            point -> {
              double uncertainty = Math.max(point.uncertainty, MIN_UNCERTAINTY * point.vol);
              return new FittedCube.Quote(
                  point.vol, point.fwd, point.strike, t, 0, 1 / (uncertainty * uncertainty));
            })
        .toList();
  }

  /** Returns whether quotes lie on both sides of so many standard deviations from the money. */
  boolean reaches(double deviations) {
    return points.stream().anyMatch(point -> point.deviations() <= deviations + REACH_TOLERANCE)
        && points.stream().anyMatch(point -> point.deviations() >= deviations - REACH_TOLERANCE);
  }

  /** Returns whether the forwards differ, and by more than one underlying explains. */
  boolean mixesUnderlyings() {
    var forwards = points.stream().mapToDouble(Point::fwd).summaryStatistics();
    double range = forwards.getMax() - forwards.getMin();
    if (range > MAX_FORWARD_RANGE * Points.median(points, Point::vol) * Math.sqrt(t)) {
      return true;
    }
    FittedCube fitted = range == 0 ? null : FittedCube.of(weighted(points, t));
    if (fitted == null || fitted.hasMixedUnits()) {
      return false;
    }
    Cube cube = fitted.cube();
    return Points.median(
            points, point -> Math.abs(cube.vol(point.strike - point.fwd, t, 0) / point.vol - 1))
        > MAX_RESIDUAL;
  }
}
