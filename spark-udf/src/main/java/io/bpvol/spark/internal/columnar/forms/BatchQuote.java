package io.bpvol.spark.internal.columnar.forms;

import io.bpvol.OptionType;
import io.bpvol.internal.american.AnyExerciseBatch;
import io.bpvol.internal.batch.Batch;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.expressions.ScalarCall;
import io.bpvol.spark.internal.kernels.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** One quote's arguments and vols, batch after batch. Its vol and its status share them. */
final class BatchQuote implements Step {
  /** Price, forward, strike, t, option type and discount. */
  static final int ARGUMENTS = 6;

  private static final int TYPE = 4;
  private static final int DISCOUNT = 5;

  private final List<Form.Numbers> numbers;
  private final Form.@Nullable Codes types;
  private final Form.@Nullable Numbers discounts;
  private final @Nullable Exercises exercises;
  private final double[][] columns = new double[TYPE][];
  private final AnyExerciseBatch anyStyle = new AnyExerciseBatch();
  private long @Nullable [] codes;
  private double @Nullable [] factors;
  private double[] vols = new double[0];
  private int withoutVol;

  private BatchQuote(
      List<Form.Numbers> numbers,
      Form.@Nullable Codes types,
      Form.@Nullable Numbers discounts,
      @Nullable Exercises exercises) {
    this.exercises = exercises;
    this.numbers = numbers;
    this.types = types;
    this.discounts = discounts;
  }

  /** Null if an argument has no batch form. */
  static @Nullable BatchQuote of(ScalarCall call, BatchForms forms) {
    List<Expression> arguments = call.arguments();
    Expression exercise = call.exercise();
    Exercises exercises = exercise == null ? null : Exercises.of(exercise, forms);
    List<Form.Numbers> numbers =
        arguments.subList(0, TYPE).stream().map(forms::numbers).filter(Objects::nonNull).toList();
    Form.Codes types = forms.types(arguments.get(TYPE));
    Form.Numbers discounts = forms.numbers(arguments.get(DISCOUNT));
    if (numbers.size() < TYPE
        || types == null
        || discounts == null
        || (exercise != null && exercises == null)) {
      return null;
    }
    return new BatchQuote(
        numbers,
        Kind.OPTION_TYPE.is(arguments.get(TYPE), OptionType.CALL) ? null : types,
        Kind.NUMBER.is(arguments.get(DISCOUNT), 1.0) ? null : discounts,
        exercises);
  }

  @Override
  public void run(ColumnarBatch batch) {
    int rows = batch.numRows();
    Arrays.setAll(columns, i -> numbers.get(i).read(batch));
    codes = types == null ? null : types.read(batch);
    factors = discounts == null ? null : discounts.read(batch);
    vols = vols.length < rows ? new double[rows] : vols;
    if (exercises == null) {
      withoutVol =
          Batch.DEFAULT.solveCoded(
              columns[0], columns[1], columns[2], columns[3], codes, factors, vols, rows);
    } else {
      exercises.load(batch);
      withoutVol =
          anyStyle.solve(
              columns[0],
              columns[1],
              columns[2],
              columns[3],
              codes,
              factors,
              exercises.codes(),
              vols,
              rows);
    }
  }

  private @Nullable OptionType type(int row) {
    return codes == null ? OptionType.CALL : Signs.type(codes[row]);
  }

  private double discount(int row) {
    return factors == null ? 1 : factors[row];
  }

  /** NaN where there is none. */
  double[] vols() {
    return vols;
  }

  int withoutVol() {
    return withoutVol;
  }

  UTF8String status(int row) {
    return vols[row] > 0 ? Kernels.OK : oddStatus(row);
  }

  private UTF8String oddStatus(int row) {
    boolean isMissing =
        (types != null && types.isNull(row))
            || (discounts != null && discounts.isNull(row))
            || (exercises != null && exercises.isNull(row));
    for (int i = 0; i < TYPE; i++) {
      isMissing |= numbers.get(i).isNull(row);
    }
    return isMissing
        ? Kernels.MISSING
        : Kernels.bp_vol_status(
            columns[0][row],
            columns[1][row],
            columns[2][row],
            columns[3][row],
            type(row),
            discount(row),
            exercises == null ? Exercise.EUROPEAN : exercises.at(row));
  }
}
