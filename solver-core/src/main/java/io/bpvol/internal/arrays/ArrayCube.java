package io.bpvol.internal.arrays;

import io.bpvol.OptionType;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.smile.SabrFit;
import io.bpvol.smile.VolCube;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@link VolCube} over arrays of one length, for Python. */
public final class ArrayCube {
  private final VolCube cube;

  /** The weights are null for each quote's vega. */
  public ArrayCube(
      double[] vol,
      double[] fwd,
      double[] strike,
      double[] t,
      double[] tenor,
      double @Nullable [] weight) {
    List<VolCube.Quote> quotes = new ArrayList<>();
    var weights = new IdentityHashMap<VolCube.Quote, Double>();
    for (int i = 0; i < vol.length; i++) {
      quotes.add(new VolCube.Quote(vol[i], fwd[i], strike[i], t[i], tenor[i] + 0.0));
      weights.put(
          quotes.get(i), weight == null ? vegaWeight(vol[i], fwd[i], strike[i], t[i]) : weight[i]);
    }
    cube = VolCube.of(quotes, quote -> Objects.requireNonNull(weights.get(quote)));
  }

  /** Far out, the vega underflows, and the quote must still count. */
  public static double vegaWeight(double vol, double fwd, double strike, double t) {
    return Math.max(
        new SabrFit.Quote(vol, fwd, strike, t).weightedByVega().weight(), Double.MIN_NORMAL);
  }

  /** The tenors are null for the cube's only one. */
  public double[] vols(double[] offset, double[] t, double @Nullable [] tenor) {
    return IntStream.range(0, t.length)
        .mapToDouble(i -> cube.vol(offset[i], t[i], tenor(tenor, i)))
        .toArray();
  }

  public double[] offsets(double[] delta, double[] t, double @Nullable [] tenor) {
    return IntStream.range(0, t.length)
        .mapToDouble(i -> cube.offset(delta[i], t[i], tenor(tenor, i)))
        .toArray();
  }

  public boolean hasOneTenor() {
    return cube.smiles().stream().mapToDouble(VolCube.Smile::tenor).distinct().count() == 1;
  }

  /** Returns the vol, the price, delta, gamma and vega of each row in turn. */
  public double[] greeks(
      double[] fwd,
      double[] strike,
      double[] t,
      long[] types,
      double[] discount,
      double @Nullable [] tenor) {
    return IntStream.range(0, t.length)
        .mapToObj(
            i -> {
              OptionType type = Signs.type(types[i]);
              // An unknown type has no answer, like a time that is no number.
              return cube.greeks(
                  fwd[i],
                  strike[i],
                  type == null ? Double.NaN : t[i],
                  Objects.requireNonNullElse(type, OptionType.CALL),
                  discount[i],
                  tenor(tenor, i));
            })
        .flatMapToDouble(
            each ->
                DoubleStream.of(each.vol(), each.price(), each.delta(), each.gamma(), each.vega()))
        .toArray();
  }

  public double[] probabilities(double[] offset, double[] t, double @Nullable [] tenor) {
    return IntStream.range(0, t.length)
        .mapToDouble(i -> cube.probability(offset[i], t[i], tenor(tenor, i)))
        .toArray();
  }

  /** Returns the vol, the lower side's and the upper side's of each row in turn. */
  public double[] modelFreeVols(double[] t, double @Nullable [] tenor) {
    return IntStream.range(0, t.length)
        .mapToObj(i -> cube.modelFreeVol(t[i], tenor(tenor, i)))
        .flatMapToDouble(each -> DoubleStream.of(each.vol(), each.down(), each.up()))
        .toArray();
  }

  /** Returns the time, the tenor and the weight of each smile in turn, for the first row. */
  public double[] weights(double[] t, double @Nullable [] tenor) {
    return cube.weights(t[0], tenor(tenor, 0)).stream()
        .flatMapToDouble(each -> DoubleStream.of(each.t(), each.tenor(), each.weight()))
        .toArray();
  }

  /** Returns the two times, the offset and the size of each arbitrage in turn. */
  public double[] calendarArbitrage() {
    return cube.calendarArbitrage().stream()
        .flatMapToDouble(each -> DoubleStream.of(each.t1(), each.t2(), each.offset(), each.size()))
        .toArray();
  }

  private double tenor(double @Nullable [] tenors, int row) {
    return tenors == null ? cube.smiles().get(0).tenor() : tenors[row];
  }
}
