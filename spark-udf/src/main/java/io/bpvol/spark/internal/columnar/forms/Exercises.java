package io.bpvol.spark.internal.columnar.forms;

import io.bpvol.internal.conventions.Exercise;
import io.bpvol.spark.internal.kernels.Texts;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** A call's {@code exercise}, row by row. */
@SuppressWarnings("EnumOrdinal")
final class Exercises {
  private static final @Nullable Exercise[] BY_CODE = Arrays.copyOf(Exercise.values(), 3);
  private static final long UNKNOWN = 2;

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
              code(Exercise.parse(String.valueOf(literal.value()))), literal.value() == null));
    }
    return argument instanceof Attribute column
        ? new Exercises(
            new StoredText(
                forms.ordinal(column),
                (base, offset, length) -> code(Texts.exercise(base, offset, length)),
                UNKNOWN))
        : null;
  }

  void load(ColumnarBatch batch) {
    codes = words.read(batch);
  }

  /** Null for NULL and for an unknown word. */
  @Nullable Exercise at(int row) {
    return BY_CODE[(int) codes[row]];
  }

  boolean isNull(int row) {
    return words.isNull(row);
  }

  private static long code(@Nullable Exercise exercise) {
    return exercise == null ? UNKNOWN : exercise.ordinal();
  }
}
