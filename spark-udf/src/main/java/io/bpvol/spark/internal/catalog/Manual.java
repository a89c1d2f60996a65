package io.bpvol.spark.internal.catalog;

import static java.util.stream.Collectors.joining;

import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;

/** What {@code DESCRIBE FUNCTION EXTENDED} shows. */
public final class Manual {
  public static final String CLASS_NAME = SqlFunction.class.getName();

  private Manual() {}

  public static ExpressionInfo of(SqlFunction function) {
    String arguments =
        function.parameters().stream()
            .map(p -> "      * " + p.describe() + "\n")
            .collect(joining());
    return new ExpressionInfo(
        CLASS_NAME,
        null,
        function.sqlName(),
        function.signature() + " - " + function.summary,
        "\n    Arguments:\n" + arguments + "  ",
        "\n    Examples:\n      > SELECT "
            + function.example
            + ";\n       "
            + function.exampleResult
            + "\n  ",
        "",
        function.aggregate == null ? "math_funcs" : "agg_funcs",
        "0.1.0",
        "",
        "java_udf");
  }
}
