package io.bpvol.spark.internal.tables;

import java.util.Locale;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;

/** The functions that take a whole table of quotes. The jar bpvol-files does their work. */
public enum TableFunction {
  BPVOL_INVERT(
      "Returns the rows of a table or a path with normal_vol, bp_vol and bp_vol_status.",
      "unit => 'price', add => 'quality'"),
  BPVOL_SURFACE(
      "Returns each day's at-the-money vol, risk reversals and butterflies at constant maturities.",
      "unit => 'price', maturities => '1M,3M'"),
  BPVOL_CUBES(
      "Returns each day's fitted cube for each underlying, with the share of its quotes that it reprices.",
      "unit => 'price'"),
  BPVOL_INSPECT(
      "Returns a row for each decision on how to read the quotes: option, value, origin and evidence.",
      "unit => 'price'");

  private final String summary;
  private final String exampleOptions;

  TableFunction(String summary, String exampleOptions) {
    this.summary = summary;
    this.exampleOptions = exampleOptions;
  }

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String signature() {
    return sqlName() + "(TABLE(quotes) or path, option => constant, ...)";
  }

  String example() {
    return "%s(TABLE(quotes), %s)".formatted(sqlName(), exampleOptions);
  }

  /** Returns what {@code DESCRIBE FUNCTION} shows. */
  public ExpressionInfo manual() {
    return new ExpressionInfo(
        TableFunction.class.getName(),
        null,
        sqlName(),
        "%s - %s The options are those of the data source.".formatted(signature(), summary),
        "",
        "\n    Examples:\n      > SELECT * FROM " + example() + ";\n  ",
        "",
        "table_funcs",
        "0.4.0",
        "",
        "java_udf");
  }
}
