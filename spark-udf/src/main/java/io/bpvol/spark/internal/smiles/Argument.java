package io.bpvol.spark.internal.smiles;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.spark.internal.kernels.Texts;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Reads one argument of a group's rows without boxing it.
 *
 * @param ordinal of its column; -1 for a constant
 */
record Argument(int ordinal, @Nullable Object constant, boolean isText) {
  /** The analyzer leaves only columns and constants as the arguments of a window. */
  static Argument of(Expression bound) {
    boolean isText = bound.dataType() instanceof StringType;
    return bound instanceof BoundReference column
        ? new Argument(column.ordinal(), null, isText)
        : new Argument(-1, bound.eval(null), isText);
  }

  boolean isNull(InternalRow row) {
    return ordinal < 0 ? constant == null : row.isNullAt(ordinal);
  }

  /** Returns NaN for NULL. */
  double number(InternalRow row) {
    if (ordinal < 0) {
      return constant instanceof Double value ? value : Double.NaN;
    }
    return row.isNullAt(ordinal) ? Double.NaN : row.getDouble(ordinal);
  }

  @Nullable UTF8String text(InternalRow row) {
    return ordinal < 0 ? (UTF8String) constant : row.getUTF8String(ordinal);
  }

  @Nullable OptionType optionType(InternalRow row) {
    if (!isText) {
      return OptionTypes.ofSign(number(row));
    }
    UTF8String word = text(row);
    return word == null
        ? null
        : Texts.optionType(word.getBaseObject(), word.getBaseOffset(), word.numBytes());
  }

  @Nullable Exercise exercise(InternalRow row) {
    UTF8String word = text(row);
    return word == null
        ? null
        : Texts.exercise(word.getBaseObject(), word.getBaseOffset(), word.numBytes());
  }
}
