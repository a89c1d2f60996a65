package io.bpvol.spark.internal.columnar.forms;

import io.bpvol.OptionType;
import io.bpvol.internal.batch.Batch;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.kernels.Kernels;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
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
  private final double[][] columns = new double[TYPE][];
  private long @Nullable [] codes;
  private double @Nullable [] factors;
  private double[] vols = new double[0];
  private int withoutVol;

  private BatchQuote(
      List<Form.Numbers> numbers, Form.@Nullable Codes types, Form.@Nullable Numbers discounts) {
    this.numbers = numbers;
    this.types = types;
    this.discounts = discounts;
  }

  /** Null if an argument has no batch form. */
  static @Nullable BatchQuote of(List<Expression> arguments, BatchForms forms) {
    List<Form.Numbers> numbers =
        arguments.subList(0, TYPE).stream().map(forms::numbers).filter(Objects::nonNull).toList();
    Form.Codes types = forms.types(arguments.get(TYPE));
    Form.Numbers discounts = forms.numbers(arguments.get(DISCOUNT));
    if (numbers.size() < TYPE || types == null || discounts == null) {
      return null;
    }
    return new BatchQuote(
        numbers,
        is(arguments.get(TYPE), Kind.OPTION_TYPE, OptionType.CALL) ? null : types,
        is(arguments.get(DISCOUNT), Kind.NUMBER, 1.0) ? null : discounts);
  }

  static boolean is(Expression argument, Kind kind, Object value) {
    return argument instanceof Literal literal
        && literal.value() != null
        && value.equals(kind.convert(literal.value(), WallClock.UTC));
  }

  @Override
  public void run(ColumnarBatch batch) {
    int rows = batch.numRows();
    Arrays.setAll(columns, i -> numbers.get(i).read(batch));
    codes = types == null ? null : types.read(batch);
    factors = discounts == null ? null : discounts.read(batch);
    vols = vols.length < rows ? new double[rows] : vols;
    withoutVol =
        Batch.DEFAULT.solveCoded(
            columns[0], columns[1], columns[2], columns[3], codes, factors, vols, rows);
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
        (types != null && types.isNull(row)) || (discounts != null && discounts.isNull(row));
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
            codes == null ? OptionType.CALL : Signs.type(codes[row]),
            factors == null ? 1 : factors[row]);
  }
}
