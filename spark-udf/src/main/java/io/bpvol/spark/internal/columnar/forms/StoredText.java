package io.bpvol.spark.internal.columnar.forms;

import java.util.Arrays;
import java.util.Objects;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads text as longs. Where Parquet keeps a dictionary, each word is parsed once a batch. */
final class StoredText implements Form.Codes {
  /** From a {@code UTF8String}'s fields, as {@link Texts} takes them. */
  interface Parser {
    long parse(@Nullable Object base, long offset, int length);
  }

  /** Past so many words, looking one up misses the cache, and costs as much as parsing it. */
  private static final int MAX_WORDS = 1 << 15;

  private final int ordinal;
  private final Parser parser;
  private final long ifNull;
  private long[] values = new long[0];

  /** By a word's number in the dictionary: the batch that last parsed it, and its value. */
  private long[] known = new long[0];

  private long batchNumber;
  private @Nullable ColumnVector last;

  StoredText(int ordinal, Parser parser, long ifNull) {
    this.ordinal = ordinal;
    this.parser = parser;
    this.ifNull = ifNull;
  }

  @Override
  public long[] read(ColumnarBatch batch) {
    int rows = batch.numRows();
    ColumnVector vector = batch.column(ordinal);
    last = vector;
    values = values.length < rows ? new long[rows] : values;
    batchNumber++;
    if (vector instanceof WritableColumnVector column && column.hasDictionary()) {
      lookUp(column, column.getDictionaryIds(), rows);
    } else {
      for (int i = 0; i < rows; i++) {
        values[i] = vector.isNullAt(i) ? ifNull : parse(vector, i);
      }
    }
    return values;
  }

  @Override
  public boolean isNull(int row) {
    return vector().isNullAt(row);
  }

  /** Of the batch that was read last. */
  ColumnVector vector() {
    return Objects.requireNonNull(last);
  }

  private void lookUp(WritableColumnVector column, WritableColumnVector ids, int rows) {
    boolean hasNull = column.hasNull();
    for (int i = 0; i < rows; i++) {
      if (hasNull && column.isNullAt(i)) {
        values[i] = ifNull;
      } else {
        int at = 2 * ids.getDictId(i);
        values[i] =
            at < known.length && known[at] == batchNumber
                ? known[at + 1]
                : learn(at, parse(column, i));
      }
    }
  }

  private long learn(int at, long value) {
    if (at < 2 * MAX_WORDS) {
      known = at < known.length ? known : Arrays.copyOf(known, 2 * at + 2);
      known[at] = batchNumber;
      known[at + 1] = value;
    }
    return value;
  }

  private long parse(ColumnVector vector, int row) {
    UTF8String text = vector.getUTF8String(row);
    return parser.parse(text.getBaseObject(), text.getBaseOffset(), text.numBytes());
  }
}
