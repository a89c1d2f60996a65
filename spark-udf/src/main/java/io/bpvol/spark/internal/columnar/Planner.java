package io.bpvol.spark.internal.columnar;

import io.bpvol.spark.internal.catalog.Kind;
import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.columnar.forms.BatchForms;
import io.bpvol.spark.internal.expressions.ScalarCall;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Coalesce;
import org.apache.spark.sql.catalyst.expressions.ConditionalExpression;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetStructField;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.Complete$;
import org.apache.spark.sql.catalyst.expressions.aggregate.Partial$;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.aggregate.BaseAggregateExec;
import org.apache.spark.sql.execution.aggregate.HashAggregateExec;
import org.apache.spark.sql.execution.exchange.Exchange;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** Moves calls from a projection or an aggregate into a {@link BpVolColumnarExec} below it. */
final class Planner {
  private static final String COLUMNAR = "columnar";

  /** EXPLAIN says of these where they run. */
  private static final Set<SqlFunction> NOTED =
      Set.of(SqlFunction.BP_VOL, SqlFunction.NORMAL_VOL, SqlFunction.BP_VOL_STATUS);

  private final SparkPlan node;
  private final Route route;

  /** Why the session has no use for the operator; null if it has. */
  private final @Nullable String whyOff;

  /** False to do no more than note on each call what would become of it. */
  private final boolean moves;

  /** By canonical form, so that a repeated call is evaluated once. */
  private final Map<Expression, Alias> moved = new LinkedHashMap<>();

  private Planner(SparkPlan node, @Nullable String whyOff, boolean moves) {
    this.node = node;
    this.route = Route.from(node.children().head());
    this.whyOff = whyOff;
    this.moves = moves;
  }

  /** From the bottom up: a higher node's operator may stand on a lower one's. */
  static SparkPlan plan(SparkPlan plan, @Nullable String whyOff, boolean moves) {
    SparkPlan node = withoutUnusedInput(plan).mapChildren(child -> plan(child, whyOff, moves));
    boolean evaluates =
        !(node.children().isEmpty()
            || node instanceof Exchange
            || node instanceof BpVolColumnarExec);
    return evaluates && node.expressions().exists(each -> each.exists(ScalarCall.class::isInstance))
        ? new Planner(node, whyOff, moves).planNode()
        : node;
  }

  /**
   * Generated code skips a column that the next projection ignores, but a batch would compute it.
   */
  private static SparkPlan withoutUnusedInput(SparkPlan plan) {
    if (!(plan instanceof ProjectExec upper && upper.child() instanceof ProjectExec lower)
        || lower.outputSet().subsetOf(upper.references())) {
      return plan;
    }
    List<NamedExpression> used =
        Shim.list(lower.projectList()).stream().filter(upper.references()::contains).toList();
    SparkPlan pruned = new ProjectExec(Shim.seq(used), lower.child());
    pruned.copyTagsFrom(lower);
    return upper.withNewChildren(Shim.seq(List.of(pruned)));
  }

  private SparkPlan planNode() {
    SparkPlan planned =
        node.mapExpressions(
            expression -> seesInputRows(expression) ? visit(expression, false) : expression);
    if (moved.isEmpty()) {
      return planned;
    }
    SparkPlan child =
        route.with(List.copyOf(moved.values()), Route.references(Shim.list(planned.expressions())));
    SparkPlan result = planned.withNewChildren(Shim.seq(List.of(child)));
    result.copyTagsFrom(node);
    return result;
  }

  /** An aggregate's other expressions see its keys and buffers, though the columns' names match. */
  private boolean seesInputRows(Expression expression) {
    return !(node instanceof BaseAggregateExec)
        || (expression instanceof AggregateExpression aggregate
            && (aggregate.mode().equals(Partial$.MODULE$)
                || aggregate.mode().equals(Complete$.MODULE$)));
  }

  private Expression visit(Expression expression, boolean conditional) {
    if (expression instanceof Coalesce rerun
        && rerun.children().head() instanceof Attribute column
        && isFromOperator(column)
        && BatchForms.canFail(rerun)) {
      return rerun;
    }
    if (expression instanceof ScalarCall call) {
      return visitCall(call, conditional);
    }
    if (expression instanceof GetStructField field
        && field.child() instanceof ScalarCall
        && obstacle(field, conditional) == null) {
      return move(field);
    }
    return expression.mapChildren(
        child ->
            visit(
                child,
                conditional
                    || (expression instanceof ConditionalExpression choice
                        && !choice.alwaysEvaluatedInputs().contains(child))));
  }

  private Expression visitCall(ScalarCall call, boolean conditional) {
    String obstacle = obstacle(call, conditional);
    if (obstacle == null) {
      return move(call);
    }
    List<Expression> arguments = new ArrayList<>();
    for (Expression argument : call.arguments()) {
      boolean isWords =
          call.function().kind(arguments.size()) == Kind.OPTION_TYPE
              && argument instanceof Attribute
              && argument.dataType().equals(DataTypes.StringType);
      arguments.add(
          isWords
                  && !isFromOperator((Attribute) argument)
                  && obstacle(argument, conditional) == null
              ? move(argument)
              : visit(argument, conditional));
    }
    return noted(call, "row by row: " + obstacle).withNewChildren(Shim.seq(arguments));
  }

  /** Whether an earlier run of the rule made this column: the rule must change nothing twice. */
  private boolean isFromOperator(Attribute column) {
    return route.source() instanceof BpVolColumnarExec operator
        && !operator.children().head().outputSet().contains(column);
  }

  private Expression move(Expression expression) {
    Expression marked = markedColumnar(expression);
    if (!moves) {
      return marked;
    }
    Attribute column =
        moved.computeIfAbsent(expression.canonicalized(), key -> alias(marked)).toAttribute();
    // The operator never throws. The call reruns on a NULL, so only rows that count can fail.
    return BatchForms.canFail(expression)
        ? new Coalesce(Shim.seq(List.of(column, marked)))
        : column;
  }

  /** Why generated code keeps an expression; null if it need not. */
  private @Nullable String obstacle(Expression expression, boolean conditional) {
    SparkPlan source = route.source();
    if (whyOff != null) {
      return whyOff;
    }
    if (!(node instanceof ProjectExec || node instanceof HashAggregateExec)) {
      return "it is not in a projection or a hash aggregate";
    }
    if (!source.supportsColumnar()) {
      return "its input, " + source.nodeName().strip() + ", gives rows and not batches";
    }
    if (conditional) {
      return "it is in a branch that rows may skip";
    }
    if (expression instanceof ScalarCall call && BatchForms.hasOtherSolver(call)) {
      return "only the fast solver has a batch form";
    }
    if (!expression.references().subsetOf(source.outputSet())) {
      return "an argument comes from a join's other side, or from an earlier step";
    }
    boolean hasForm =
        !(expression.dataType() instanceof StructType)
            && !(route.dropsRows() && BatchForms.isExpensive(expression))
            && new BatchForms(Shim.list(source.output())).vector(expression) != null;
    return hasForm ? null : "an argument is computed in a way that has no batch form";
  }

  private static Expression markedColumnar(Expression expression) {
    return noted(expression.mapChildren(Planner::markedColumnar), COLUMNAR);
  }

  private static Expression noted(Expression expression, String note) {
    return expression instanceof ScalarCall call && NOTED.contains(call.function())
        ? call.withNote(note)
        : expression;
  }

  private static Alias alias(Expression expression) {
    var none = Shim.seq(List.<String>of());
    String name = expression instanceof Attribute column ? column.name() : expression.prettyName();
    // A column that a filter has cleared of NULLs still has them below it.
    Expression child =
        expression instanceof Attribute column ? column.withNullability(true) : expression;
    return new Alias(child, name, NamedExpression.newExprId(), none, Option.empty(), none);
  }
}
