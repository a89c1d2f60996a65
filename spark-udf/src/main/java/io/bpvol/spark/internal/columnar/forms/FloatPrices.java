package io.bpvol.spark.internal.columnar.forms;

import io.bpvol.internal.inversion.FloatBand;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.spark.internal.expressions.FloatPrice;
import io.bpvol.spark.internal.version.Shim;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** The batch form of a {@link FloatPrice} of European options. */
final class FloatPrices implements Form.Numbers {
  private final FloatBand band;
  private final List<Form.Numbers> numbers;
  private final Form.Codes types;
  private double[] values = new double[0];

  private FloatPrices(FloatBand band, List<Form.Numbers> numbers, Form.Codes types) {
    this.band = band;
    this.numbers = numbers;
    this.types = types;
  }

  /** Returns null if an argument has no batch form, or some option may be American. */
  static @Nullable FloatPrices of(FloatPrice price, BatchForms forms) {
    List<Expression> arguments = Shim.list(price.children());
    List<Form.Numbers> numbers =
        arguments.stream()
            .limit(FloatPrice.TYPE)
            .map(forms::numbers)
            .filter(Objects::nonNull)
            .toList();
    Form.Codes types = forms.types(arguments.get(FloatPrice.TYPE));
    return types == null
            || numbers.size() < FloatPrice.TYPE
            || arguments.size() > FloatPrice.EXERCISE
        ? null
        : new FloatPrices(price.band(), numbers, types);
  }

  @Override
  public double[] read(ColumnarBatch batch) {
    int rows = batch.numRows();
    values = values.length < rows ? new double[rows] : values;
    System.arraycopy(numbers.get(0).read(batch), 0, values, 0, rows);
    double[] fwds = numbers.get(1).read(batch);
    double[] strikes = numbers.get(2).read(batch);
    double[] discounts = numbers.get(3).read(batch);
    long[] codes = null;
    for (int i = 0; i < rows; i++) {
      if (band.isNear(values[i], fwds[i], strikes[i], discounts[i])) {
        codes = codes == null ? types.read(batch) : codes;
        values[i] =
            band.snapped(values[i], fwds[i], strikes[i], Signs.type(codes[i]), discounts[i]);
      }
    }
    return values;
  }

  @Override
  public boolean isNull(int row) {
    return numbers.get(0).isNull(row);
  }
}
