package io.bpvol.spark.internal.smiles;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.BinaryType;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;

import io.bpvol.internal.smile.SmileVols.Grade;
import io.bpvol.internal.surface.GoodQuotes;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;

/** The columns that {@link SmileFunction} adds to each quote. */
@SuppressWarnings("ImmutableEnumChecker") // Spark's types are immutable.
public enum SmileResult {
  FWD(DoubleType),
  DISCOUNT(DoubleType),
  /** The solver's answer, before the rules on single vols. */
  VOL(DoubleType),
  LOW(DoubleType),
  HIGH(DoubleType),
  /** The ordinal of the grade, which {@link #quality} spells. */
  QUALITY(IntegerType),
  IS_THIN(BooleanType),
  /** Whether the quote has no vol, because its smile or its strike is inconsistent. */
  IS_REJECTED(BooleanType),
  /** The smile's, as its ordinal. */
  AGREEMENT(IntegerType),
  IS_DETERMINED(BooleanType),
  /** How many the smile has. */
  ROWS(IntegerType),
  /** The fitted smile at the quote's strike. */
  FIT(DoubleType),
  /** On one row of each smile, the bytes of its {@link GoodQuotes}; NULL on the others. */
  GOOD_QUOTES(BinaryType),
  /** The same, with the vols that reprice each quote. */
  GOOD_QUOTES_WITH_LIMITS(BinaryType);

  static final String PREFIX = "_smile_";

  final DataType type;

  SmileResult(DataType type) {
    this.type = type;
  }

  public Column column() {
    return col(PREFIX + fieldName());
  }

  /** Returns good, thin or outlier; NULL for a quote without a vol. */
  public static Column quality() {
    Stream<Column> words =
        Stream.of(Grade.values())
            .map(
                grade -> lit(grade == Grade.NO_VOL ? null : grade.name().toLowerCase(Locale.ROOT)));
    return array(words.toArray(Column[]::new)).apply(QUALITY.column());
  }

  String fieldName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
