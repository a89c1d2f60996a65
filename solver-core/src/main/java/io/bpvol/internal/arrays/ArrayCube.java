package io.bpvol.internal.arrays;

import io.bpvol.smile.SabrFit;
import io.bpvol.smile.VolCube;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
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
    // As in SQL, weights of 1 throughout are the same as none.
    cube =
        weight != null && Arrays.stream(weight).allMatch(each -> each == 1)
            ? VolCube.of(quotes)
            : VolCube.of(quotes, quote -> Objects.requireNonNull(weights.get(quote)));
  }

  /** Far out, the vega underflows, and the quote must still count. */
  public static double vegaWeight(double vol, double fwd, double strike, double t) {
    return Math.max(
        new SabrFit.Quote(vol, fwd, strike, t).weightedByVega().weight(), Double.MIN_NORMAL);
  }

  /** The tenors are null for the cube's only one. */
  public double[] vols(double[] offset, double[] t, double @Nullable [] tenor) {
    return IntStream.range(0, t.length)
        .mapToDouble(
            i -> tenor == null ? cube.vol(offset[i], t[i]) : cube.vol(offset[i], t[i], tenor[i]))
        .toArray();
  }

  public double[] offsets(double[] delta, double[] t, double @Nullable [] tenor) {
    return IntStream.range(0, t.length)
        .mapToDouble(
            i ->
                tenor == null ? cube.offset(delta[i], t[i]) : cube.offset(delta[i], t[i], tenor[i]))
        .toArray();
  }

  public boolean hasOneTenor() {
    return cube.smiles().stream().mapToDouble(VolCube.Smile::tenor).distinct().count() == 1;
  }
}
