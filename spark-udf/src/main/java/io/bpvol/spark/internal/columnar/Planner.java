package io.bpvol.spark.internal.columnar;

import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.expressions.ScalarCall;
import io.bpvol.spark.internal.session.Settings;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Coalesce;
import org.apache.spark.sql.catalyst.expressions.ConditionalExpression;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.aggregate.HashAggregateExec;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** Moves inversions from a projection or an aggregate into a {@link BpVolColumnarExec} below it. */
final class Planner {
  private final SparkPlan node;

  /** By the call's canonical form, so that a repeated call is inverted once. */
  private final Map<Expression, Alias> moved = new LinkedHashMap<>();

  private Planner(SparkPlan node) {
    this.node = node;
  }

  static SparkPlan rewrite(SparkPlan plan) {
    SparkPlan node = plan.mapChildren(Planner::rewrite);
    return node instanceof BpVolColumnarExec ? node : new Planner(node).rewriteNode();
  }

  /** Only notes on each call what {@link #rewrite} will do with it. */
  static SparkPlan annotate(SparkPlan plan) {
    Shim.list(plan.children()).forEach(Planner::annotate);
    Planner planner = new Planner(plan);
    Shim.list(plan.expressions())
        .forEach(expression -> planner.visit(expression, false, call -> call));
    return plan;
  }

  private SparkPlan rewriteNode() {
    if (!(node instanceof ProjectExec || node instanceof HashAggregateExec)) {
      Shim.list(node.expressions()).forEach(expression -> visit(expression, false, call -> call));
      return node;
    }
    SparkPlan rewritten = node.mapExpressions(expression -> visit(expression, false, this::move));
    if (moved.isEmpty()) {
      return node;
    }
    var operator =
        new BpVolColumnarExec(Shim.seq(new ArrayList<>(moved.values())), node.children().head());
    operator.requireLinkable();
    SparkPlan result = rewritten.withNewChildren(Shim.seq(List.of(operator)));
    result.copyTagsFrom(node);
    return result;
  }

  private Expression visit(
      Expression expression, boolean conditional, UnaryOperator<Expression> take) {
    if (expression instanceof ScalarCall call && isInversion(call)) {
      String obstacle = obstacle(call, conditional);
      if (!"".equals(obstacle)) {
        call.explain(obstacle == null ? "columnar" : "row by row: " + obstacle);
      }
      if (obstacle == null) {
        return take.apply(call);
      }
    }
    return expression.mapChildren(
        child ->
            visit(
                child,
                conditional
                    || (expression instanceof ConditionalExpression choice
                        && !choice.alwaysEvaluatedInputs().contains(child)),
                take));
  }

  private Expression move(Expression call) {
    Alias alias = moved.computeIfAbsent(call.canonicalized(), key -> alias(call));
    // The operator never throws. The call runs again on a NULL, so it fails only for rows that
    // count.
    return ((ScalarCall) call).canFail()
        ? new Coalesce(Shim.seq(List.of(alias.toAttribute(), call)))
        : alias.toAttribute();
  }

  /** Why generated code keeps the call; "" if there is nothing to say; null if it need not. */
  private @Nullable String obstacle(ScalarCall call, boolean conditional) {
    if (node.children().size() != 1) {
      return "it is not in a projection or an aggregate";
    }
    SparkPlan child = node.children().head();
    // A final aggregate only names the call.
    if (!call.references().subsetOf(child.outputSet())) {
      return "";
    }
    if (!Settings.COLUMNAR.isOn()) {
      return Settings.COLUMNAR.key + " is false";
    }
    if (!(node instanceof ProjectExec || node instanceof HashAggregateExec)) {
      return "it is not in a projection or a hash aggregate";
    }
    if (!child.supportsColumnar()) {
      return "its input, " + child.nodeName().strip() + ", gives rows and not batches";
    }
    if (conditional) {
      return "it is in a branch that rows may skip";
    }
    return BatchCall.obstacle(call);
  }

  private static boolean isInversion(ScalarCall call) {
    return call.function() == SqlFunction.BP_VOL || call.function() == SqlFunction.NORMAL_VOL;
  }

  private static Alias alias(Expression call) {
    var none = Shim.seq(List.<String>of());
    return new Alias(
        call, call.prettyName(), NamedExpression.newExprId(), none, Option.empty(), none);
  }
}
