package io.bpvol.spark.internal.expressions;

import io.bpvol.internal.american.AnyExercise;
import io.bpvol.internal.american.EarlyExercise;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.rates.Cap;
import io.bpvol.internal.rates.Curve;
import io.bpvol.internal.rates.Pillars;
import io.bpvol.internal.rates.Swap;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.catalog.Parameter;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.kernels.CubeStruct;
import io.bpvol.spark.internal.kernels.CurveStruct;
import io.bpvol.spark.internal.kernels.Kernels;
import io.bpvol.spark.internal.session.Settings;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;

/** Why a row has no answer. */
final class Reasons {
  private Reasons() {}

  /** The error for {@code spark.bpvol.failOnInvalid}, from a row's arguments in their order. */
  static IllegalArgumentException failure(SqlFunction function, Map<Parameter, Object> row) {
    List<String> values = new ArrayList<>();
    row.forEach(
        (parameter, value) -> values.add(parameter.sqlName() + " = " + shown(parameter, value)));
    return new IllegalArgumentException(
        "%s has no answer (%s) for %s. Fix or filter out the row, or set %s=false to get NULL."
            .formatted(
                function.sqlName(),
                reason(row),
                String.join(", ", values),
                Settings.FAIL_ON_INVALID.key));
  }

  private static Object shown(Parameter parameter, Object value) {
    if (value instanceof InternalRow struct) {
      return parameter == Parameter.CUBE ? "a cube" : CurveStruct.describe(struct);
    }
    return value instanceof Integer day ? LocalDate.ofEpochDay(day) : value;
  }

  private static String reason(Map<Parameter, Object> row) {
    if (row.values().stream().anyMatch(value -> value instanceof Double x && !Double.isFinite(x))) {
      return "not_finite";
    }
    for (var argument : row.entrySet()) {
      Kind kind = argument.getKey().kind;
      if (!kind.canBeRight(argument.getValue())) {
        return switch (kind) {
          case OPTION_TYPE -> "unknown_option_type";
          case EXERCISE -> AnyExercise.STATUSES.get(AnyExercise.UNKNOWN_EXERCISE);
          default -> argument.getKey().sqlName() + " must be " + kind.expected;
        };
      }
    }
    if (row.get(Parameter.CUBE) instanceof InternalRow cube) {
      return ofCube(cube, row);
    }
    if (row.containsKey(Parameter.CURVE)) {
      return ofCurves(row);
    }
    if (row.containsKey(Parameter.SYMBOL)) {
      return "unknown_contract";
    }
    if (row.containsKey(Parameter.FREQUENCY)) {
      return "it needs whole months, a positive frequency and a forward over -100%";
    }
    Exercise exercise = Exercise.parse(row.getOrDefault(Parameter.EXERCISE, "european").toString());
    double leastDiscount =
        exercise == Exercise.AMERICAN ? EarlyExercise.MIN_DISCOUNT : Double.MIN_VALUE;
    if (number(row, Parameter.DISCOUNT) < leastDiscount) {
      return "bad_discount";
    }
    if (number(row, Parameter.VOL) < 0) {
      return "the vol is negative";
    }
    if (number(row, Parameter.T) <= 0) {
      return "expired";
    }
    Object type = row.get(Parameter.OPTION_TYPE);
    if (type != null) {
      String status =
          Kernels.bp_vol_status(
                  number(row, Parameter.PRICE),
                  number(row, Parameter.FWD),
                  number(row, Parameter.STRIKE),
                  number(row, Parameter.T),
                  Kind.optionType(type),
                  number(row, Parameter.DISCOUNT),
                  exercise)
              .toString();
      return status.equals("below_intrinsic")
          ? status
          : row.containsKey(Parameter.SHIFT) ? "no such vol exists" : "not_finite";
    }
    return row.containsKey(Parameter.TEXT) ? "the text is not a price" : "no such vol exists";
  }

  private static String ofCube(InternalRow stored, Map<Parameter, Object> row) {
    Cube cube = CubeStruct.read(stored);
    if (cube == null) {
      return "bad_cube: " + CubeStruct.fault(stored);
    }
    if (Double.isNaN(cube.onlyTenor()) && !row.containsKey(Parameter.CUBE_TENOR)) {
      return row.containsKey(Parameter.T)
          ? "the cube has several tenors, so give one"
          : "the cube has several tenors, so its options are not on one underlying";
    }
    if (number(row, Parameter.DISCOUNT) <= 0) {
      return "bad_discount";
    }
    return "t and tenor must not be negative"
        + (row.containsKey(Parameter.DELTA)
            ? ", and a delta lies between -1 and 1 and is not 0"
            : "");
  }

  private static String ofCurves(Map<Parameter, Object> row) {
    InternalRow curve = (InternalRow) Objects.requireNonNull(row.get(Parameter.CURVE));
    InternalRow projection = (InternalRow) row.getOrDefault(Parameter.PROJECTION, curve);
    for (InternalRow each : List.of(curve, projection)) {
      String fault = CurveStruct.fault(each);
      if (fault != null) {
        return "bad_curve: "
            + fault
            + (fault.equals(Curve.Fault.RISING_FACTOR.status())
                ? "; " + CurveStruct.meaning(each)
                : "");
      }
    }
    if (!CurveStruct.describe(curve).equals(CurveStruct.describe(projection))) {
      return "the projection is from another day";
    }
    Pillars discounts = Objects.requireNonNull(CurveStruct.read(curve));
    if (row.containsKey(Parameter.DATE)) {
      return "the date is before the curve's";
    }
    SwapConvention convention = (SwapConvention) converted(row, Parameter.CONVENTION);
    if (row.containsKey(Parameter.CAP_END)) {
      long end = (Long) converted(row, Parameter.CAP_END);
      return Cap.whyNone(discounts.day(0), start(row, Parameter.CAP_START), end, convention)
          .toString();
    }
    if (row.containsKey(Parameter.EXPIRY)) {
      Swap.Terms terms =
          new Swap.Terms(
              (Long) converted(row, Parameter.EXPIRY),
              (Long) converted(row, Parameter.SWAP_TENOR),
              start(row, Parameter.START),
              convention);
      return Swap.whyNone(discounts.day(0), terms).toString();
    }
    long tenor = (Long) converted(row, Parameter.TENOR);
    if (Cap.of(discounts, discounts, tenor, convention) == null) {
      return Cap.whyNone(discounts.day(0), Tenors.ZERO, tenor, convention).toString();
    }
    return row.containsKey(Parameter.PRICE) ? "below_intrinsic" : "the vol is negative";
  }

  private static long start(Map<Parameter, Object> row, Parameter parameter) {
    return row.containsKey(parameter) ? (Long) converted(row, parameter) : Tenors.ZERO;
  }

  private static Object converted(Map<Parameter, Object> row, Parameter parameter) {
    return Objects.requireNonNull(
        parameter.kind.convert(Objects.requireNonNull(row.get(parameter)), WallClock.UTC));
  }

  private static double number(Map<Parameter, Object> row, Parameter parameter) {
    return (Double) row.getOrDefault(parameter, Double.NaN);
  }
}
