package io.bpvol.spark.internal.columnar;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.spark.internal.catalog.Kind;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Reads option types from a constant, a string column or a numeric one. Null stands for none. */
final class TypeColumn {
  private static final int CACHED_WORDS = 64;

  private final @Nullable OptionType constant;
  private final @Nullable NumberColumn signs;
  private final int textOrdinal;
  private @Nullable OptionType[] types = new OptionType[0];

  TypeColumn(Expression argument, List<Attribute> input) {
    boolean isText = argument.dataType() instanceof StringType;
    constant =
        argument instanceof Literal literal && literal.value() != null
            ? Kind.optionType(literal.value())
            : null;
    signs = isText ? null : new NumberColumn(argument, input);
    textOrdinal =
        isText && argument instanceof Attribute column ? NumberColumn.ordinal(column, input) : -1;
  }

  /** The array is reused, and may be longer than the batch. */
  @Nullable OptionType[] read(ColumnarBatch batch) {
    int rows = batch.numRows();
    if (types.length < rows) {
      types = new OptionType[rows];
      Arrays.fill(types, constant);
    }
    if (signs != null) {
      double[] values = signs.read(batch);
      for (int i = 0; i < rows; i++) {
        types[i] = OptionTypes.ofSign(values[i]);
      }
    } else if (textOrdinal >= 0) {
      readText(batch.column(textOrdinal), rows);
    }
    return types;
  }

  private void readText(ColumnVector vector, int rows) {
    // Parquet keeps the few words in a dictionary: each is parsed once a batch.
    WritableColumnVector ids =
        vector instanceof WritableColumnVector column && column.hasDictionary()
            ? column.getDictionaryIds()
            : null;
    @Nullable OptionType[] byId = new OptionType[CACHED_WORDS];
    for (int i = 0; i < rows; i++) {
      OptionType type = null;
      if (!vector.isNullAt(i)) {
        int id = ids == null ? CACHED_WORDS : ids.getDictId(i);
        type = id < CACHED_WORDS ? byId[id] : null;
        if (type == null) {
          type = Kind.optionType(vector.getUTF8String(i));
          if (id < CACHED_WORDS) {
            byId[id] = type;
          }
        }
      }
      types[i] = type;
    }
  }
}
