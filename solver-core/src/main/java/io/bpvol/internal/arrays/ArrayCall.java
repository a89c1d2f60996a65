package io.bpvol.internal.arrays;

import io.bpvol.Bachelier;
import io.bpvol.Black;
import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.internal.american.AnyExercise;
import io.bpvol.internal.american.AnyExerciseBatch;
import io.bpvol.internal.conventions.BasisPoints;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.internal.pricing.Sensitivities;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The SQL functions over memory that Python owns, a block at a time. An instance serves one call.
 * Each buffer holds a value for every row, or one for all. Option types and exercises are bytes:
 * their codes in {@link Signs} and {@link Exercise}.
 */
public final class ArrayCall {
  /** The JIT compiles a method that is called often sooner, and better, than one long loop. */
  private static final int BLOCK = 256;

  private final Numbers first;
  private final Numbers fwd;
  private final Numbers strike;
  private final Numbers t;
  private final Codes type;
  private final Numbers discount;
  private final Numbers shift;
  private final Codes exercise;
  private final double[] out = new double[BLOCK * Sensitivities.COUNT];

  /** The first argument is the price or the vol. */
  public ArrayCall(
      ByteBuffer first,
      ByteBuffer fwd,
      ByteBuffer strike,
      ByteBuffer t,
      ByteBuffer type,
      ByteBuffer discount,
      ByteBuffer shift,
      ByteBuffer exercise) {
    this.first = new Numbers(first);
    this.fwd = new Numbers(fwd);
    this.strike = new Numbers(strike);
    this.t = new Numbers(t);
    this.type = new Codes(type);
    this.discount = new Numbers(discount);
    this.shift = new Numbers(shift);
    this.exercise = new Codes(exercise);
  }

  /**
   * Spares Python the cost of lending its memory. Give a method {@link #room}, then read {@link
   * #onlyRow}.
   */
  public static ArrayCall ofOneRow(
      double first,
      double fwd,
      double strike,
      double t,
      double type,
      double discount,
      double shift,
      double exercise) {
    return new ArrayCall(
        one(first),
        one(fwd),
        one(strike),
        one(t),
        ByteBuffer.wrap(new byte[] {(byte) type}),
        one(discount),
        one(shift),
        ByteBuffer.wrap(new byte[] {(byte) exercise}));
  }

  public static ByteBuffer room(int doubles) {
    return ByteBuffer.allocate(Double.BYTES * doubles);
  }

  public double[] onlyRow() {
    return Arrays.copyOf(out, Sensitivities.COUNT);
  }

  private static ByteBuffer one(double value) {
    return room(1).order(ByteOrder.nativeOrder()).putDouble(0, value);
  }

  public static int typeCode(String word) {
    return (int) Signs.code(OptionTypes.parse(word));
  }

  public static int exerciseCode(String word) {
    return Exercise.code(Exercise.parse(word));
  }

  /** By the codes that {@link #statuses} writes. */
  public static String[] statusNames() {
    return AnyExercise.STATUSES.toArray(String[]::new);
  }

  public void vols(ByteBuffer result, Solver solver, boolean inBasisPoints) {
    double scale = inBasisPoints ? BasisPoints.PER_UNIT : 1;
    boolean isEuropean = exercise.bytes.limit() == 1 && exercise(0) == Exercise.EUROPEAN;
    boolean isPlain = type.bytes.limit() == 1 && type(0) == OptionType.CALL && discount.isAlways(1);
    if (!solver.equals(Solver.FAST) || (!isEuropean && doubles(result).limit() < BLOCK)) {
      write(result, 1, rows -> anyVols(rows, solver, scale));
    } else if (isEuropean) {
      write(result, 1, isPlain ? rows -> callVols(rows, scale) : rows -> europeanVols(rows, scale));
    } else {
      write(result, 1, inBatches(scale));
    }
  }

  private IntConsumer inBatches(double scale) {
    AnyExerciseBatch batch = new AnyExerciseBatch();
    long[] types = new long[BLOCK];
    long[] styles = new long[BLOCK];
    return rows -> {
      for (int i = 0; i < rows; i++) {
        types[i] = type.at(i);
        styles[i] = exercise.at(i);
      }
      batch.solve(
          first.block, fwd.block, strike.block, t.block, types, discount.block, styles, out, rows);
      for (int i = 0; i < rows; i++) {
        out[i] *= scale;
      }
    };
  }

  private void callVols(int rows, double scale) {
    for (int i = 0; i < rows; i++) {
      out[i] = scale * Bachelier.normalVol(first.at(i), fwd.at(i), strike.at(i), t.at(i));
    }
  }

  private void europeanVols(int rows, double scale) {
    for (int i = 0; i < rows; i++) {
      out[i] =
          scale
              * Bachelier.normalVol(
                  first.at(i), fwd.at(i), strike.at(i), t.at(i), type(i), discount.at(i));
    }
  }

  private void anyVols(int rows, Solver solver, double scale) {
    for (int i = 0; i < rows; i++) {
      out[i] =
          scale
              * AnyExercise.normalVol(
                  first.at(i),
                  fwd.at(i),
                  strike.at(i),
                  t.at(i),
                  type(i),
                  discount.at(i),
                  solver,
                  exercise(i));
    }
  }

  /** Writes each row's place in {@link #statusNames}. */
  public void statuses(ByteBuffer result) {
    writeEach(
        result,
        i ->
            AnyExercise.status(
                first.at(i),
                fwd.at(i),
                strike.at(i),
                t.at(i),
                type(i),
                discount.at(i),
                exercise(i)));
  }

  public void prices(ByteBuffer result) {
    writeEach(
        result,
        i ->
            AnyExercise.price(
                first.at(i),
                fwd.at(i),
                strike.at(i),
                t.at(i),
                type(i),
                discount.at(i),
                exercise(i)));
  }

  /** Writes each row's Greeks side by side. */
  public void greeks(ByteBuffer result) {
    write(result, Sensitivities.COUNT, this::greeks);
  }

  private void greeks(int rows) {
    double[] greeks = new double[Sensitivities.COUNT];
    for (int i = 0; i < rows; i++) {
      AnyExercise.writeGreeks(
          first.at(i),
          fwd.at(i),
          strike.at(i),
          t.at(i),
          type(i),
          discount.at(i),
          exercise(i),
          greeks);
      System.arraycopy(greeks, 0, out, i * greeks.length, greeks.length);
    }
  }

  public void blackToNormalVols(ByteBuffer result) {
    writeEach(
        result, i -> Black.toNormalVol(first.at(i), fwd.at(i), strike.at(i), t.at(i), shift.at(i)));
  }

  public void blackVols(ByteBuffer result, boolean isFromPrices) {
    writeEach(
        result,
        i -> {
          double vol =
              isFromPrices
                  ? Bachelier.normalVol(
                      first.at(i), fwd.at(i), strike.at(i), t.at(i), type(i), discount.at(i))
                  : first.at(i);
          return Black.fromNormalVol(vol, fwd.at(i), strike.at(i), t.at(i), shift.at(i));
        });
  }

  private void writeEach(ByteBuffer result, IntToDoubleFunction row) {
    write(
        result,
        1,
        rows -> {
          for (int i = 0; i < rows; i++) {
            out[i] = row.applyAsDouble(i);
          }
        });
  }

  /** The kernel is told how many rows the block has, and fills {@link #out}. */
  private void write(ByteBuffer result, int width, IntConsumer kernel) {
    DoubleBuffer results = doubles(result);
    Numbers[] numbers = {first, fwd, strike, t, discount, shift};
    while (results.hasRemaining()) {
      int rows = Math.min(BLOCK, results.remaining() / width);
      for (Numbers each : numbers) {
        each.next(rows);
      }
      type.next(rows);
      exercise.next(rows);
      kernel.accept(rows);
      results.put(out, 0, rows * width);
    }
  }

  private @Nullable OptionType type(int i) {
    return Signs.type(type.at(i));
  }

  private @Nullable Exercise exercise(int i) {
    return Exercise.ofCode(exercise.at(i));
  }

  private static DoubleBuffer doubles(ByteBuffer bytes) {
    return bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }

  private static final class Numbers {
    private final DoubleBuffer values;
    private final double[] block = new double[BLOCK];

    Numbers(ByteBuffer bytes) {
      values = doubles(bytes);
      Arrays.fill(block, values.get(0));
    }

    boolean isAlways(double value) {
      return values.limit() == 1 && block[0] == value;
    }

    void next(int rows) {
      if (values.limit() > 1) {
        values.get(block, 0, rows);
      }
    }

    double at(int row) {
      return block[row];
    }
  }

  private static final class Codes {
    private final ByteBuffer bytes;
    private final byte[] block = new byte[BLOCK];

    Codes(ByteBuffer bytes) {
      this.bytes = bytes;
      Arrays.fill(block, bytes.get(0));
    }

    void next(int rows) {
      if (bytes.limit() > 1) {
        bytes.get(block, 0, rows);
      }
    }

    int at(int row) {
      return block[row];
    }
  }
}
