package io.bpvol.spark.internal.catalog;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.TimestampNTZType;

import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.internal.conventions.ConventionText;
import io.bpvol.internal.conventions.DayCount;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Ticks;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.spark.internal.kernels.CubeStruct;
import io.bpvol.spark.internal.kernels.CurveStruct;
import io.bpvol.spark.internal.kernels.SmileKernels;
import io.bpvol.spark.internal.kernels.StoredStructs;
import io.bpvol.spark.internal.kernels.Texts;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A sort of argument: which SQL types it takes, and what a kernel gets for it. */
public enum Kind {
  NUMBER(double.class, "a number"),
  DENOMINATOR(double.class, "a whole number from 2 to " + Ticks.MAX_TICKS),
  OPTION_TYPE(OptionType.class, "one of " + OptionTypes.SPELLINGS),
  EXERCISE(Exercise.class, "one of " + Exercise.SPELLINGS),
  SOLVER(Solver.class, "a solver's name, as a constant string"),
  TIMESTAMP(long.class, "a date or a timestamp (as text: yyyy-MM-dd; else use to_date)"),
  EXPIRY(
      long.class,
      "a date, a timestamp, or a tenor such as 3M (as text: yyyy-MM-dd; else use to_date)"),
  DAY_COUNT(DayCount.class, "one of " + DayCount.SPELLINGS),
  TENOR(long.class, "a tenor such as 10Y, or years in whole months"),
  SWAP_LENGTH(long.class, "a tenor such as 10Y, years in whole months, or the swap's end date"),
  SWAP_START(
      long.class, "a date, a tenor such as 1Y, or NULL (as text: yyyy-MM-dd; else use to_date)"),
  CONVENTION(SwapConvention.class, "one of " + ConventionText.NAMES),
  CURVE(InternalRow.class, "a curve, as discount_curve or par_curve gives it"),
  CUBE(InternalRow.class, "a cube, as vol_cube gives it"),
  YEARS(double.class, "years, or a tenor such as 10Y"),
  WEIGHT(double.class, "a number, or 'vega'"),
  TEXT(UTF8String.class, "a string");

  public final Class<?> javaType;
  public final String expected;

  Kind(Class<?> javaType, String expected) {
    this.javaType = javaType;
    this.expected = expected;
  }

  /** The type to cast an argument to, or null if the argument cannot be right. */
  public @Nullable DataType target(DataType given) {
    boolean isText = given instanceof StringType;
    boolean isNull = given instanceof NullType;
    boolean isNumber = given instanceof NumericType || isNull;
    boolean isTime =
        given instanceof DateType
            || given instanceof TimestampType
            || given.equals(TimestampNTZType);
    return switch (this) {
      case NUMBER, DENOMINATOR -> isNumber || isText ? DoubleType : null;
      case CURVE -> stored(given, CurveStruct.TYPE);
      case CUBE -> stored(given, CubeStruct.TYPE);
      case OPTION_TYPE, TENOR, YEARS, WEIGHT -> isText ? given : isNumber ? DoubleType : null;
      case SWAP_LENGTH -> isText || isTime ? given : isNumber ? DoubleType : null;
      case TIMESTAMP, EXPIRY, SWAP_START ->
          isText || isTime ? given : isNull ? DataTypes.DateType : null;
      case SOLVER, DAY_COUNT, EXERCISE, CONVENTION ->
          isText ? given : isNull ? DataTypes.StringType : null;
      case TEXT -> isText ? given : isNumber ? DataTypes.StringType : null;
    };
  }

  private static @Nullable DataType stored(DataType given, StructType known) {
    return StoredStructs.fits(given, known) ? given : given instanceof NullType ? known : null;
  }

  /** Returns what the kernel gets for NULL; null if NULL makes the result NULL. */
  public @Nullable Long forNull() {
    return this == SWAP_START ? Long.valueOf(Tenors.ZERO) : null;
  }

  /** Whether the session's time zone can matter to such an argument. */
  public boolean needsZone(DataType given) {
    return (this == TIMESTAMP || this == EXPIRY || this == SWAP_LENGTH || this == SWAP_START)
        && (given instanceof StringType || given instanceof TimestampType);
  }

  /**
   * From Spark's value to the kernel's. One that means nothing is null, or {@link Timestamps#NONE}.
   *
   * @param clock the session's if the argument {@link #needsZone}, else UTC
   */
  public @Nullable Object convert(Object value, WallClock clock) {
    return switch (this) {
      case NUMBER, DENOMINATOR, TEXT, CURVE, CUBE -> value;
      case YEARS ->
          value instanceof UTF8String text
              ? Texts.years(text.getBaseObject(), text.getBaseOffset(), text.numBytes())
              : value;
      case WEIGHT -> value instanceof UTF8String text ? weight(text.toString()) : value;
      case TENOR ->
          value instanceof UTF8String text
              ? Texts.tenor(text.getBaseObject(), text.getBaseOffset(), text.numBytes())
              : Tenors.ofYears((Double) value);
      case CONVENTION -> SwapConvention.parse(value.toString());
      case OPTION_TYPE -> optionType(value);
      case EXERCISE -> exercise((UTF8String) value);
      case SOLVER -> Solver.named(value.toString());
      case TIMESTAMP, EXPIRY, SWAP_START -> timestamp(value, clock);
      case SWAP_LENGTH ->
          value instanceof Double years ? Tenors.ofYears(years) : timestamp(value, clock);
      case DAY_COUNT -> DayCount.parse(value.toString());
    };
  }

  private static @Nullable Double weight(String text) {
    return text.strip().equalsIgnoreCase("vega")
        ? Double.valueOf(SmileKernels.VEGA)
        : Texts.number(text);
  }

  private long timestamp(Object value, WallClock clock) {
    if (value instanceof UTF8String text) {
      Object base = text.getBaseObject();
      return switch (this) {
        case EXPIRY -> Texts.expiry(base, text.getBaseOffset(), text.numBytes(), clock);
        case SWAP_LENGTH -> Texts.swapLength(base, text.getBaseOffset(), text.numBytes(), clock);
        case SWAP_START -> Texts.swapStart(base, text.getBaseOffset(), text.numBytes(), clock);
        default -> Texts.timestamp(base, text.getBaseOffset(), text.numBytes(), clock);
      };
    }
    return value instanceof Integer day ? Timestamps.ofDay(day) : clock.at((Long) value);
  }

  public static @Nullable OptionType optionType(Object value) {
    return value instanceof UTF8String text
        ? Texts.optionType(text.getBaseObject(), text.getBaseOffset(), text.numBytes())
        : OptionTypes.ofSign((Double) value);
  }

  private static @Nullable Exercise exercise(UTF8String text) {
    return Texts.exercise(text.getBaseObject(), text.getBaseOffset(), text.numBytes());
  }

  public boolean canBeRight(Object constant) {
    Object value = convert(constant, WallClock.UTC);
    return switch (this) {
      case DENOMINATOR -> Ticks.isDenominator((Double) constant);
      case YEARS -> value instanceof Double years && !years.isNaN();
      default -> value != null && !value.equals(Timestamps.NONE);
    };
  }

  /** Whether the argument is a literal that means this value. */
  public boolean is(Expression argument, Object value) {
    return argument instanceof Literal literal
        && literal.value() != null
        && value.equals(convert(literal.value(), WallClock.UTC));
  }
}
