package io.bpvol.internal.american;

import static io.bpvol.internal.american.Patches.TERMS;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;

import io.bpvol.internal.inversion.Body;
import io.bpvol.internal.inversion.FastKernel;
import java.util.function.Supplier;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The passes on the Vector API, with the scalar's operations in the scalar's order. Each loop is
 * short and written out, since a vector that the JIT does not inline is allocated on the heap.
 */
final class VectorAmericanBatch extends AmericanBatch {
  /** Half a line of a patch. */
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_256;

  private static final int LANES = 4;

  /** With a small integer in its low bits, this double is 2^52 plus that integer. */
  private static final long TWO_TO_52 = Double.doubleToRawLongBits(0x1p52);

  /** Positive if a quote has time value and a type. */
  private final double[] margins = new double[ROWS];

  private final double[] levelSteps = new double[ROWS];
  private final double[] steps = new double[ROWS];
  private final int[] patches = new int[ROWS];

  /** For each row, the four coefficients of a cubic in its level's step. */
  private final double[] cubics = new double[LANES * ROWS];

  public static Supplier<AmericanBatch> factory() {
    return VectorAmericanBatch::new;
  }

  @Override
  int stride() {
    return LANES;
  }

  @Override
  void reduce(
      double[] price,
      double[] fwd,
      double[] strike,
      double[] t,
      double[] discounts,
      int first,
      int rows) {
    findShares(price, fwd, strike, first, rows);
    findScales(price, t, discounts, first, rows);
    keepOrdinary(discounts, first, rows);
  }

  /** Leaves the opposite option's share of the price in {@code squares}. */
  private void findShares(double[] prices, double[] fwds, double[] strikes, int first, int rows) {
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector price = DoubleVector.fromArray(DOUBLES, prices, first + i);
      DoubleVector fwd = DoubleVector.fromArray(DOUBLES, fwds, first + i);
      DoubleVector strike = DoubleVector.fromArray(DOUBLES, strikes, first + i);
      DoubleVector sign = DoubleVector.fromArray(DOUBLES, signs, i);
      DoubleVector x = fwd.sub(strike);
      DoubleVector part = fwd.sub(x);
      DoubleVector error = fwd.sub(x.add(part)).add(part.sub(strike));
      DoubleVector opposite = price.sub(sign.mul(x)).sub(sign.mul(error));
      opposite.div(price).intoArray(squares, i);
      opposite
          .sub(fwd.abs().add(price).abs().mul(FastKernel.BAND_BOUND))
          .mul(sign.abs())
          .intoArray(margins, i);
    }
  }

  private void findScales(
      double[] prices, double[] times, double[] discounts, int first, int rows) {
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector price = DoubleVector.fromArray(DOUBLES, prices, first + i);
      DoubleVector discount = DoubleVector.fromArray(DOUBLES, discounts, first + i);
      DoubleVector root = DoubleVector.fromArray(DOUBLES, times, first + i).sqrt();
      DoubleVector interest = DoubleVector.broadcast(DOUBLES, 1.0).sub(discount);
      DoubleVector ratio = interest.add(discount.mul(DoubleVector.fromArray(DOUBLES, squares, i)));
      ratio.intoArray(ratios, i);
      price.add(price.mul(ratio)).div(discount.mul(root)).intoArray(scales, i);
      discount.div(interest).intoArray(odds, i);
    }
  }

  /** A positive scale and a ratio in the table imply a positive price. */
  private void keepOrdinary(double[] discounts, int first, int rows) {
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector discount = DoubleVector.fromArray(DOUBLES, discounts, first + i);
      DoubleVector ratio = DoubleVector.fromArray(DOUBLES, ratios, i);
      DoubleVector scale = DoubleVector.fromArray(DOUBLES, scales, i);
      VectorMask<Double> isOrdinary =
          DoubleVector.fromArray(DOUBLES, margins, i)
              .compare(GT, 0.0)
              .and(discount.compare(GE, EarlyExercise.MIN_DISCOUNT))
              .and(discount.compare(LT, 1.0))
              .and(ratio.compare(GE, Body.FIRST_RATIO))
              .and(ratio.compare(LT, Body.END_RATIO))
              .and(scale.compare(GE, FastKernel.FIRST_SCALE))
              .and(scale.compare(LT, FastKernel.END_SCALE));
      DoubleVector zero = DoubleVector.zero(DOUBLES);
      DoubleVector own = DoubleVector.fromArray(DOUBLES, odds, i);
      zero.blend(scale, isOrdinary).intoArray(scales, i);
      zero.blend(own.mul(DoubleVector.fromArray(DOUBLES, squares, i)), isOrdinary)
          .intoArray(squares, i);
      DoubleVector.broadcast(DOUBLES, 1.0).blend(own, isOrdinary).intoArray(odds, i);
    }
  }

  @Override
  void takeLogarithms(double base, double[] values, int rows) {
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, values, i);
      DoubleVector sum = x.add(base);
      LongVector exponent =
          sum.reinterpretAsLongs().add(QuickLogarithm.TO_NEAREST_POWER).lanewise(LSHR, 52);
      DoubleVector power = exponent.lanewise(LSHL, 52).reinterpretAsDoubles();
      DoubleVector s = x.add(DoubleVector.broadcast(DOUBLES, base).sub(power)).div(sum.add(power));
      s.intoArray(values, i);
      exponent
          .or(TWO_TO_52)
          .reinterpretAsDoubles()
          .sub(0x1p52 + 1023)
          .mul(QuickLogarithm.LN_2)
          .intoArray(factors, i);
    }
    addSeries(values, rows);
  }

  private void addSeries(double[] values, int rows) {
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector s = DoubleVector.fromArray(DOUBLES, values, i);
      DoubleVector s2 = s.mul(s);
      DoubleVector s4 = s2.mul(s2);
      DoubleVector even = s4.mul(2.0 / 13).add(2.0 / 9).mul(s4).add(2.0 / 5).mul(s4).add(2.0);
      DoubleVector odd = s4.mul(2.0 / 15).add(2.0 / 11).mul(s4).add(2.0 / 7).mul(s4).add(2.0 / 3);
      odd.mul(s2)
          .add(even)
          .mul(s)
          .add(DoubleVector.fromArray(DOUBLES, factors, i))
          .intoArray(values, i);
    }
  }

  @Override
  void lookUp(int rows) {
    toCoordinates(rows);
    findPatches(rows);
    sumLines(rows);
    for (int i = 0; i < rows; i++) {
      int at = LANES * i;
      factors[i] =
          Patches.cubic(cubics[at], cubics[at + 1], cubics[at + 2], cubics[at + 3], levelSteps[i]);
    }
  }

  private void toCoordinates(int rows) {
    for (int i = 0; i < rows; i += LANES) {
      DoubleVector.fromArray(DOUBLES, odds, i).add(4.0).intoArray(odds, i);
      DoubleVector.fromArray(DOUBLES, squares, i).sqrt().add(1.0).intoArray(squares, i);
    }
  }

  /** An ordinary quote is far from the table's end, so nothing needs clamping. */
  private void findPatches(int rows) {
    Patches table = AmericanInversion.RATIO;
    for (int i = 0; i < rows; i++) {
      patches[i] = table.patch(odds[i], squares[i]);
      levelSteps[i] = Axis.LEVEL.step(odds[i]);
      steps[i] = table.axis().step(squares[i]);
    }
  }

  /** The lanes are the powers of the level, so the table's lines load as they lie. */
  private void sumLines(int rows) {
    double[] table = AmericanInversion.RATIO.table();
    for (int i = 0; i < rows; i++) {
      int at = patches[i];
      DoubleVector v = DoubleVector.broadcast(DOUBLES, steps[i]);
      double u2 = levelSteps[i] * levelSteps[i];
      DoubleVector u4 = DoubleVector.broadcast(DOUBLES, u2 * u2);
      DoubleVector low = DoubleVector.fromArray(DOUBLES, table, at + 7 * TERMS);
      DoubleVector high = DoubleVector.fromArray(DOUBLES, table, at + 7 * TERMS + LANES);
      low = low.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + 6 * TERMS));
      high = high.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + 6 * TERMS + LANES));
      low = low.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + 5 * TERMS));
      high = high.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + 5 * TERMS + LANES));
      low = low.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + 4 * TERMS));
      high = high.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + 4 * TERMS + LANES));
      low = low.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + 3 * TERMS));
      high = high.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + 3 * TERMS + LANES));
      low = low.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + 2 * TERMS));
      high = high.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + 2 * TERMS + LANES));
      low = low.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + TERMS));
      high = high.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + TERMS + LANES));
      low = low.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at));
      high = high.mul(v).add(DoubleVector.fromArray(DOUBLES, table, at + LANES));
      high.mul(u4).add(low).intoArray(cubics, LANES * i);
    }
  }
}
