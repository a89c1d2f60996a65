package io.bpvol.internal.cube;

import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.smile.Points;
import io.bpvol.internal.smile.SabrStarts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cube as it is built from quotes, bit-identical in whatever order they come.
 *
 * @param hasMixedUnits then it has no smiles
 */
public record FittedCube(List<Smile> smiles, List<PlacedShape> shapes, boolean hasMixedUnits) {
  /** In standard deviations: strikes within this of each other are one. */
  private static final double ONE_STRIKE = 1e-4;

  /** In standard deviations. Further out, a quote is a misprint that only costs digits. */
  private static final double MAX_DEVIATIONS = 1e6;

  /**
   * No quote of a smile outweighs the median quote by a larger factor, or the fit would lose its
   * digits.
   */
  private static final double MAX_WEIGHT_RATIO = 1e6;

  /** A normal vol, with the weight of its squared residual. */
  public record Quote(
      double vol, double fwd, double strike, double t, double tenor, double weight) {}

  /**
   * What became of one smile's quotes.
   *
   * @param vol at the money
   * @param moved the largest adjustment of a quote's vol
   */
  public record Smile(double tenor, double t, double fwd, double vol, int quotes, double moved) {}

  /** The shape of one smile. */
  public record PlacedShape(double tenor, double t, Shape.Fitted shape) {}

  /** Null if no quote is usable. */
  public static @Nullable FittedCube of(List<Quote> quotes) {
    List<List<Quote>> groups = bySmile(quotes);
    if (groups.isEmpty()) {
      return null;
    }
    if (groups.stream().allMatch(group -> width(group) < SabrStarts.MIN_SMILE_WIDTH)
        && groups.stream().anyMatch(FittedCube::hasDistinctStrikes)) {
      return new FittedCube(List.of(), List.of(), true);
    }
    List<Smile> smiles = new ArrayList<>();
    List<PlacedShape> shapes = new ArrayList<>();
    List<List<Quote>> lone = new ArrayList<>();
    for (List<Quote> group : groups) {
      if (width(group) > ONE_STRIKE) {
        Quote any = group.get(0);
        SmileFit fit =
            SmileFit.of(
                each(group, FittedCube::offset), each(group, Quote::vol), weights(group), any.t());
        shapes.add(new PlacedShape(any.tenor(), any.t(), fit.shape()));
        smiles.add(smile(group, fit.vol(), Blend.of(fit.shape())));
      } else {
        lone.add(group);
      }
    }
    lone.forEach(group -> smiles.add(withBorrowedShape(group, new Shapes(shapes))));
    smiles.sort(Comparator.comparingDouble(Smile::tenor).thenComparingDouble(Smile::t));
    return new FittedCube(List.copyOf(smiles), List.copyOf(shapes), false);
  }

  private static List<List<Quote>> bySmile(List<Quote> quotes) {
    List<Quote> usable = new ArrayList<>(quotes);
    usable.removeIf(quote -> !isUsable(quote));
    usable.sort(FittedCube::compare);
    List<List<Quote>> smiles = new ArrayList<>();
    for (int from = 0, to = 1; to <= usable.size(); to++) {
      if (to == usable.size() || compareSmiles(usable.get(from), usable.get(to)) != 0) {
        smiles.add(usable.subList(from, to));
        from = to;
      }
    }
    return smiles;
  }

  private static int compareSmiles(Quote a, Quote b) {
    int order = Double.compare(a.tenor(), b.tenor());
    return order != 0 ? order : Double.compare(a.t(), b.t());
  }

  private static int compare(Quote a, Quote b) {
    int order = compareSmiles(a, b);
    order = order != 0 ? order : Double.compare(offset(a), offset(b));
    order = order != 0 ? order : Double.compare(a.vol(), b.vol());
    order = order != 0 ? order : Double.compare(a.weight(), b.weight());
    return order != 0 ? order : Double.compare(a.fwd(), b.fwd());
  }

  /** Returns the weights scaled to a median of 1, as the fit's smoothing expects. */
  private static double[] weights(List<Quote> group) {
    double[] sorted = each(group, Quote::weight);
    Arrays.sort(sorted);
    double one =
        Math.max(sorted[(sorted.length - 1) / 2], sorted[sorted.length - 1] / MAX_WEIGHT_RATIO);
    return each(group, quote -> Math.max(quote.weight() / one, 1 / MAX_WEIGHT_RATIO));
  }

  private static double[] each(List<Quote> group, ToDoubleFunction<Quote> value) {
    double[] values = new double[group.size()];
    Arrays.setAll(values, i -> value.applyAsDouble(group.get(i)));
    return values;
  }

  /** There must be a smile. */
  public Cube cube() {
    return new Cube(
        new Levels(smiles),
        new Shapes(shapes),
        smiles.stream().mapToDouble(Smile::t).min().orElseThrow());
  }

  /** A smile of one strike takes its neighbours' shape, at the level that puts it through. */
  private static Smile withBorrowedShape(List<Quote> group, Shapes shapes) {
    Quote any = group.get(0);
    Blend shape = Cube.blend(shapes, any.t(), any.tenor());
    double[] weights = weights(group);
    double vol =
        IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * group.get(i).vol()).sum()
            / Arrays.stream(weights).sum();
    return smile(group, vol * shape.at(offset(any) / (vol * Math.sqrt(any.t()))), shape);
  }

  private static Smile smile(List<Quote> group, double vol, Blend shape) {
    Quote any = group.get(0);
    double deviation = vol * Math.sqrt(any.t());
    double moved = 0;
    for (Quote quote : group) {
      double u = shape.atOffset(offset(quote) / deviation, vol / quote.vol());
      moved = Math.max(moved, Math.abs(vol / u - quote.vol()));
    }
    double fwd = Points.upperMedian(each(group, Quote::fwd));
    return new Smile(any.tenor(), any.t(), fwd, vol, group.size(), moved > 1e-8 * vol ? moved : 0);
  }

  private static boolean isUsable(Quote quote) {
    return Exact.allFinite(quote.vol(), quote.fwd(), quote.strike(), quote.t(), quote.tenor())
        && quote.tenor() >= 0
        && quote.weight() > 0
        && Double.isFinite(quote.weight())
        && quote.vol() > 0
        && quote.t() > 0
        && Math.abs(offset(quote)) < MAX_DEVIATIONS * quote.vol() * Math.sqrt(quote.t());
  }

  private static boolean hasDistinctStrikes(List<Quote> group) {
    return group.stream().mapToDouble(Quote::strike).distinct().count() > 2
        && width(group) > 1e-4 * ONE_STRIKE;
  }

  /** In standard deviations. */
  private static double width(List<Quote> group) {
    Quote first = group.get(0);
    double vol = Points.upperMedian(each(group, Quote::vol));
    return (offset(group.get(group.size() - 1)) - offset(first)) / (vol * Math.sqrt(first.t()));
  }

  private static double offset(Quote quote) {
    return quote.strike() - quote.fwd();
  }

  private record Levels(List<Smile> smiles) implements Cube.Levels {
    @Override
    public int size() {
      return smiles.size();
    }

    @Override
    public double tenor(int index) {
      return smiles.get(index).tenor();
    }

    @Override
    public double t(int index) {
      return smiles.get(index).t();
    }

    @Override
    public double vol(int index) {
      return smiles.get(index).vol();
    }
  }

  private record Shapes(List<PlacedShape> shapes) implements Cube.Shapes {
    @Override
    public int size() {
      return shapes.size();
    }

    @Override
    public double tenor(int index) {
      return shapes.get(index).tenor();
    }

    @Override
    public double t(int index) {
      return shapes.get(index).t();
    }

    @Override
    public Shape shape(int index) {
      return shapes.get(index).shape();
    }
  }
}
