package io.bpvol.spark.wrappers;

import static java.util.stream.Collectors.joining;

import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.catalog.Manual;
import io.bpvol.spark.internal.catalog.Parameter;
import io.bpvol.spark.internal.catalog.Parameter.Slot;
import io.bpvol.spark.internal.catalog.SqlFunction;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The source of {@code io.bpvol.spark.functions}: an overload for each optional argument. */
final class JavaWrappers {
  private static final String FILE =
      """
      // Written by scripts/write-wrappers from SqlFunction. Change that list, not this file.
      package io.bpvol.spark;

      import static org.apache.spark.sql.functions.call_function;
      import static org.apache.spark.sql.functions.lit;

      import io.bpvol.spark.internal.session.Registration;
      import io.bpvol.spark.internal.version.SparkVersion;
      import org.apache.spark.sql.Column;

      /**
       * The SQL functions for DataFrames, under their SQL names and with their arguments. Calling one
       * registers the functions on the active session if it lacks them, and replaces none of the user's own.
       *
       * @since 0.1.0
       */
      public final class functions {
        private functions() {}

      %s
        private static Column call(String name, Column... arguments) {
          SparkVersion.requireMatch();
          return call_function(Registration.onActiveSession(name), arguments);
        }
      }
      """;
  private static final String METHOD =
      """
        /**
         * %s
         *
      %s   * @return the column of the results
         * @since %s
         */
        public static Column %s(%s) {
          return call("%4$s", %s);
        }
      """;

  private JavaWrappers() {}

  static String source() {
    return FILE.formatted(
        Stream.of(SqlFunction.values()).flatMap(JavaWrappers::overloads).collect(joining("\n")));
  }

  private static Stream<String> overloads(SqlFunction function) {
    List<Slot> slots = function.parameters();
    int required = (int) slots.stream().filter(Slot::isRequired).count();
    return IntStream.rangeClosed(required, slots.size())
        .mapToObj(
            count -> method(function, slots.stream().limit(count).map(Slot::parameter).toList()));
  }

  private static String method(SqlFunction function, List<Parameter> parameters) {
    return METHOD.formatted(
        function.summary,
        parameters.stream()
            .map(each -> "   * @param " + name(each) + " " + each.meaning + "\n")
            .collect(joining()),
        Manual.release(function, parameters.get(parameters.size() - 1)),
        function.sqlName(),
        parameters.stream()
            .map(each -> (isConstant(each) ? "String " : "Column ") + name(each))
            .collect(joining(", ")),
        parameters.stream()
            .map(each -> isConstant(each) ? "lit(" + name(each) + ")" : name(each))
            .collect(joining(", ")));
  }

  private static boolean isConstant(Parameter parameter) {
    return parameter.kind == Kind.SOLVER;
  }

  private static String name(Parameter parameter) {
    return Pattern.compile("_(.)")
        .matcher(parameter.sqlName())
        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }
}
