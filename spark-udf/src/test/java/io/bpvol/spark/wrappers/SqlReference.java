package io.bpvol.spark.wrappers;

import static java.util.stream.Collectors.joining;

import io.bpvol.spark.internal.catalog.Manual;
import io.bpvol.spark.internal.catalog.Parameter.Slot;
import io.bpvol.spark.internal.catalog.SqlFunction;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The text of the manual's page of SQL functions. */
final class SqlReference {
  private static final String PAGE =
      """
      <!-- Written by scripts/write-wrappers from SqlFunction. Change that list, not this file. -->
      # SQL functions

      This page lists every function, with its arguments, its result and an example. [Using the SQL functions](sql.md) says how to
      register them, and what all their arguments have in common. Java, Scala and Python have them for DataFrames under the same names.

      %s
      %s""";
  private static final String FUNCTION =
      """

      ## %s

      %s

      | argument | default | meaning |
      |---|---|---|
      %s

      The result has the type `%s`. The function is in bpvol since %s.

      ```sql
      SELECT %s;
      -- %s
      ```
      """;

  private SqlReference() {}

  static String source() {
    List<SqlFunction> all =
        Stream.of(SqlFunction.values()).sorted(Comparator.comparing(SqlFunction::sqlName)).toList();
    return PAGE.formatted(
        all.stream()
            .map(function -> "[`%1$s`](#%1$s)".formatted(function.sqlName()))
            .collect(joining(",\n")),
        all.stream().map(SqlReference::section).collect(joining()));
  }

  private static String section(SqlFunction function) {
    return FUNCTION.formatted(
        function.sqlName(),
        function.summary.replace("Aggregate: ", "An aggregate function that gives "),
        function.parameters().stream().map(slot -> row(function, slot)).collect(joining("\n")),
        function == SqlFunction.VOL_CUBE ? "STRUCT" : function.result.sql(),
        Manual.release(function),
        function.example.replace(" FROM VALUES", "\n  FROM VALUES"),
        function.exampleResult);
  }

  private static String row(SqlFunction function, Slot slot) {
    String release = Manual.release(function, slot.parameter());
    return "| `%s` | %s | %s%s |"
        .formatted(
            slot.parameter().sqlName(),
            slot.isRequired() ? "required" : "`" + slot.defaultText() + "`",
            slot.parameter().meaning,
            release.equals(Manual.release(function)) ? "" : " (since " + release + ")");
  }
}
