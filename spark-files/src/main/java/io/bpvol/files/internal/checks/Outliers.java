package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_VOL_GAP;
import static io.bpvol.files.internal.checks.Thresholds.SIGNIFICANT;

import io.bpvol.files.internal.checks.SmileQuotes.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Finds the quotes whose vols disagree with the rest of their smile. */
public final class Outliers {
  /** A quote is compared with a line through so many others on each side. */
  private static final int NEIGHBOURS = 4;

  /** As a share of the vol. A steep SABR smile leaves 1%, and an outlier of 10% at least 1.5%. */
  private static final double MAX_SMOOTH_RESIDUAL = 0.0125;

  /** A quote that is not thin, and how far its tick or its spread moves its vol. */
  record Point(Option option, double offset, double vol, double slack) {}

  private Outliers() {}

  /** Returns the outliers of a smile that has been fitted. */
  public static List<Option> in(SmileQuotes smile, SmileFit fit, SmileFit.Policy policy) {
    List<Point> points = new ArrayList<>();
    for (Option option : smile.options()) {
      double fwd = policy.impliesFwd() ? fit.fwd() : option.fwd();
      double discount = policy.impliesDiscount() ? fit.discount() : option.discount();
      double width = Math.max(fit.tick(), option.spread());
      double vol = option.vol(option.price(), fwd, discount);
      double low = option.vol(option.price() - width - fit.fwdError(), fwd, discount);
      if (low > 0 && vol > 0) {
        points.add(new Point(option, option.strike() - fwd, vol, vol - low));
      }
    }
    List<Point> outliers = new ArrayList<>();
    List<Point> others = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      (isOutlier(points, i) ? outliers : others).add(points.get(i));
    }
    outliers.addAll(Misprints.in(others));
    return outliers.stream().map(Point::option).distinct().toList();
  }

  /** By the Theil-Sen line through its neighbours, which a few more outliers do not move. */
  private static boolean isOutlier(List<Point> points, int index) {
    int from = Math.max(0, Math.min(index - NEIGHBOURS, points.size() - 2 * NEIGHBOURS - 1));
    List<Point> others =
        new ArrayList<>(points.subList(from, Math.min(points.size(), from + 2 * NEIGHBOURS + 1)));
    Point own = others.remove(index - from);
    double strike = own.option.strike();
    if (others.size() < NEIGHBOURS) {
      return others.stream()
          .anyMatch(twin -> twin.option.strike() == strike && differ(own, twin.vol, twin.slack));
    }
    double slope =
        Sample.median(
            others.stream()
                .flatMapToDouble(
                    a ->
                        others.stream()
                            .mapToDouble(
                                b -> (b.vol - a.vol) / (b.option.strike() - a.option.strike()))));
    double[] levels =
        others.stream()
            .mapToDouble(
                other ->
                    other.vol
                        + (Double.isNaN(slope) ? 0 : slope) * (strike - other.option.strike()))
            .toArray();
    double level = Sample.median(Arrays.stream(levels));
    // A smile that bends scatters about a line as noise does.
    double scatter = Sample.median(Arrays.stream(levels).map(each -> Math.abs(each - level)));
    return differ(own, level, scatter * SIGNIFICANT) && !isSmooth(own, others);
  }

  /** Returns whether a quote lies on one parabola with the others, as a steep wing does. */
  private static boolean isSmooth(Point own, List<Point> others) {
    List<Point> all = Stream.concat(Stream.of(own), others.stream()).toList();
    return all.stream().map(point -> point.option.strike()).distinct().count()
            >= Parabola.MIN_STRIKES
        && Math.sqrt(Parabola.squaredResiduals(all) / all.size()) < MAX_SMOOTH_RESIDUAL * own.vol;
  }

  private static boolean differ(Point point, double vol, double slack) {
    return Math.abs(point.vol - vol) > MAX_VOL_GAP * vol + point.slack + slack;
  }
}
