package io.bpvol.spark.internal.columnar.forms;

import io.bpvol.Bachelier;
import io.bpvol.Black;
import io.bpvol.OptionType;
import io.bpvol.internal.american.AnyExercise;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.internal.pricing.BlackBatch;
import io.bpvol.internal.pricing.Sensitivities;
import io.bpvol.spark.internal.catalog.SqlFunction;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * A price, the Greeks or a Black conversion, row after row. In a loop this short the processor
 * overlaps the rows, as it cannot in a query's generated code.
 */
final class Formula implements Step {
  static final Set<SqlFunction> FUNCTIONS =
      Set.of(
          SqlFunction.BACHELIER_PRICE,
          SqlFunction.BACHELIER_GREEKS,
          SqlFunction.BLACK_TO_NORMAL_VOL,
          SqlFunction.NORMAL_TO_BLACK_VOL);

  private final SqlFunction function;

  /** Vol, forward, strike, t, and the discount or the shift. */
  private final List<Form.Numbers> numbers;

  private final Form.Codes types;
  private final @Nullable Exercises exercises;
  private final BlackBatch black = new BlackBatch();
  private double[][] results;
  private boolean needsOnlyVega = true;

  Formula(
      SqlFunction function,
      List<Form.Numbers> numbers,
      Form.Codes types,
      @Nullable Exercises exercises) {
    this.exercises = exercises;
    this.function = function;
    this.numbers = numbers;
    this.types = types;
    results = new double[function == SqlFunction.BACHELIER_GREEKS ? Sensitivities.COUNT : 1][0];
  }

  /** Returns the source of one field's values. Only fields that were asked for may be computed. */
  Supplier<double[]> result(int field) {
    needsOnlyVega &= field == Sensitivities.VEGA;
    return () -> results[field];
  }

  @Override
  public void run(ColumnarBatch batch) {
    int rows = batch.numRows();
    results = results[0].length < rows ? new double[results.length][rows] : results;
    double[][] in = numbers.stream().map(column -> column.read(batch)).toArray(double[][]::new);
    if (exercises != null) {
      exercises.load(batch);
      withExercise(in, types.read(batch), exercises, rows);
      return;
    }
    switch (function) {
      case BACHELIER_PRICE -> prices(in, types.read(batch), results[0], rows);
      case BACHELIER_GREEKS -> {
        if (needsOnlyVega) {
          vegas(in, types.read(batch), results[Sensitivities.VEGA], rows);
        } else {
          greeks(in, types.read(batch), results, rows);
        }
      }
      case BLACK_TO_NORMAL_VOL -> normalVols(in, results[0], rows);
      default -> black.fromNormalVols(in[0], in[1], in[2], in[3], in[4], results[0], rows);
    }
  }

  private void withExercise(double[][] in, long[] codes, Exercises styles, int rows) {
    double[] fields = new double[results.length];
    for (int i = 0; i < rows; i++) {
      OptionType type = Signs.type(codes[i]);
      if (function == SqlFunction.BACHELIER_PRICE) {
        fields[0] =
            AnyExercise.price(in[0][i], in[1][i], in[2][i], in[3][i], type, in[4][i], styles.at(i));
      } else {
        AnyExercise.writeGreeks(
            in[0][i], in[1][i], in[2][i], in[3][i], type, in[4][i], styles.at(i), fields);
      }
      for (int field = 0; field < fields.length; field++) {
        results[field][i] = fields[field];
      }
    }
  }

  private static void prices(double[][] in, long[] types, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] =
          Bachelier.price(in[0][i], in[1][i], in[2][i], in[3][i], Signs.type(types[i]), in[4][i]);
    }
  }

  private static void greeks(double[][] in, long[] types, double[][] out, int rows) {
    double[] greeks = new double[Sensitivities.COUNT];
    for (int i = 0; i < rows; i++) {
      Sensitivities.write(
          in[0][i], in[1][i], in[2][i], in[3][i], Signs.type(types[i]), in[4][i], greeks);
      for (int field = 0; field < Sensitivities.COUNT; field++) {
        out[field][i] = greeks[field];
      }
    }
  }

  private static void normalVols(double[][] in, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = Black.toNormalVol(in[0][i], in[1][i], in[2][i], in[3][i], in[4][i]);
    }
  }

  private static void vegas(double[][] in, long[] types, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] =
          Sensitivities.vega(
              in[0][i], in[1][i], in[2][i], in[3][i], Signs.type(types[i]), in[4][i]);
    }
  }
}
