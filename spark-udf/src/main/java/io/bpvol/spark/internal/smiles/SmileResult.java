package io.bpvol.spark.internal.smiles;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.Locale;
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
  QUALITY(StringType),
  IS_THIN(BooleanType),
  /** Whether the quote has no vol, because its smile or its strike is inconsistent. */
  IS_REJECTED(BooleanType),
  /** The smile's, as its ordinal. */
  AGREEMENT(IntegerType),
  IS_DETERMINED(BooleanType),
  /** How many the smile has. */
  ROWS(IntegerType);

  static final String PREFIX = "_smile_";

  final DataType type;

  SmileResult(DataType type) {
    this.type = type;
  }

  public Column column() {
    return col(PREFIX + fieldName());
  }

  String fieldName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
