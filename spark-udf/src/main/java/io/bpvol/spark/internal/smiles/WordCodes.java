package io.bpvol.spark.internal.smiles;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;

import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.spark.internal.columns.Calls;
import io.bpvol.spark.internal.kernels.Texts;
import java.io.Serializable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Turns the words of a quote into the codes of the core, which are cheaper to shuffle and to read.
 */
public record WordCodes() implements Serializable {
  static Column ofType(Column type, DataType stored) {
    Column code =
        stored instanceof NumericType
            ? call("readSign", type.cast("double"))
            : call("readType", type.cast("string"));
    return coalesce(code, lit(Signs.NO_CODE));
  }

  public static Column ofExercise(Column exercise) {
    return coalesce(call("readExercise", exercise.cast("string")), lit(Exercise.code(null)));
  }

  /** Generated code calls these. */
  public long readType(UTF8String word) {
    return Signs.code(
        Texts.optionType(word.getBaseObject(), word.getBaseOffset(), word.numBytes()));
  }

  public long readSign(double sign) {
    return Signs.code(OptionTypes.ofSign(sign));
  }

  public long readExercise(UTF8String word) {
    return Exercise.code(
        Texts.exercise(word.getBaseObject(), word.getBaseOffset(), word.numBytes()));
  }

  private static Column call(String method, Column cell) {
    return Calls.pure(new WordCodes(), method, DataTypes.LongType, cell);
  }
}
