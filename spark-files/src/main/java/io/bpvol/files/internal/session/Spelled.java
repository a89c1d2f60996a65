package io.bpvol.files.internal.session;

import static org.apache.spark.sql.functions.lower;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.trim;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.OptionTypes;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;

/** Whether a column's word means a given type or style, in any spelling that the functions take. */
public final class Spelled {
  private Spelled() {}

  public static Column as(OptionType wanted, Column type) {
    return isOneOf(
        regexp_replace(type.cast("string"), "\\.0+ *$", ""),
        OptionTypes.SPELLINGS,
        word -> OptionTypes.parse(word) == wanted);
  }

  public static Column as(Exercise wanted, Column style) {
    return isOneOf(style, Exercise.SPELLINGS, word -> Exercise.parse(word) == wanted);
  }

  private static Column isOneOf(Column text, String spellings, Predicate<String> isWanted) {
    return lower(trim(text)).isin(Stream.of(spellings.split(", ")).filter(isWanted).toArray());
  }
}
