package io.bpvol.internal.batch;

import static io.bpvol.internal.batch.Block.ROWS;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;
import static jdk.incubator.vector.VectorOperators.XOR;

import io.bpvol.internal.arithmetic.Fma;
import io.bpvol.internal.inversion.Body;
import io.bpvol.internal.inversion.FastKernel;
import io.bpvol.internal.inversion.Signs;
import java.util.function.Supplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The arithmetic on the Vector API, in one loop for calls, one with puts and discounts, and one
 * with straddles too. Each is written out, since a vector that passes to a method which the JIT
 * does not inline is allocated on the heap. Range tests on bits are cheaper than masks.
 */
final class VectorBlockSolver extends BlockSolver {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  private static final int LANES = DOUBLES.length();
  private static final long FIRST_RATIO = bits(Body.FIRST_RATIO);

  /** Scales of 1,024 binades from here on are taken, which leaves the top two bits clear. */
  private static final long FIRST_SCALE = bits(0x1p-512);

  private static final long PAST_SCALES = 3L << 62;

  /**
   * In a loop's result: some type is neither call nor put. The loops' cells never have this bit.
   */
  private static final int OTHER_TYPES_SHIFT = 32;

  private static final long OTHER_TYPES = Signs.STRADDLE_BIT << OTHER_TYPES_SHIFT;
  private static final long ODD_BITS = PAST_SCALES | (0xffff_ffffL & (-1L << Body.NUMBER_BITS));

  private final double[] constants = new double[ROWS];

  /** Straddles come in runs, so the last block's loop is tried first. */
  private boolean hadOtherTypes;

  public static Supplier<BlockSolver> factory() {
    if (LANES < 2) {
      throw new UnsupportedOperationException("a vector holds only one double");
    }
    return VectorBlockSolver::new;
  }

  @Override
  int whole(int rows) {
    return DOUBLES.loopBound(rows);
  }

  @Override
  boolean reduce(Block block, int rows) {
    if (block.hasOnlyPlainCalls()) {
      return (reduceCalls(block, rows) & ODD_BITS) == 0;
    }
    long seen = hadOtherTypes ? OTHER_TYPES : reduceCallsAndPuts(block, rows);
    seen = (seen & OTHER_TYPES) == 0 ? seen : reduceAll(block, rows);
    hadOtherTypes = (seen & OTHER_TYPES) != 0;
    return (seen & ODD_BITS) == 0;
  }

  @Override
  void lookUp(int rows, double[] out, int from) {
    split(cells, ratios, constants, rows);
    if (Fma.IN_HARDWARE) {
      scale(rows, out, from);
    } else {
      for (int i = 0; i < rows; i++) {
        out[from + i] = Fma.of(scales[i], constants[i], scales[i] * ratios[i]);
      }
    }
  }

  /** Each ratio makes way for its polynomial's change. */
  private static void split(long[] cells, double[] ratios, double[] constants, int rows) {
    for (int i = 0; i < rows; i++) {
      Body.split(ratios[i], (int) cells[i], constants, ratios, i);
    }
  }

  private void scale(int rows, double[] out, int from) {
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector scale = DoubleVector.fromArray(DOUBLES, scales, i);
      DoubleVector change = scale.mul(DoubleVector.fromArray(DOUBLES, ratios, i));
      scale.fma(DoubleVector.fromArray(DOUBLES, constants, i), change).intoArray(out, from + i);
    }
  }

  private long reduceCalls(Block block, int rows) {
    LongVector seen = LongVector.zero(LONGS);
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector call = DoubleVector.fromArray(DOUBLES, block.price, block.from + i);
      DoubleVector fwd = DoubleVector.fromArray(DOUBLES, block.fwd, block.from + i);
      DoubleVector strike = DoubleVector.fromArray(DOUBLES, block.strike, block.from + i);
      DoubleVector t = DoubleVector.fromArray(DOUBLES, block.t, block.from + i);
      DoubleVector x = fwd.sub(strike);
      DoubleVector part = fwd.sub(x);
      DoubleVector error = fwd.sub(x.add(part)).add(part.sub(strike));
      DoubleVector put = call.sub(x).sub(error);
      DoubleVector ratio = put.mul(DoubleVector.broadcast(DOUBLES, 1.0).div(call));
      DoubleVector scale = call.add(call).sub(error).sub(x).div(t.sqrt());
      LongVector margin = put.sub(fwd.abs().mul(FastKernel.BAND_BOUND)).reinterpretAsLongs();
      LongVector cell =
          ratio
              .reinterpretAsLongs()
              .sub(FIRST_RATIO)
              .lanewise(LSHR, Body.CELL_SHIFT)
              .or(scale.reinterpretAsLongs().sub(FIRST_SCALE).and(PAST_SCALES))
              .or(margin.and(Long.MIN_VALUE));
      cell.intoArray(cells, i);
      ratio.intoArray(ratios, i);
      scale.intoArray(scales, i);
      seen = seen.or(cell);
    }
    return seen.reduceLanes(OR);
  }

  private long reduceCallsAndPuts(Block block, int rows) {
    LongVector seen = LongVector.zero(LONGS);
    for (int i = 0; i < rows; i += LANES) {
      LongVector code = LongVector.fromArray(LONGS, block.codes, block.codesFrom + i);
      DoubleVector discount =
          DoubleVector.fromArray(DOUBLES, block.discounts, block.discountsFrom + i);
      DoubleVector call =
          DoubleVector.fromArray(DOUBLES, block.price, block.from + i).div(discount);
      DoubleVector fwd = DoubleVector.fromArray(DOUBLES, block.fwd, block.from + i);
      DoubleVector strike = DoubleVector.fromArray(DOUBLES, block.strike, block.from + i);
      DoubleVector t = DoubleVector.fromArray(DOUBLES, block.t, block.from + i);
      LongVector flip = code.lanewise(LSHL, 63);
      DoubleVector rise = fwd.sub(strike);
      DoubleVector part = fwd.sub(rise);
      DoubleVector x = rise.reinterpretAsLongs().lanewise(XOR, flip).reinterpretAsDoubles();
      DoubleVector error =
          fwd.sub(rise.add(part))
              .add(part.sub(strike))
              .reinterpretAsLongs()
              .lanewise(XOR, flip)
              .reinterpretAsDoubles();
      DoubleVector put = call.sub(x).sub(error);
      DoubleVector ratio = put.mul(DoubleVector.broadcast(DOUBLES, 1.0).div(call));
      DoubleVector scale = call.add(call).sub(error).sub(x).div(t.sqrt());
      LongVector margin = put.sub(fwd.abs().mul(FastKernel.BAND_BOUND)).reinterpretAsLongs();
      LongVector cell =
          ratio
              .reinterpretAsLongs()
              .sub(FIRST_RATIO)
              .lanewise(LSHR, Body.CELL_SHIFT)
              .or(scale.reinterpretAsLongs().sub(FIRST_SCALE).and(PAST_SCALES))
              .or(margin.or(discount.reinterpretAsLongs()).and(Long.MIN_VALUE));
      cell.intoArray(cells, i);
      ratio.intoArray(ratios, i);
      scale.intoArray(scales, i);
      seen = seen.or(cell).or(code.lanewise(LSHL, OTHER_TYPES_SHIFT));
    }
    return seen.reduceLanes(OR);
  }

  private long reduceAll(Block block, int rows) {
    findLegs(block, rows);
    return divideLegs(block, rows);
  }

  /**
   * Leaves the price in {@code scales}, and the signed moneyness and its error in {@code ratios}
   * and {@code constants}. A straddle takes the side that is in the money, so that its "put" is
   * twice its cheaper leg. {@code cells} is negative for no type or a negative discount.
   */
  private void findLegs(Block block, int rows) {
    for (int i = 0; i < rows; i += LANES) {
      LongVector code = LongVector.fromArray(LONGS, block.codes, block.codesFrom + i);
      DoubleVector discount =
          DoubleVector.fromArray(DOUBLES, block.discounts, block.discountsFrom + i);
      DoubleVector price =
          DoubleVector.fromArray(DOUBLES, block.price, block.from + i).div(discount);
      DoubleVector fwd = DoubleVector.fromArray(DOUBLES, block.fwd, block.from + i);
      DoubleVector strike = DoubleVector.fromArray(DOUBLES, block.strike, block.from + i);
      DoubleVector rise = fwd.sub(strike);
      DoubleVector part = fwd.sub(rise);
      LongVector error = fwd.sub(rise.add(part)).add(part.sub(strike)).reinterpretAsLongs();
      LongVector isPut = code.lanewise(LSHL, 63);
      LongVector isOther = code.lanewise(LSHL, 62).and(Long.MIN_VALUE);
      LongVector flip = isPut.or(isOther.and(rise.reinterpretAsLongs()));
      rise.reinterpretAsLongs().lanewise(XOR, flip).reinterpretAsDoubles().intoArray(ratios, i);
      error.lanewise(XOR, flip).reinterpretAsDoubles().intoArray(constants, i);
      price.intoArray(scales, i);
      isPut.and(isOther).or(discount.reinterpretAsLongs()).intoArray(cells, i);
    }
  }

  private long divideLegs(Block block, int rows) {
    LongVector seen = LongVector.zero(LONGS);
    for (int i = 0; i < rows; i += LANES) {
      LongVector code = LongVector.fromArray(LONGS, block.codes, block.codesFrom + i);
      // The code's high bit becomes the exponent's, so that it reads as 2 or more.
      VectorMask<Double> isStraddle =
          code.lanewise(LSHL, 61).reinterpretAsDoubles().compare(GT, 1.0);
      DoubleVector one = DoubleVector.broadcast(DOUBLES, 1.0);
      DoubleVector price = DoubleVector.fromArray(DOUBLES, scales, i);
      DoubleVector x = DoubleVector.fromArray(DOUBLES, ratios, i);
      DoubleVector error = DoubleVector.fromArray(DOUBLES, constants, i);
      DoubleVector fwd = DoubleVector.fromArray(DOUBLES, block.fwd, block.from + i);
      DoubleVector t = DoubleVector.fromArray(DOUBLES, block.t, block.from + i);
      DoubleVector put = price.sub(x).sub(error);
      DoubleVector quotient = one.blend(put, isStraddle).div(price.blend(price.add(x), isStraddle));
      DoubleVector ratio = put.blend(one, isStraddle).mul(quotient);
      DoubleVector scale =
          price.add(price).sub(error).sub(x).blend(price, isStraddle).div(t.sqrt());
      // The wider of the two bounds: a row between them only takes the scalar way.
      LongVector margin =
          put.sub(fwd.abs().add(price).mul(FastKernel.STRADDLE_BOUND)).reinterpretAsLongs();
      LongVector cell =
          ratio
              .reinterpretAsLongs()
              .sub(FIRST_RATIO)
              .lanewise(LSHR, Body.CELL_SHIFT)
              .or(scale.reinterpretAsLongs().sub(FIRST_SCALE).and(PAST_SCALES))
              .or(margin.or(LongVector.fromArray(LONGS, cells, i)).and(Long.MIN_VALUE));
      cell.intoArray(cells, i);
      ratio.intoArray(ratios, i);
      scale.intoArray(scales, i);
      seen = seen.or(cell).or(code.lanewise(LSHL, OTHER_TYPES_SHIFT));
    }
    return seen.reduceLanes(OR);
  }
}
