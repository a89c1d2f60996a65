package io.bpvol.spark.internal.expressions;

import static java.util.stream.Collectors.joining;

import io.bpvol.internal.conventions.ConventionText;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.IsoTimestamps;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.catalog.Parameter;
import io.bpvol.spark.internal.catalog.Parameter.Slot;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Literal$;
import org.apache.spark.sql.catalyst.expressions.NamedArgumentExpression;
import org.apache.spark.sql.catalyst.plans.logical.FunctionSignature;
import org.apache.spark.sql.catalyst.plans.logical.InputParameter;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import scala.Option;

/**
 * Turns a call as written into an expression: names, defaults, casts and checks.
 *
 * <p>The checks are here and not in the expression, because the optimiser turns columns into
 * literals, and a bad value in a row must not then fail the query.
 */
public final class CallBuilder extends Shim.BuilderBase {
  private static final Set<SqlFunction> INVERSIONS =
      Set.of(SqlFunction.BP_VOL, SqlFunction.NORMAL_VOL, SqlFunction.BP_VOL_STATUS);

  private final SqlFunction function;

  public CallBuilder(SqlFunction function) {
    this.function = function;
  }

  public Expression call(scala.collection.Seq<Expression> written) {
    List<Expression> arguments =
        Shim.list(written).stream().map(CallBuilder::withLowerCaseName).toList();
    return buildFrom(
        Shim.list(
            FunctionRegistry.rearrangeExpressions(function.sqlName(), this, Shim.seq(arguments))));
  }

  @Override
  public Option<FunctionSignature> functionSignature() {
    return Option.apply(
        new FunctionSignature(
            Shim.seq(function.parameters().stream().map(CallBuilder::declare).toList())));
  }

  @Override
  protected Expression buildFrom(List<Expression> written) {
    List<Expression> arguments = new ArrayList<>();
    for (int i = 0; i < written.size(); i++) {
      Parameter parameter = function.parameters().get(i).parameter();
      try {
        arguments.add(checked(parameter, written.get(i)));
      } catch (IllegalArgumentException e) {
        String call =
            written.stream()
                .map(Expression::sql)
                .collect(joining(", ", function.sqlName() + "(", ")"));
        throw CallBuilder.<RuntimeException>unchecked(
            analysisError(call, String.valueOf(e.getMessage())));
      }
    }
    while (meansNone(arguments.size() - 1, written.get(arguments.size() - 1))) {
      arguments.remove(arguments.size() - 1);
    }
    // A NULL projection or tenor before another argument would make the result NULL.
    for (int i = 0; i < arguments.size(); i++) {
      if (meansNone(i, written.get(i))) {
        arguments.set(
            i, function.kind(i) == Kind.CURVE ? arguments.get(0) : Literal$.MODULE$.apply(0.0));
      }
    }
    CallSettings settings = CallSettings.current(function, arguments);
    if (function.aggregate != null) {
      return new AggregateCall(function, arguments, settings);
    }
    if (INVERSIONS.contains(function)) {
      arguments.set(0, FloatPrice.of(written, new ScalarCall(function, arguments, settings, "")));
    }
    return new ScalarCall(function, arguments, settings, "");
  }

  /**
   * Returns whether an argument is as good as left out. Such a call keeps the column name, the
   * kernel and the streaming state that it had before its function gained the argument.
   */
  private boolean meansNone(int position, Expression argument) {
    Kind kind = function.kind(position);
    if (function.parameters().get(position).isRequired()) {
      return false;
    }
    return switch (kind) {
      case CURVE, YEARS, SWAP_START, TIMESTAMP ->
          argument instanceof Literal && argument.dataType().equals(DataTypes.NullType);
      case EXERCISE ->
          argument.dataType() instanceof StringType && kind.is(argument, Exercise.EUROPEAN);
      case WEIGHT ->
          function == SqlFunction.VOL_CUBE && argument.equals(Literal$.MODULE$.apply(1.0));
      default -> false;
    };
  }

  private static Expression checked(Parameter parameter, Expression given) {
    Kind kind = parameter.kind;
    DataType target = kind.target(given.dataType());
    String demand = parameter.sqlName() + " must be " + kind.expected + ", but is ";
    if (target == null) {
      throw new IllegalArgumentException(demand + "of type " + given.dataType().sql());
    }
    Expression argument = cast(given, target);
    if (kind == Kind.SOLVER) {
      if (!argument.foldable()) {
        throw new IllegalArgumentException(demand + "not a constant");
      }
      argument = new Literal(argument.eval(null), target);
      if (Exercise.parse(String.valueOf(argument.eval(null))) != null) {
        throw new IllegalArgumentException(
            demand + given.sql() + ". Write exercise => " + given.sql());
      }
      given = argument;
    }
    if (given instanceof Literal literal && literal.value() != null) {
      Object value = argument.eval(null);
      if (value == null || !kind.canBeRight(value)) {
        throw new IllegalArgumentException(demand + given.sql() + hint(parameter, literal));
      }
    }
    return argument;
  }

  private static String hint(Parameter parameter, Literal given) {
    String text = String.valueOf(given.value());
    if (parameter.kind == Kind.CONVENTION && !ConventionText.read(text).problem().isEmpty()) {
      return ". " + ConventionText.read(text).problem();
    }
    boolean isTime =
        Timestamps.NONE != Tenors.parse(text)
            || Timestamps.NONE != IsoTimestamps.parse(text, WallClock.UTC);
    return isTime && parameter.kind == Kind.NUMBER
        ? ". For the years to it, use year_fraction(as_of, " + given.sql() + ")"
        : "";
  }

  /** No cast here can fail. */
  private static Expression cast(Expression given, DataType target) {
    if (given.dataType().equals(target)) {
      return given;
    }
    return given.dataType() instanceof StringType
        ? new TextNumber(given)
        : new Cast(given, target, Option.empty(), EvalMode.LEGACY());
  }

  private static InputParameter declare(Slot slot) {
    Option<Expression> byDefault =
        slot.isRequired() ? Option.empty() : Option.apply(Literal$.MODULE$.apply(slot.byDefault()));
    return new InputParameter(slot.parameter().sqlName(), byDefault);
  }

  private static Expression withLowerCaseName(Expression argument) {
    return argument instanceof NamedArgumentExpression named
        ? new NamedArgumentExpression(named.key().toLowerCase(Locale.ROOT), named.value())
        : argument;
  }

  private static AnalysisException analysisError(String call, String message) {
    return new AnalysisException(
        "DATATYPE_MISMATCH.TYPE_CHECK_FAILURE_WITH_HINT",
        Shim.map(
            Map.of(
                "sqlExpr", '"' + call + '"', "msg", message.replaceFirst("\\.$", ""), "hint", "")));
  }

  /** Scala has no checked exceptions, so Spark's interfaces declare none. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <E extends Exception> E unchecked(Exception e) throws E {
    throw (E) e;
  }
}
