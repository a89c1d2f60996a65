package io.bpvol.spark.internal.columnar;

import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.optimizer.BuildLeft$;
import org.apache.spark.sql.execution.FilterExec;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.joins.BroadcastHashJoinExec;

/**
 * The way down from a node to a source of batches, through filters, projections and the streamed
 * side of broadcast joins. None of them moves a row, and a scan has decoded even the rows that they
 * drop, which costs several times as much as a vol.
 *
 * @param passed from the top
 * @param source where the way ends, whether or not it gives batches
 */
record Route(List<SparkPlan> passed, SparkPlan source) {
  static Route from(SparkPlan child) {
    List<SparkPlan> passed = new ArrayList<>();
    SparkPlan node = child;
    while (!node.supportsColumnar()
        && (node instanceof FilterExec
            || node instanceof ProjectExec
            || node instanceof BroadcastHashJoinExec)) {
      passed.add(node);
      node = node.children().apply(streamedSide(node));
    }
    return new Route(passed, node);
  }

  boolean dropsRows() {
    return passed.stream().anyMatch(node -> !(node instanceof ProjectExec));
  }

  /** The way again, with an operator at its foot whose columns come up beside the needed ones. */
  SparkPlan with(List<Alias> calls, Set<ExprId> needed) {
    if (passed.isEmpty()) {
      List<Attribute> kept =
          Shim.list(source.output()).stream()
              .filter(column -> needed.contains(column.exprId()))
              .toList();
      var operator = new BpVolColumnarExec(Shim.seq(calls), Shim.seq(kept), source);
      operator.requireLinkable();
      return operator;
    }
    SparkPlan node = passed.get(0);
    Route rest = new Route(passed.subList(1, passed.size()), source);
    if (node instanceof ProjectExec project) {
      List<NamedExpression> columns = new ArrayList<>(Shim.list(project.projectList()));
      columns.removeIf(column -> column instanceof Attribute && !needed.contains(column.exprId()));
      Set<ExprId> used = references(columns);
      calls.forEach(call -> columns.add(call.toAttribute()));
      SparkPlan copy = new ProjectExec(Shim.seq(columns), rest.with(calls, used));
      copy.copyTagsFrom(node);
      return copy;
    }
    Set<ExprId> used = references(Shim.list(node.expressions()));
    used.addAll(needed);
    List<SparkPlan> children = new ArrayList<>(Shim.list(node.children()));
    children.set(streamedSide(node), rest.with(calls, used));
    return node.withNewChildren(Shim.seq(children));
  }

  static Set<ExprId> references(List<?> expressions) {
    return expressions.stream()
        .flatMap(each -> Shim.list(((Expression) each).references().toSeq()).stream())
        .map(Attribute::exprId)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static int streamedSide(SparkPlan node) {
    return node instanceof BroadcastHashJoinExec join && join.buildSide().equals(BuildLeft$.MODULE$)
        ? 1
        : 0;
  }
}
