package io.bpvol.internal.batch;

import io.bpvol.American;
import io.bpvol.Bachelier;
import io.bpvol.Black;
import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.internal.american.AmericanBatch;
import io.bpvol.internal.pricing.BlackBatch;
import io.bpvol.internal.pricing.Sensitivities;
import io.bpvol.testing.Quotes;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Compares every path's bits on seeded quotes. A program, so that other JVMs can run it too. */
final class BitIdentical {
  private static final int[] LENGTHS = {
    0, 1, 7, 127, 128, 129, 255, 256, 257, 511, 513, 1031, 4099
  };

  private BitIdentical() {}

  public static void main(String[] args) {
    System.out.print(compare(Integer.parseInt(args[0])));
  }

  /** Returns a digest of all results. */
  static long compare(int rows) {
    Quotes q = new Quotes(rows, 17);
    q.type[rows / 2] = null;
    // Without a compiler, batches never take the vectors.
    boolean hasVectors =
        ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
            && !System.getProperty("java.vm.info").contains("interpreted");
    long digest = 0;
    for (Batch batch : List.of(Batch.PLAIN, hasVectors ? Batch.vector() : Batch.DEFAULT)) {
      digest = 31 * digest + compare(batch, q, null, null);
      digest = 31 * digest + compare(batch, q, q.type, null);
      digest = 31 * digest + compare(batch, q, null, q.discount);
      digest = 31 * digest + compare(batch, q, q.type, q.discount);
    }
    for (int i = 0; i < rows; i++) {
      double vol =
          Solver.PRECISE.normalVol(
              q.price[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i]);
      digest = 31 * digest + Double.doubleToLongBits(vol);
      digest =
          31 * digest + Bachelier.greeks(vol, q.fwd[i], q.strike[i], q.t[i], q.type[i]).hashCode();
      digest =
          31 * digest
              + Double.doubleToLongBits(
                  Black.fromNormalVol(vol, q.fwd[i], q.strike[i], q.t[i], 0.3));
    }
    compareDerived(q);
    for (AmericanBatch batch :
        List.of(
            new AmericanBatch(),
            hasVectors && VectorSupport.holds(4)
                ? AmericanBatch.vectors().get()
                : new AmericanBatch())) {
      digest = 31 * digest + compareAmerican(batch, new Quotes(rows / 4, 18));
    }
    return digest;
  }

  private static void compareDerived(Quotes q) {
    double[] vols = new double[q.price.length];
    double[] shifts = new double[vols.length];
    double[] black = new double[vols.length];
    // Prices serve as vols too, for they have the awkward values.
    Arrays.setAll(vols, i -> i % 3 == 0 ? q.price[i] : 0.001 * (1 + i % 20));
    Arrays.setAll(shifts, i -> i % 5 == 0 ? 0.01 : 0.3);
    new BlackBatch().fromNormalVols(vols, q.fwd, q.strike, q.t, shifts, black, vols.length);
    for (int i = 0; i < vols.length; i++) {
      requireSame(
          Black.fromNormalVol(vols[i], q.fwd[i], q.strike[i], q.t[i], shifts[i]), black[i], q, i);
      requireSame(
          Bachelier.greeks(vols[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i]).vega(),
          Sensitivities.vega(vols[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i]),
          q,
          i);
    }
  }

  private static long compareAmerican(AmericanBatch batch, Quotes q) {
    SplittableRandom random = new SplittableRandom(5);
    q.type[q.type.length / 2] = null;
    // From beyond the tables' end to the last double under 1.
    Arrays.setAll(
        q.discount,
        i ->
            q.discount[i] == 1
                ? Math.exp(-Math.exp(random.nextDouble(-37, 1)))
                : q.discount[i] > 3 ? 0.97 : q.discount[i]);
    double[] out = q.price.clone();
    for (int from = 0; from < out.length; ) {
      int to = Math.min(out.length, from + LENGTHS[random.nextInt(LENGTHS.length)]);
      batch.solve(out, q.fwd, q.strike, q.t, q.type, q.discount, out, from, to);
      from = to;
    }
    for (int i = 0; i < out.length; i++) {
      requireSame(
          American.normalVol(q.price[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i]),
          out[i],
          q,
          i);
    }
    return Arrays.hashCode(out);
  }

  private static void requireSame(double scalar, double batch, Quotes q, int i) {
    if (Double.doubleToLongBits(scalar) != Double.doubleToLongBits(batch)) {
      throw new AssertionError(
          "%s gives %s alone, but %s in a batch"
              .formatted(
                  Arrays.asList(
                      q.price[i], q.fwd[i], q.strike[i], q.t[i], q.type[i], q.discount[i]),
                  scalar,
                  batch));
    }
  }

  private static long compare(Batch batch, Quotes q, OptionType[] types, double[] discounts) {
    // In place, which is the harder case, and shows any write outside the range.
    double[] out = q.price.clone();
    SplittableRandom random = new SplittableRandom(5);
    for (int from = 0; from < out.length; ) {
      int to = Math.min(out.length, from + LENGTHS[random.nextInt(LENGTHS.length)]);
      batch.solve(out, q.fwd, q.strike, q.t, types, discounts, out, from, to);
      from = to;
    }
    for (int i = 0; i < out.length; i++) {
      OptionType type = types == null ? OptionType.CALL : types[i];
      double discount = discounts == null ? 1 : discounts[i];
      double scalar =
          Bachelier.normalVol(q.price[i], q.fwd[i], q.strike[i], q.t[i], type, discount);
      if (Double.doubleToRawLongBits(scalar) != Double.doubleToRawLongBits(out[i])) {
        throw new AssertionError(
            Arrays.asList(q.price[i], q.fwd[i], q.strike[i], q.t[i], type, discount)
                + " gives "
                + scalar
                + " alone, but "
                + out[i]
                + " in a batch");
      }
    }
    return Arrays.hashCode(out);
  }
}
