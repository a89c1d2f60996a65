package io.bpvol.spark.internal.catalog;

import static java.util.stream.Collectors.joining;

import java.util.Set;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;

/** What {@code DESCRIBE FUNCTION EXTENDED} shows. */
public final class Manual {
  public static final String CLASS_NAME = SqlFunction.class.getName();

  private static final Set<String> FIRST_RELEASE =
      Set.of(
          "bp_vol normal_vol bp_vol_status bachelier_price bachelier_greeks black_to_normal_vol normal_to_black_vol year_fraction parse_ticks parity_forward smile_arbitrage sabr_fit sabr_normal_vol"
              .split(" "));

  private static final Set<String> SECOND_RELEASE =
      Set.of(
          "black_vol discount_curve swap_forward cap_vol cap_price cash_annuity vol_cube cube_vol cube_offset"
              .split(" "));

  private static final Set<String> THIRD_RELEASE =
      Set.of("par_curve", "discount_factor", "caplet_vols");

  private Manual() {}

  /** Returns the first release that had a function. */
  public static String release(SqlFunction function) {
    String name = function.sqlName();
    if (FIRST_RELEASE.contains(name)) {
      return "0.1.0";
    }
    return SECOND_RELEASE.contains(name)
        ? "0.2.0"
        : THIRD_RELEASE.contains(name) ? "0.3.0" : "0.4.0";
  }

  /** Returns the first release in which a function took some parameter. */
  public static String release(SqlFunction function, Parameter parameter) {
    if (parameter == Parameter.START
        || (parameter == Parameter.WEIGHT && function == SqlFunction.VOL_CUBE)) {
      return "0.3.0";
    }
    return parameter == Parameter.EXERCISE ? "0.2.0" : release(function);
  }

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
        release(function),
        "",
        "java_udf");
  }
}
