package io.bpvol.internal.evidence;

import static io.bpvol.internal.evidence.EvidenceLimits.HIGH_QUANTILE;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.internal.arithmetic.Logarithm;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The size of one product's vols near the money, where a vol is proportional to its price.
 *
 * @param low with {@code high}, the range of all but the lowest and the highest tenth of the smiles
 */
public record VolSize(double median, double low, double high) {
  /** A crash may multiply the vols by this overnight. */
  public static final double CRASH = 3;

  /**
   * Between a crash on top of a year's drift, and a misplaced decimal point, which is a factor of
   * 10.
   */
  private static final double MAX_MOVE = 6;

  /** A quote's vol, and how far its strike is from the forward. */
  private record Point(double vol, double distance, double t) {
    double deviations() {
      return distance / (vol * Math.sqrt(t));
    }
  }

  /** Returns null if no quote has a vol. The forwards must be known. */
  public static @Nullable VolSize of(QuoteSample product) {
    List<Point> central = new ArrayList<>();
    for (List<SampledQuote> smile : product.grouped(quote -> List.of(quote.t(), quote.fwd()))) {
      List<Point> points = new ArrayList<>();
      for (SampledQuote quote : smile) {
        points.add(new Point(quote.vol(), Math.abs(quote.strike() - quote.fwd()), quote.t()));
      }
      points.removeIf(point -> !(point.vol > 0));
      if (!points.isEmpty()) {
        central.add(atTheMoney(points));
      }
    }
    if (central.isEmpty()) {
      return null;
    }
    central.sort(Comparator.comparingDouble(Point::deviations));
    double[] vols = central.stream().mapToDouble(Point::vol).sorted().toArray();
    int high = (int) (vols.length * HIGH_QUANTILE);
    // Among few smiles, a third one outvotes a misprint, unless it is only a wing.
    long near = central.stream().filter(point -> point.deviations() < 1).count();
    long nearerHalf = Math.max(Math.min(MIN_EVIDENCE, near), (vols.length + 1) / 2);
    return new VolSize(
        QuoteSample.median(central.stream().limit(nearerHalf).mapToDouble(Point::vol)),
        vols[vols.length - 1 - high],
        vols[high]);
  }

  /** Of the three quotes that are nearest to the money, the middle vol is no misprint. */
  private static Point atTheMoney(List<Point> smile) {
    smile.sort(Comparator.comparingDouble(Point::distance));
    List<Point> nearest = smile.subList(0, smile.size() < MIN_EVIDENCE ? 1 : MIN_EVIDENCE);
    nearest.sort(Comparator.comparingDouble(Point::vol));
    return nearest.get(nearest.size() / 2);
  }

  /** Returns whether no move of the market leads from these vols to another day's. */
  public boolean isContradictedBy(VolSize day) {
    return day.median > Math.max(MAX_MOVE * median, CRASH * high)
        || day.median < Math.min(median / MAX_MOVE, low / CRASH);
  }

  /** Returns the size of the logarithm of another day's vols over these. */
  public double distanceTo(VolSize day) {
    return Math.abs(Logarithm.of(day.median / median));
  }

  public VolSize times(double factor) {
    return new VolSize(factor * median, factor * low, factor * high);
  }
}
