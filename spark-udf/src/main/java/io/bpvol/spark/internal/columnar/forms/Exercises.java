package io.bpvol.spark.internal.columnar.forms;

import io.bpvol.internal.conventions.Exercise;
import io.bpvol.spark.internal.kernels.Texts;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** A call's {@code exercise}, row by row. */
final class Exercises {
  private final Form.Codes words;
  private long[] codes = new long[0];

  private Exercises(Form.Codes words) {
    this.words = words;
  }

  /** Null if the argument has no batch form. */
  static @Nullable Exercises of(Expression argument, BatchForms forms) {
    if (argument instanceof Literal literal) {
      return new Exercises(
          new ConstantCode(
              Exercise.code(Exercise.parse(String.valueOf(literal.value()))),
              literal.value() == null));
    }
    return argument instanceof Attribute column
        ? new Exercises(
            new StoredText(
                forms.ordinal(column),
                (base, offset, length) -> Exercise.code(Texts.exercise(base, offset, length)),
                Exercise.NO_CODE))
        : null;
  }

  void load(ColumnarBatch batch) {
    codes = words.read(batch);
  }

  long[] codes() {
    return codes;
  }

  /** Null for NULL and for an unknown word. */
  @Nullable Exercise at(int row) {
    return Exercise.ofCode(codes[row]);
  }

  boolean isNull(int row) {
    return words.isNull(row);
  }
}
