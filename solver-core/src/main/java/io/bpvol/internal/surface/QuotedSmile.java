package io.bpvol.internal.surface;

import io.bpvol.internal.cube.FittedCube;
import io.bpvol.internal.cube.Slice;
import io.bpvol.internal.smile.Points;
import io.bpvol.internal.surface.GoodQuotes.Point;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The good quotes of one expiry, on one day. */
public final class QuotedSmile {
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

  private final List<Point> points;
  private final double t;
  private final double fwd;
  private final Range forwards = new Range();
  private final Range offsets = new Range();
  private final Range deviations = new Range();

  private static final class Range {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;

    void add(double value) {
      low = value < low ? value : low;
      high = value > high ? value : high;
    }

    boolean holds(double value, double tolerance) {
      return low <= value + tolerance && high >= value - tolerance;
    }
  }

  /** There must be a point. Each may have its own time of day, so the smile takes the medians. */
  public QuotedSmile(List<Point> points) {
    this.points = points;
    Range times = new Range();
    for (Point point : points) {
      times.add(point.t());
      forwards.add(point.fwd());
      offsets.add(point.offset());
      deviations.add(point.offset() / (point.vol() * Math.sqrt(point.t())));
    }
    t = times.low == times.high ? times.low : Points.median(points, Point::t);
    fwd = forwards.low == forwards.high ? forwards.low : Points.median(points, Point::fwd);
  }

  public double t() {
    return t;
  }

  double fwd() {
    return fwd;
  }

  List<Point> points() {
    return points;
  }

  /** Returns the quotes for a fit, each weighted by its precision. */
  List<FittedCube.Quote> weighted(double tenor) {
    List<FittedCube.Quote> quotes = new ArrayList<>(points.size());
    for (Point point : points) {
      double uncertainty = Math.max(point.uncertainty(), MIN_UNCERTAINTY * point.vol());
      quotes.add(
          new FittedCube.Quote(
              point.vol(), point.fwd(), point.strike(), t, tenor, 1 / (uncertainty * uncertainty)));
    }
    return quotes;
  }

  /** Returns this smile alone as a surface fits it; null if it cannot be fitted. */
  public @Nullable Slice fitted(boolean isSwaption, boolean areGivenVols) {
    double tenor = isSwaption ? 1 : 0;
    FittedCube cube = FittedCube.of(weighted(tenor), FittedCube.Rules.ofSurface(areGivenVols));
    return cube == null || !cube.isOk() ? null : cube.cube().slice(t, tenor);
  }

  /** Returns whether the quotes have several strikes, so that the smile has a shape of its own. */
  boolean hasShape() {
    return deviations.high - deviations.low > FittedCube.ONE_STRIKE;
  }

  /** Returns whether quotes lie on both sides of so many standard deviations from the money. */
  boolean reaches(double distance) {
    return deviations.holds(distance, REACH_TOLERANCE);
  }

  /** Returns whether quotes lie on both sides of an offset from the forward. */
  boolean reachesOffset(double offset) {
    double deviation = (offsets.high - offsets.low) / (deviations.high - deviations.low);
    return offsets.holds(offset, REACH_TOLERANCE * deviation);
  }

  /** Whether the forwards differ by more than one underlying explains. */
  enum Mixing {
    NONE,
    /** As when a weekly and a monthly option are on two months of one future. */
    OF_MONTHS,
    /** The forwards are more than an annual vol apart. */
    OF_PRODUCTS
  }

  Mixing mixing() {
    double range = forwards.high - forwards.low;
    if (range == 0) {
      return Mixing.NONE;
    }
    double vol = Points.median(points, Point::vol);
    if (range > MAX_FORWARD_RANGE * vol * Math.sqrt(t)) {
      return range > vol ? Mixing.OF_PRODUCTS : Mixing.OF_MONTHS;
    }
    // Even given vols are fitted as noisy prices here, since their scatter is what is measured.
    Slice smile = fitted(/* isSwaption= */ false, /* areGivenVols= */ false);
    boolean isRagged =
        smile != null
            && Points.median(points, point -> Math.abs(smile.vol(point.offset()) / point.vol() - 1))
                > MAX_RESIDUAL;
    return isRagged ? Mixing.OF_MONTHS : Mixing.NONE;
  }
}
