package io.bpvol.internal.batch;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;

import io.bpvol.internal.inversion.Body;
import io.bpvol.internal.inversion.FastKernel;
import io.bpvol.internal.inversion.FrontEnd;
import java.util.function.Supplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link FastKernel#callVol} with vectors for the arithmetic and scalar look-ups in the table,
 * which beat gathers. Rows at or below intrinsic are then settled in vectors too.
 *
 * <p>The methods are kept short: past the JIT's inlining budget, vectors are allocated on the heap.
 */
final class VectorBlockSolver implements BlockSolver {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  private static final int LANES = DOUBLES.length();
  private static final long FIRST_RATIO = Double.doubleToRawLongBits(Body.FIRST_RATIO);
  private static final long RATIOS = Double.doubleToRawLongBits(Body.END_RATIO) - FIRST_RATIO;
  private static final long FIRST_SCALE = Double.doubleToRawLongBits(FastKernel.FIRST_SCALE);
  private static final long SCALES = Double.doubleToRawLongBits(FastKernel.END_SCALE) - FIRST_SCALE;

  /** In place of the vol of a row that needs the scalar solver. */
  private static final double UNSETTLED = -1;

  private final double[] puts = new double[ROWS];
  private final double[] ratios = new double[ROWS];
  private final double[] scales = new double[ROWS];
  private final double[] vols = new double[ROWS];
  private final long[] cells = new long[ROWS];

  /** Negative for a row that is not ordinary. */
  private final long[] misses = new long[ROWS];

  static Supplier<BlockSolver> solvers() {
    if (LANES < 2) {
      throw new UnsupportedOperationException("a vector holds only one double");
    }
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
    int whole = DOUBLES.loopBound(rows);
    boolean ordinary = reduce(call, fwd, strike, t, from, whole);
    if (ordinary && whole == rows) {
      lookUp(whole, out, outFrom);
      return;
    }
    lookUp(whole, vols, 0);
    boolean settled = ordinary || settle(call, fwd, strike, t, from, whole);
    for (int i = settled ? whole : 0; i < rows; i++) {
      if (i >= whole || vols[i] < 0) {
        vols[i] = FastKernel.callVol(call[from + i], fwd[from + i], strike[from + i], t[from + i]);
      }
    }
    System.arraycopy(vols, 0, out, outFrom, rows);
  }

  /**
   * Finds each row's ratio, cell and scale, and returns whether all rows are ordinary. Range tests
   * on bits are cheaper than masks.
   */
  private boolean reduce(
      double[] calls, double[] fwds, double[] strikes, double[] ts, int from, int rows) {
    LongVector anyMiss = LongVector.zero(LONGS);
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector call = DoubleVector.fromArray(DOUBLES, calls, from + i);
      DoubleVector fwd = DoubleVector.fromArray(DOUBLES, fwds, from + i);
      DoubleVector strike = DoubleVector.fromArray(DOUBLES, strikes, from + i);
      DoubleVector t = DoubleVector.fromArray(DOUBLES, ts, from + i);
      DoubleVector x = fwd.sub(strike);
      DoubleVector part = fwd.sub(x);
      DoubleVector error = fwd.sub(x.add(part)).add(part.sub(strike));
      DoubleVector put = call.sub(x).sub(error);
      DoubleVector ratio = put.mul(DoubleVector.broadcast(DOUBLES, 1.0).div(call));
      DoubleVector scale = call.add(call).sub(error).sub(x).div(t.sqrt());
      LongVector ratioOffset = ratio.reinterpretAsLongs().sub(FIRST_RATIO);
      LongVector scaleOffset = scale.reinterpretAsLongs().sub(FIRST_SCALE);
      LongVector margin = put.sub(fwd.abs().mul(FastKernel.BAND_BOUND)).reinterpretAsLongs();
      LongVector belowEnds = ratioOffset.sub(RATIOS).and(scaleOffset.sub(SCALES));
      LongVector miss = belowEnds.not().or(ratioOffset).or(scaleOffset).or(margin);
      anyMiss = anyMiss.or(miss);
      miss.intoArray(misses, i);
      ratioOffset.lanewise(LSHR, Body.CELL_SHIFT).intoArray(cells, i);
      put.intoArray(puts, i);
      ratio.intoArray(ratios, i);
      scale.intoArray(scales, i);
    }
    return anyMiss.reduceLanes(OR) >= 0;
  }

  /** Two rows a turn, since the JIT does not unroll a body this long. */
  private void lookUp(int rows, double[] out, int from) {
    for (int i = 0; i < rows; i += 2) {
      double first = Body.times(scales[i], ratios[i], (int) cells[i]);
      double second = Body.times(scales[i + 1], ratios[i + 1], (int) cells[i + 1]);
      out[from + i] = first;
      out[from + i + 1] = second;
    }
  }

  /** Gives the misses 0, NaN or {@link #UNSETTLED}. Returns whether none got the last. */
  private boolean settle(
      double[] calls, double[] fwds, double[] strikes, double[] ts, int from, int rows) {
    boolean unsettled = false;
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector call = DoubleVector.fromArray(DOUBLES, calls, from + i);
      DoubleVector fwd = DoubleVector.fromArray(DOUBLES, fwds, from + i);
      DoubleVector strike = DoubleVector.fromArray(DOUBLES, strikes, from + i);
      DoubleVector t = DoubleVector.fromArray(DOUBLES, ts, from + i);
      DoubleVector size = fwd.abs().add(strike.abs()).add(call.abs());
      VectorMask<Double> inTheMoney = strike.lt(fwd);
      DoubleVector bands =
          call.blend(DoubleVector.fromArray(DOUBLES, puts, i), inTheMoney).mul(1 / FrontEnd.BAND);
      DoubleVector limit = DoubleVector.zero(DOUBLES).blend(size, inTheMoney);
      // The sum is NaN if any input is. Rows so large that it overflows are left to the front end.
      DoubleVector sum = size.add(t);
      DoubleVector none = DoubleVector.broadcast(DOUBLES, Double.NaN);
      DoubleVector ifAlive =
          none.blend(0.0, bands.abs().compare(LE, limit))
              .blend(UNSETTLED, limit.lt(bands).or(sum.compare(GT, FastKernel.END_SCALE)));
      LongVector verdict =
          none.blend(ifAlive, t.compare(GT, 0.0).and(sum.compare(GT, 0.0))).reinterpretAsLongs();
      LongVector vol =
          DoubleVector.fromArray(DOUBLES, vols, i)
              .reinterpretAsLongs()
              .blend(verdict, LongVector.fromArray(LONGS, misses, i).lt(0L));
      vol.reinterpretAsDoubles().intoArray(vols, i);
      unsettled |= vol.lt(0L).anyTrue();
    }
    return !unsettled;
  }
}
