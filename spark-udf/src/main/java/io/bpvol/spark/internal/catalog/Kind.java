package io.bpvol.spark.internal.catalog;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.TimestampNTZType;

import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.internal.conventions.DayCount;
import io.bpvol.internal.conventions.IsoMoments;
import io.bpvol.internal.conventions.Moments;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Ticks;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.spark.internal.kernels.OptionTypeBytes;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A sort of argument: which SQL types it takes, and what a kernel gets for it. */
public enum Kind {
  NUMBER(double.class, "a number"),
  DENOMINATOR(double.class, "a whole number from 2 to " + Ticks.MOST_TICKS),
  OPTION_TYPE(OptionType.class, "one of " + OptionTypes.SPELLINGS),
  SOLVER(Solver.class, "a solver's name, as a constant string"),
  MOMENT(Long.class, "a date or a timestamp (as text: yyyy-MM-dd; else use to_date)"),
  EXPIRY(
      Long.class,
      "a date, a timestamp, or a tenor such as 3M (as text: yyyy-MM-dd; else use to_date)"),
  DAY_COUNT(DayCount.class, "one of " + DayCount.SPELLINGS),
  TEXT(String.class, "a string");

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
      case OPTION_TYPE -> isText ? given : isNumber ? DoubleType : null;
      case MOMENT, EXPIRY -> isText ? given : isTime || isNull ? TimestampNTZType : null;
      case SOLVER, DAY_COUNT -> isText ? given : isNull ? DataTypes.StringType : null;
      case TEXT -> isText ? given : isNumber ? DataTypes.StringType : null;
    };
  }

  /** From Spark's value to the kernel's; null if it means nothing. Generated code calls this. */
  public @Nullable Object convert(Object value) {
    return switch (this) {
      case NUMBER, DENOMINATOR -> value;
      case OPTION_TYPE -> optionType(value);
      case SOLVER -> Solver.named(value.toString());
      case MOMENT, EXPIRY -> {
        long moment =
            value instanceof Long micros
                ? Moments.ofMicros(micros)
                : IsoMoments.parse(value.toString(), WallClock.UTC);
        moment = moment == Moments.NONE && this == EXPIRY ? Tenors.parse(value.toString()) : moment;
        yield moment == Moments.NONE ? null : moment;
      }
      case DAY_COUNT -> DayCount.parse(value.toString());
      case TEXT -> value.toString();
    };
  }

  /** Apart from {@link #convert}, so that the JIT inlines it. */
  public static @Nullable OptionType optionType(Object value) {
    return value instanceof UTF8String text
        ? OptionTypeBytes.parse(text)
        : OptionTypes.ofSign((Double) value);
  }

  public boolean canBeRight(Object constant) {
    return this == DENOMINATOR ? Ticks.isDenominator((Double) constant) : convert(constant) != null;
  }
}
