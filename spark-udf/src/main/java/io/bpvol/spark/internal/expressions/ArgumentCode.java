package io.bpvol.spark.internal.expressions;

import io.bpvol.Solver;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.kernels.KnownWords;
import io.bpvol.spark.internal.kernels.Texts;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@link Kind#convert} as Java for one argument, with nothing boxed. Constants are converted
 * now. No text of the user's enters it.
 */
record ArgumentCode(Kind kind, Expression argument, String zone, CodegenContext context) {
  private static final String TEXTS = Texts.class.getName();

  /** Given the code of Spark's value, which is not NULL. */
  String converted(String value) {
    if (kind == Kind.YEARS && argument.dataType() instanceof StringType) {
      return "%s.years(%s)".formatted(TEXTS, fields(value));
    }
    if (kind.javaType == double.class || kind.javaType == InternalRow.class || kind == Kind.TEXT) {
      return value;
    }
    if (argument instanceof Literal literal) {
      return constant(
          literal.value() == null ? null : kind.convert(literal.value(), Texts.clock(zone)));
    }
    boolean isText = argument.dataType() instanceof StringType;
    return switch (kind) {
      case OPTION_TYPE ->
          isText
              ? "%s.optionType(%s)".formatted(TEXTS, fields(value))
              : "%s.ofSign(%s)".formatted(OptionTypes.class.getName(), value);
      case EXERCISE -> "%s.exercise(%s)".formatted(TEXTS, fields(value));
      case TIMESTAMP -> time("timestamp", value);
      case EXPIRY -> time("expiry", value);
      case SWAP_START -> time("swapStart", value);
      case SWAP_LENGTH ->
          argument.dataType() instanceof DoubleType ? ofYears(value) : time("swapLength", value);
      case TENOR -> isText ? "%s.tenor(%s)".formatted(TEXTS, fields(value)) : ofYears(value);
      case DAY_COUNT -> knownWord("dayCounts", value);
      case CONVENTION -> knownWord("conventions", value);
      default -> throw new IllegalStateException(kind + " must be a constant");
    };
  }

  /** A {@code UTF8String} as the methods of {@link Texts} take it. */
  static String fields(String text) {
    return "%1$s.getBaseObject(), %1$s.getBaseOffset(), %1$s.numBytes()".formatted(text);
  }

  /** A field of the generated class. */
  static String state(CodegenContext context, Class<?> type, String initial) {
    return context.addMutableState(
        type.getName(), "state", field -> field + " = " + initial + ";", false, true);
  }

  private String knownWord(String factory, String value) {
    return "(%s) %s.read(%s)"
        .formatted(
            kind.javaType.getName(),
            state(
                context,
                KnownWords.class,
                "%s.%s()".formatted(KnownWords.class.getName(), factory)),
            value);
  }

  private static String ofYears(String value) {
    return "%s.ofYears(%s)".formatted(Tenors.class.getName(), value);
  }

  /** The reader is the method of {@link Texts} that serves if the argument is text. */
  private String time(String reader, String value) {
    if (argument.dataType() instanceof StringType) {
      return "%s.%s(%s, %s)".formatted(TEXTS, reader, fields(value), clock());
    }
    if (argument.dataType() instanceof TimestampType) {
      return "%s.at(%s)".formatted(clock(), value);
    }
    return "%s.%s(%s)"
        .formatted(
            Timestamps.class.getName(),
            argument.dataType() instanceof DateType ? "ofDay" : "ofMicros",
            value);
  }

  private String clock() {
    return state(
        context,
        WallClock.class,
        "%s.clock(%s)".formatted(TEXTS, context.addReferenceObj("zone", zone, "String")));
  }

  /** Static fields are constants to the JIT; entries of the references array are not. */
  private String constant(@Nullable Object constant) {
    String type = kind.javaType.getName();
    if (constant instanceof Enum<?> word) {
      return type + "." + word.name();
    }
    if (constant instanceof SwapConvention convention) {
      return state(context, SwapConvention.class, "new %s(%sL)".formatted(type, convention.code));
    }
    if (constant instanceof Solver solver) {
      // Solvers are not serializable, and references travel to the executors.
      return solver.equals(Solver.FAST)
          ? type + ".FAST"
          : state(
              context,
              Solver.class,
              "%s.named(%s)"
                  .formatted(type, context.addReferenceObj("solver", solver.toString(), "String")));
    }
    if (kind.javaType == long.class) {
      return "0x%xL".formatted((Long) Objects.requireNonNullElse(constant, Timestamps.NONE));
    }
    return "(" + type + ") null";
  }
}
