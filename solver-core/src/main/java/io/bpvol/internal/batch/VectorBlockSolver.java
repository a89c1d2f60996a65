package io.bpvol.internal.batch;

import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;

import io.bpvol.internal.Body;
import io.bpvol.internal.FastKernel;
import io.bpvol.internal.FrontEnd;
import java.util.function.Supplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link FastKernel#callVol} in passes: vectors for the arithmetic, then scalar look-ups in the
 * table. Rows at or below intrinsic are settled in vectors too, by a scale of 0 or NaN.
 *
 * <p>Each pass is a method of its own, and short. Past the JIT's inlining budget, vectors are
 * allocated on the heap.
 */
final class VectorBlockSolver implements BlockSolver {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

  /** The scale of a row that the table cannot answer. */
  private static final double UNSETTLED = -1;

  private final double[] puts = new double[ROWS];
  private final double[] ratios = new double[ROWS];
  private final double[] scales = new double[ROWS];

  static Supplier<BlockSolver> solvers() {
    return VectorBlockSolver::new;
  }

  @Override
  public void solve(
      double[] call,
      double[] fwd,
      double[] strike,
      double[] t,
      int from,
      int rows,
      double[] out,
      int outFrom) {
    int whole = SPECIES.loopBound(rows);
    if (reduce(call, fwd, strike, t, from, whole) && settle(call, fwd, strike, t, from, whole)) {
      for (int i = 0; i < whole; i++) {
        int row = from + i;
        out[outFrom + i] =
            scales[i] < 0
                ? FastKernel.callVol(call[row], fwd[row], strike[row], t[row])
                : Body.times(scales[i], ratios[i]);
      }
    } else {
      lookUp(whole, out, outFrom);
    }
    for (int i = whole; i < rows; i++) {
      out[outFrom + i] =
          FastKernel.callVol(call[from + i], fwd[from + i], strike[from + i], t[from + i]);
    }
  }

  /** Finds each row's ratio and scale. Returns whether any row is unsettled. */
  private boolean reduce(
      double[] calls, double[] fwds, double[] strikes, double[] ts, int from, int rows) {
    boolean unsettled = false;
    for (int i = 0; i < rows; i += SPECIES.length()) {
      DoubleVector call = DoubleVector.fromArray(SPECIES, calls, from + i);
      DoubleVector fwd = DoubleVector.fromArray(SPECIES, fwds, from + i);
      DoubleVector strike = DoubleVector.fromArray(SPECIES, strikes, from + i);
      DoubleVector t = DoubleVector.fromArray(SPECIES, ts, from + i);
      DoubleVector x = fwd.sub(strike);
      DoubleVector part = fwd.sub(x);
      DoubleVector put = call.sub(x).sub(fwd.sub(x.add(part)).add(part.sub(strike)));
      DoubleVector ratio = put.div(call);
      DoubleVector scale = call.add(call).sub(x).div(t.sqrt());
      VectorMask<Double> ordinary =
          ratio
              .compare(GE, Body.FIRST_RATIO)
              .and(ratio.lt(Body.END_RATIO))
              .and(scale.compare(GE, FastKernel.FIRST_SCALE))
              .and(scale.lt(FastKernel.END_SCALE))
              .and(put.compare(GT, fwd.abs().mul(FastKernel.BAND_BOUND)));
      put.intoArray(puts, i);
      DoubleVector.broadcast(SPECIES, 1.0).blend(ratio, ordinary).intoArray(ratios, i);
      DoubleVector.broadcast(SPECIES, UNSETTLED).blend(scale, ordinary).intoArray(scales, i);
      unsettled |= !ordinary.allTrue();
    }
    return unsettled;
  }

  /** Settles the rows that have no time value or no vol. Returns whether any other row is left. */
  private boolean settle(
      double[] calls, double[] fwds, double[] strikes, double[] ts, int from, int rows) {
    boolean unsettled = false;
    for (int i = 0; i < rows; i += SPECIES.length()) {
      DoubleVector call = DoubleVector.fromArray(SPECIES, calls, from + i);
      DoubleVector fwd = DoubleVector.fromArray(SPECIES, fwds, from + i);
      DoubleVector strike = DoubleVector.fromArray(SPECIES, strikes, from + i);
      DoubleVector t = DoubleVector.fromArray(SPECIES, ts, from + i);
      DoubleVector size = fwd.abs().add(strike.abs()).add(call.abs());
      VectorMask<Double> inTheMoney = strike.lt(fwd);
      DoubleVector timeValue = call.blend(DoubleVector.fromArray(SPECIES, puts, i), inTheMoney);
      DoubleVector bands = timeValue.mul(1 / FrontEnd.BAND);
      DoubleVector limit = DoubleVector.zero(SPECIES).blend(size, inTheMoney);
      // The sum is NaN if any input is. Rows so large that it overflows are left to the front end.
      DoubleVector sum = size.add(t);
      VectorMask<Double> alive = t.compare(GT, 0.0).and(sum.compare(GT, 0.0));
      VectorMask<Double> noTimeValue = bands.compare(LE, limit).and(sum.lt(FastKernel.END_SCALE));
      DoubleVector none = DoubleVector.broadcast(SPECIES, Double.NaN);
      DoubleVector settled = none.blend(0.0, bands.abs().compare(LE, limit));
      DoubleVector scale =
          none.blend(DoubleVector.fromArray(SPECIES, scales, i).blend(settled, noTimeValue), alive);
      scale.intoArray(scales, i);
      unsettled |= scale.lt(0.0).anyTrue();
    }
    return unsettled;
  }

  private void lookUp(int rows, double[] out, int from) {
    for (int i = 0; i < rows; i++) {
      out[from + i] = Body.times(scales[i], ratios[i]);
    }
  }
}
