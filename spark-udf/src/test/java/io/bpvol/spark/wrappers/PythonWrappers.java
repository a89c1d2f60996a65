package io.bpvol.spark.wrappers;

import static java.util.stream.Collectors.joining;

import io.bpvol.spark.internal.catalog.Parameter.Slot;
import io.bpvol.spark.internal.catalog.SqlFunction;
import java.util.List;
import java.util.regex.Pattern;

/** The source of {@code bpvol.functions}. */
final class PythonWrappers {
  private static final String FILE =
      """
      # Written by scripts/write-wrappers from SqlFunction. Change that list, not this file.
      ""\"The SQL functions for DataFrames. They are called by name, so they work over Spark Connect.

      An argument is a Column, a column's name, or a constant. A string is a constant only where it can
      be nothing else: "put" as an option type, "3M" or "2020-04-21" as a date, a day count, a solver,
      "american" or "a" as an exercise, a tenor, a convention, "vega" as a weight, "OZNF26" as a symbol.
      ""\"

      from datetime import date
      from decimal import Decimal

      from pyspark.sql import Column

      from bpvol._call import call

      __all__ = [%s]

      _Value = Column | str | float | Decimal
      %s
      """;
  private static final String FUNCTION =
      """

      def %s(%s) -> Column:
          ""\"%s

          Args:
              %s
          ""\"
          return call("%1$s", locals())
      """;
  private static final Pattern LINE = Pattern.compile("(.{1,86})(?: |$)");

  private PythonWrappers() {}

  static String source() {
    List<SqlFunction> all = List.of(SqlFunction.values());
    return FILE.formatted(
        all.stream().map(each -> '"' + each.sqlName() + '"').sorted().collect(joining(", ")),
        all.stream().map(PythonWrappers::function).collect(joining()));
  }

  private static String function(SqlFunction function) {
    return FUNCTION.formatted(
        function.sqlName(),
        function.parameters().stream().map(PythonWrappers::declaration).collect(joining(", ")),
        wrapped(function.summary, 4),
        function.parameters().stream()
            .map(slot -> wrapped(slot.parameter().sqlName() + ": " + slot.parameter().meaning, 12))
            .collect(joining("\n        ")));
  }

  private static String declaration(Slot slot) {
    String type =
        switch (slot.parameter().kind) {
          case SOLVER -> "str";
          case TIMESTAMP, EXPIRY, SWAP_START -> "Column | str | date";
          case SWAP_LENGTH -> "_Value | date";
          case DAY_COUNT, TEXT, EXERCISE, CONVENTION, CURVE, CUBE -> "Column | str";
          default -> "_Value";
        };
    Object value = slot.byDefault();
    String byDefault =
        value == null
            ? " | None = None"
            : value instanceof String ? " = \"" + value + '"' : " = " + value;
    return slot.parameter().sqlName() + ": " + type + (slot.isRequired() ? "" : byDefault);
  }

  private static String wrapped(String text, int indent) {
    return LINE.matcher(text)
        .results()
        .map(line -> line.group(1))
        .collect(joining("\n" + " ".repeat(indent)));
  }
}
