package io.bpvol.internal.cube;

import io.bpvol.internal.arithmetic.Exact;
import io.bpvol.internal.smile.Points;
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
 * @param status unless it is OK, the cube has no smiles
 */
public record FittedCube(List<Smile> smiles, List<PlacedShape> shapes, CubeStatus status) {
  /** In standard deviations: strikes within this of each other are one. */
  public static final double ONE_STRIKE = 1e-4;

  /** In standard deviations. Further out, a quote is a misprint that only costs digits. */
  private static final double MAX_DEVIATIONS = 1e6;

  /**
   * No quote of a smile outweighs the median quote by a larger factor, or the fit would lose its
   * digits.
   */
  private static final double MAX_WEIGHT_RATIO = 1e6;

  /** A normal vol, with the weight of its squared residual. */
  public record Quote(
      double vol, double fwd, double strike, double t, double tenor, double weight) {
    double offset() {
      return strike - fwd;
    }
  }

  /**
   * What became of one smile's quotes.
   *
   * @param vol at the money
   * @param moved the largest adjustment of a quote's vol
   */
  public record Smile(double tenor, double t, double fwd, double vol, int quotes, double moved) {}

  /**
   * What a caller asks of the fit.
   *
   * @param keepsTheMoney whether each smile that has a tenor keeps its quote at the money
   * @param areFromPrices whether each weight is one over the square of the uncertainty that a tick
   *     or a spread leaves. Several vols at one point are then trades, and no error.
   */
  public record Rules(boolean keepsTheMoney, boolean areFromPrices) {
    public static final Rules OF_PRICES = new Rules(true, true);
    public static final Rules OF_VOLS = new Rules(true, false);
    private static final Rules OF_WEIGHTED_VOLS = new Rules(false, false);

    /** Returns the rules for a table's quotes, whose vols are implied unless the user gave them. */
    public static Rules ofSurface(boolean areGivenVols) {
      return areGivenVols ? OF_VOLS : OF_PRICES;
    }
  }

  /** The shape of one smile. */
  public record PlacedShape(double tenor, double t, Shape.Fitted shape) {}

  /** Returns the cube of {@code vol_cube}, where weights of 1 throughout are the same as none. */
  public static @Nullable FittedCube ofVols(List<Quote> quotes) {
    boolean haveWeights = quotes.stream().anyMatch(quote -> isUsable(quote) && quote.weight() != 1);
    return of(quotes, haveWeights ? Rules.OF_WEIGHTED_VOLS : Rules.OF_VOLS);
  }

  /** Returns the cube of some quotes; null if none is usable. */
  public static @Nullable FittedCube of(List<Quote> quotes, Rules rules) {
    List<List<Quote>> groups = bySmile(quotes);
    if (groups.isEmpty()) {
      return null;
    }
    CubeStatus status = CubeStatus.of(groups, rules);
    if (status != CubeStatus.OK) {
      return failed(status);
    }
    List<Smile> smiles = new ArrayList<>();
    List<PlacedShape> shapes = new ArrayList<>();
    List<List<Quote>> lone = new ArrayList<>();
    for (List<Quote> group : groups) {
      if (width(group) > ONE_STRIKE) {
        Quote any = group.get(0);
        double unit = unitWeight(group);
        SmileFit fit =
            SmileFit.of(
                each(group, Quote::offset),
                each(group, Quote::vol),
                weights(group, unit),
                any.t(),
                rules.keepsTheMoney && any.tenor() > 0,
                rules.areFromPrices ? 1 / Math.sqrt(unit) : 0);
        shapes.add(new PlacedShape(any.tenor(), any.t(), fit.shape()));
        smiles.add(smile(group, fit.vol(), Blend.of(fit.shape())));
      } else {
        lone.add(group);
      }
    }
    lone.forEach(group -> smiles.add(withBorrowedShape(group, new Shapes(shapes))));
    smiles.sort(Comparator.comparingDouble(Smile::tenor).thenComparingDouble(Smile::t));
    return smiles.stream()
            .allMatch(smile -> smile.vol > 0 && Double.isFinite(smile.vol + smile.moved))
        ? new FittedCube(List.copyOf(smiles), List.copyOf(shapes), status)
        : failed(CubeStatus.NO_FIT);
  }

  private static FittedCube failed(CubeStatus status) {
    return new FittedCube(List.of(), List.of(), status);
  }

  public boolean isOk() {
    return status == CubeStatus.OK;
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
    order = order != 0 ? order : Double.compare(a.offset(), b.offset());
    order = order != 0 ? order : Double.compare(a.vol(), b.vol());
    order = order != 0 ? order : Double.compare(a.weight(), b.weight());
    return order != 0 ? order : Double.compare(a.fwd(), b.fwd());
  }

  /** Returns the weight that counts as 1 in the fit, which is the median one. */
  private static double unitWeight(List<Quote> group) {
    double[] sorted = each(group, Quote::weight);
    Arrays.sort(sorted);
    return Math.max(sorted[(sorted.length - 1) / 2], sorted[sorted.length - 1] / MAX_WEIGHT_RATIO);
  }

  private static double[] weights(List<Quote> group, double unit) {
    return each(group, quote -> Math.max(quote.weight() / unit, 1 / MAX_WEIGHT_RATIO));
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
        smiles.stream().mapToDouble(Smile::t).min().orElseThrow(),
        Cube.TenorScale.LOGARITHMIC);
  }

  /** A smile of one strike takes its neighbours' shape, at the level that puts it through. */
  private static Smile withBorrowedShape(List<Quote> group, Shapes shapes) {
    Quote any = group.get(0);
    Blend shape = Cube.blend(shapes, any.t(), any.tenor(), Cube.TenorScale.LOGARITHMIC);
    double[] weights = weights(group, unitWeight(group));
    double vol =
        IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * group.get(i).vol()).sum()
            / Arrays.stream(weights).sum();
    return smile(group, vol * shape.at(any.offset() / (vol * Math.sqrt(any.t()))), shape);
  }

  private static Smile smile(List<Quote> group, double vol, Blend shape) {
    Quote any = group.get(0);
    double deviation = vol * Math.sqrt(any.t());
    double moved = 0;
    for (Quote quote : group) {
      double u = shape.atOffset(quote.offset() / deviation, vol / quote.vol());
      moved = Math.max(moved, Math.abs(vol / u - quote.vol()));
    }
    double fwd = Points.upperMedian(each(group, Quote::fwd));
    return new Smile(any.tenor(), any.t(), fwd, vol, group.size(), moved <= 1e-8 * vol ? 0 : moved);
  }

  private static boolean isUsable(Quote quote) {
    return Exact.allFinite(quote.vol(), quote.fwd(), quote.strike(), quote.t(), quote.tenor())
        && quote.tenor() >= 0
        && quote.weight() > 0
        && Double.isFinite(quote.weight())
        && quote.vol() > 0
        && quote.t() > 0
        && Math.abs(quote.offset()) < MAX_DEVIATIONS * quote.vol() * Math.sqrt(quote.t());
  }

  /** In standard deviations. */
  static double width(List<Quote> group) {
    Quote first = group.get(0);
    double vol = Points.upperMedian(each(group, Quote::vol));
    return (group.get(group.size() - 1).offset() - first.offset()) / (vol * Math.sqrt(first.t()));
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
