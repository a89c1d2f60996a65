package io.bpvol.files.internal.checks;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.files.internal.checks.Outliers.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the quote behind a butterfly arbitrage, where the rest of the smile shows which it is. */
final class Misprints {

  /** The parabola goes through so many strikes on each side of the butterfly's body. */
  private static final int NEIGHBOURS = 3;

  /** Leaving a misprint out must cut the sum of squared residuals by this factor. */
  private static final double MIN_IMPROVEMENT = 10;

  private Misprints() {}

  /** The points are in order of strike. */
  static List<Point> in(List<Point> points) {
    List<Point> strikes = mostPreciseAtEachStrike(points);
    List<Point> found = new ArrayList<>();
    for (int body = 1;
        body + 1 < strikes.size() && strikes.size() >= Parabola.MIN_STRIKES;
        body++) {
      if (isArbitrage(strikes.get(body - 1), strikes.get(body), strikes.get(body + 1))) {
        int from = Math.max(0, Math.min(body - NEIGHBOURS, strikes.size() - 2 * NEIGHBOURS - 1));
        List<Point> near =
            strikes.subList(from, Math.min(strikes.size(), from + 2 * NEIGHBOURS + 1));
        strikes.subList(body - 1, body + 2).stream()
            .min(Comparator.comparingDouble(leg -> residual(near, leg)))
            .filter(leg -> MIN_IMPROVEMENT * residual(near, leg) < residual(near, null))
            .ifPresent(found::add);
      }
    }
    return found;
  }

  private static List<Point> mostPreciseAtEachStrike(List<Point> points) {
    List<Point> strikes = new ArrayList<>();
    for (Point point : points) {
      int last = strikes.size() - 1;
      if (last < 0 || strikes.get(last).option().strike() != point.option().strike()) {
        strikes.add(point);
      } else if (point.slack() < strikes.get(last).slack()) {
        strikes.set(last, point);
      }
    }
    return strikes;
  }

  /** Returns whether the body costs more than its wings, even with a tick or a spread on each. */
  private static boolean isArbitrage(Point low, Point body, Point high) {
    double share = (body.offset() - low.offset()) / (high.offset() - low.offset());
    return share > 0
        && share < 1
        && call(body, -1) > (1 - share) * call(low, 1) + share * call(high, 1);
  }

  private static double call(Point point, int side) {
    return Bachelier.price(
        point.vol() + side * point.slack(),
        0,
        point.offset(),
        point.option().t(),
        OptionType.CALL,
        1);
  }

  private static double residual(List<Point> near, @Nullable Point leftOut) {
    return Parabola.squaredResiduals(
        near.stream().filter(point -> !point.equals(leftOut)).toList());
  }
}
