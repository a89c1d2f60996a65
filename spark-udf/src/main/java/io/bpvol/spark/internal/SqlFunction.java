package io.bpvol.spark.internal;

import static io.bpvol.spark.internal.Parameter.AS_OF;
import static io.bpvol.spark.internal.Parameter.DAY_COUNT;
import static io.bpvol.spark.internal.Parameter.DENOMINATOR;
import static io.bpvol.spark.internal.Parameter.DISCOUNT;
import static io.bpvol.spark.internal.Parameter.EXPIRY;
import static io.bpvol.spark.internal.Parameter.FWD;
import static io.bpvol.spark.internal.Parameter.OPTION_TYPE;
import static io.bpvol.spark.internal.Parameter.PRICE;
import static io.bpvol.spark.internal.Parameter.SHIFT;
import static io.bpvol.spark.internal.Parameter.SOLVER;
import static io.bpvol.spark.internal.Parameter.STRIKE;
import static io.bpvol.spark.internal.Parameter.T;
import static io.bpvol.spark.internal.Parameter.TEXT;
import static io.bpvol.spark.internal.Parameter.VOL;
import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.bpvol.spark.internal.Parameter.Slot;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/**
 * The list of SQL functions. A scalar function is an entry here and a method of {@link Kernels}.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum SqlFunction {
  BP_VOL(
      quote(PRICE, OPTION_TYPE.or("call"), DISCOUNT.or(1.0), SOLVER.or("fast")),
      DoubleType,
      "The implied normal vol of a decimal rate, in basis points: 1e4 * normal_vol.",
      "round(bp_vol(0.0021, 0.031, 0.035, 0.5), 10)",
      "133.5353930113"),
  NORMAL_VOL(
      quote(PRICE, OPTION_TYPE.or("call"), DISCOUNT.or(1.0), SOLVER.or("fast")),
      DoubleType,
      "The implied normal vol, in the forward's units. 0 at intrinsic value; NULL where bp_vol_status gives a reason.",
      "normal_vol(2.5, -37.5, -40, 0.05, 'put', solver => 'precise')",
      "40.504103879923306"),
  BP_VOL_STATUS(
      quote(PRICE, OPTION_TYPE.or("call"), DISCOUNT.or(1.0)),
      StringType,
      "ok, at_intrinsic, or why there is no vol: below_intrinsic, expired, bad_discount, unknown_option_type, not_finite, missing.",
      "bp_vol_status(1400, 4100, 2600, 0.5)",
      "below_intrinsic"),
  BACHELIER_PRICE(
      quote(VOL, OPTION_TYPE.or("call"), DISCOUNT.or(1.0)),
      DoubleType,
      "The price at a normal vol.",
      "round(bachelier_price(20, 100, 90, 1), 10)",
      "13.955931148"),
  BACHELIER_GREEKS(
      quote(VOL, OPTION_TYPE.or("call"), DISCOUNT.or(1.0)),
      doubles("delta", "gamma", "vega", "theta", "vanna", "volga"),
      "A struct of delta, gamma, vega, theta, vanna and volga at a normal vol.",
      "bachelier_greeks(0.01, 0.03, 0.03, 1, 'put').delta",
      "-0.5"),
  BLACK_TO_NORMAL_VOL(
      quote(VOL, SHIFT.or(0.0)),
      DoubleType,
      "The normal vol with the same price as a (shifted) Black vol.",
      "round(black_to_normal_vol(0.2, 100, 100, 1), 6)",
      "19.966717"),
  NORMAL_TO_BLACK_VOL(
      quote(VOL, SHIFT.or(0.0)),
      DoubleType,
      "The (shifted) Black vol with the same price as a normal vol; NULL where there is none.",
      "round(normal_to_black_vol(19.966717, 100, 100, 1), 6)",
      "0.2"),
  YEAR_FRACTION(
      List.of(AS_OF.required(), EXPIRY.required(), DAY_COUNT.or("ACT/365F")),
      DoubleType,
      "The years from as_of to expiry. A tenor is added by the calendar.",
      "year_fraction(DATE '2020-06-10', '2Y')",
      "2.0"),
  PARSE_TICKS(
      List.of(TEXT.required(), DENOMINATOR.required()),
      DoubleType,
      "An exchange's price in points and ticks, as a number; NULL for text that is no price.",
      "parse_ticks('1-23', 64)",
      "1.359375");

  final DataType result;
  final String summary;
  final String example;
  final String exampleResult;
  private final List<Slot> parameters;

  SqlFunction(
      List<Slot> parameters,
      DataType result,
      String summary,
      String example,
      String exampleResult) {
    this.parameters = parameters;
    this.result = result;
    this.summary = summary;
    this.example = example;
    this.exampleResult = exampleResult;
  }

  public String sqlName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Such as {@code f(a, b = 1.0) -> DOUBLE}. */
  public String signature() {
    return parameters.stream()
        .map(Slot::declaration)
        .collect(joining(", ", sqlName() + "(", ") -> " + result.sql()));
  }

  List<Slot> parameters() {
    return parameters;
  }

  Kind kind(int position) {
    return parameters.get(position).parameter().kind;
  }

  private static List<Slot> quote(Parameter first, Slot... optional) {
    return Stream.concat(
            Stream.of(first, FWD, STRIKE, T).map(Parameter::required), Stream.of(optional))
        .toList();
  }

  private static StructType doubles(String... fields) {
    StructType struct = new StructType();
    for (String field : fields) {
      struct = struct.add(field, DoubleType);
    }
    return struct;
  }
}
