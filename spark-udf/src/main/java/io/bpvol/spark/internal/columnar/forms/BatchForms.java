package io.bpvol.spark.internal.columnar.forms;

import io.bpvol.Solver;
import io.bpvol.internal.conventions.BasisPoints;
import io.bpvol.internal.conventions.DayCount;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.expressions.FloatPrice;
import io.bpvol.spark.internal.expressions.ScalarCall;
import io.bpvol.spark.internal.kernels.Texts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.DateDiff;
import org.apache.spark.sql.catalyst.expressions.Divide;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Finds the batch forms of expressions over an operator's input. Null means that one has none. */
public final class BatchForms {
  private static final int SOLVER = 6;

  private final List<Attribute> input;

  /** By canonical form, and each after those that it uses. */
  private final Map<Object, Step> steps = new LinkedHashMap<>();

  public BatchForms(List<Attribute> input) {
    this.input = input;
  }

  /** For a call, a field of one, or a column of words for option types. */
  public @Nullable FormVector vector(Expression expression) {
    if (expression instanceof Attribute column) {
      return new FormVector.TypeWords(typeWords(column));
    }
    if (expression instanceof ScalarCall call && call.function() == SqlFunction.BP_VOL_STATUS) {
      BatchQuote quote = canFail(call) ? null : quote(call);
      return quote == null ? null : new FormVector.Statuses(quote);
    }
    Form.Numbers numbers = numbers(expression);
    return numbers == null ? null : new FormVector.Doubles(numbers);
  }

  /** Runs the steps of all the forms found so far, and returns how many quotes have no vol. */
  public int run(ColumnarBatch batch) {
    int withoutVol = 0;
    for (Step step : steps.values()) {
      step.run(batch);
      withoutVol += step instanceof BatchQuote quote ? quote.withoutVol() : 0;
    }
    return withoutVol;
  }

  /** Whether a row costs more than a vol does. */
  public static boolean isExpensive(Expression expression) {
    return expression.exists(
        each -> each instanceof ScalarCall call && Formula.FUNCTIONS.contains(call.function()));
  }

  public static boolean hasOtherSolver(ScalarCall call) {
    return call.arguments().size() > SOLVER
        && call.function().kind(SOLVER) == Kind.SOLVER
        && !Kind.SOLVER.is(call.arguments().get(SOLVER), Solver.FAST);
  }

  Form.@Nullable Numbers numbers(Expression argument) {
    if (argument instanceof Literal literal) {
      return new ConstantNumber((Double) literal.value());
    }
    if (argument instanceof Attribute column) {
      return new StoredNumbers(ordinal(column), column.dataType());
    }
    if (argument instanceof Cast cast && cast.child().dataType() instanceof NumericType) {
      if (cast.child() instanceof DateDiff days) {
        return days.endDate() instanceof Attribute end
                && days.startDate() instanceof Attribute start
            ? arithmetic(Arithmetic.Operation.SUBTRACT, end, start)
            : null;
      }
      return cast.child() instanceof Attribute column ? numbers(column) : null;
    }
    if (argument instanceof ScalarCall call) {
      return result(call, 0);
    }
    if (argument instanceof FloatPrice price) {
      return FloatPrices.of(price, this);
    }
    if (argument instanceof GetStructField field) {
      return field.child() instanceof ScalarCall call ? result(call, field.ordinal()) : null;
    }
    var operation = Arithmetic.Operation.of(argument);
    return operation == null
        ? null
        : arithmetic(operation, argument.children().head(), argument.children().last());
  }

  /** As {@link Signs#code}. */
  Form.@Nullable Codes types(Expression argument) {
    if (argument instanceof Literal literal) {
      Object value = literal.value();
      return new ConstantCode(
          Signs.code(value == null ? null : Kind.optionType(value)), value == null);
    }
    if (argument.dataType() instanceof StringType) {
      return argument instanceof Attribute column ? typeWords(column) : null;
    }
    Form.Numbers signs = numbers(argument);
    return signs == null ? null : new SignCodes(signs);
  }

  /** Whether generated code could throw where the batch form gives NaN. */
  public static boolean canFail(Expression expression) {
    return expression.exists(
        each ->
            (each instanceof ScalarCall call && call.canFail())
                || (each instanceof Divide divide
                    && !(divide.right() instanceof Literal literal
                        && literal.value() instanceof Double divisor
                        && divisor != 0)));
  }

  public int ordinal(Attribute column) {
    return input.stream().map(Attribute::exprId).toList().indexOf(column.exprId());
  }

  private Form.@Nullable Numbers arithmetic(
      Arithmetic.Operation operation, Expression left, Expression right) {
    Form.Numbers first = numbers(left);
    Form.Numbers second = numbers(right);
    return first == null || second == null ? null : new Arithmetic(operation, first, second);
  }

  private Form.@Nullable Numbers result(ScalarCall call, int field) {
    SqlFunction function = call.function();
    if (function == SqlFunction.BP_VOL || function == SqlFunction.NORMAL_VOL) {
      BatchQuote quote = hasOtherSolver(call) ? null : quote(call);
      return quote == null
          ? null
          : new StepResult(quote::vols, function == SqlFunction.BP_VOL ? BasisPoints.PER_UNIT : 1);
    }
    if (Formula.FUNCTIONS.contains(function)) {
      Formula formula = (Formula) once(call.canonicalized(), () -> formula(call));
      return formula == null ? null : new StepResult(formula.result(field), 1);
    }
    return function == SqlFunction.YEAR_FRACTION ? years(call) : null;
  }

  private @Nullable BatchQuote quote(ScalarCall call) {
    List<Expression> key =
        Stream.concat(
                call.arguments().stream().limit(BatchQuote.ARGUMENTS),
                Stream.ofNullable(call.exercise()))
            .map(Expression::canonicalized)
            .toList();
    return (BatchQuote) once(key, () -> BatchQuote.of(call, this));
  }

  private @Nullable Formula formula(ScalarCall call) {
    List<Form.Numbers> numbers = new ArrayList<>();
    Form.Codes types = new ConstantCode(0, false);
    Expression exercise = call.exercise();
    for (int i = 0; i < call.arguments().size() - (exercise == null ? 0 : 1); i++) {
      Expression argument = call.arguments().get(i);
      Form form = call.function().kind(i) == Kind.NUMBER ? numbers(argument) : types(argument);
      if (form instanceof Form.Numbers column) {
        numbers.add(column);
      } else if (form instanceof Form.Codes codes) {
        types = codes;
      } else {
        return null;
      }
    }
    Exercises exercises = exercise == null ? null : Exercises.of(exercise, this);
    return exercise != null && exercises == null
        ? null
        : new Formula(call.function(), numbers, types, exercises);
  }

  /** Not {@code computeIfAbsent}, since making a step may add others. */
  private @Nullable Step once(Object key, Supplier<@Nullable Step> make) {
    Step step = steps.containsKey(key) ? steps.get(key) : make.get();
    if (step != null) {
      steps.put(key, step);
    }
    return step;
  }

  private StoredText typeWords(Attribute column) {
    return new StoredText(
        ordinal(column),
        (base, offset, length) -> Signs.code(Texts.optionType(base, offset, length)),
        Signs.NO_CODE);
  }

  private Form.@Nullable Numbers years(ScalarCall call) {
    Form.Codes asOf = times(call, 0);
    Form.Codes expiry = times(call, 1);
    DayCount dayCount =
        call.arguments().get(2) instanceof Literal literal
            ? DayCount.parse(String.valueOf(literal.value()))
            : null;
    return asOf == null || expiry == null || dayCount == null
        ? null
        : new Years(asOf, expiry, dayCount);
  }

  private Form.@Nullable Codes times(ScalarCall call, int position) {
    Expression argument = call.arguments().get(position);
    Kind kind = call.function().kind(position);
    WallClock clock = call.clocks()[position];
    if (argument instanceof Literal literal) {
      Object timestamp = literal.value() == null ? null : kind.convert(literal.value(), clock);
      return new ConstantCode(
          timestamp == null ? Timestamps.NONE : (Long) timestamp, timestamp == null);
    }
    if (argument.dataType() instanceof StringType) {
      return text(
          argument,
          kind == Kind.EXPIRY
              ? (base, offset, length) -> Texts.expiry(base, offset, length, clock)
              : (base, offset, length) -> Texts.timestamp(base, offset, length, clock),
          Timestamps.NONE);
    }
    return argument instanceof Attribute column
        ? new StoredTimes(ordinal(column), column.dataType() instanceof DateType, clock)
        : null;
  }

  private Form.@Nullable Codes text(Expression argument, StoredText.Parser parser, long ifNull) {
    return argument instanceof Attribute column
        ? new StoredText(ordinal(column), parser, ifNull)
        : null;
  }
}
