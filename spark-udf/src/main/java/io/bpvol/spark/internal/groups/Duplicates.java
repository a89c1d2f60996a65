package io.bpvol.spark.internal.groups;

import io.bpvol.spark.internal.version.Shim;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import scala.Option;

/** Finds the columns that are one column under several names, so that it is shuffled only once. */
final class Duplicates {
  private final Map<ExprId, Attribute> representatives = new HashMap<>();

  /** A key represents its duplicates, since it is not stored for each row. */
  Duplicates(LogicalPlan rows, List<Expression> keys) {
    Map<ExprId, Attribute> byOrigin = new HashMap<>();
    Stream.concat(keys.stream(), Shim.list(rows.output()).stream())
        .filter(Attribute.class::isInstance)
        .map(Attribute.class::cast)
        .forEach(
            column ->
                representatives.putIfAbsent(
                    column.exprId(),
                    byOrigin.computeIfAbsent(origin(column.exprId(), rows), id -> column)));
  }

  Expression removedFrom(Expression expression) {
    return expression instanceof Attribute column
        ? representatives.getOrDefault(column.exprId(), column)
        : expression.mapChildren(this::removedFrom);
  }

  /** Does the same for a column of a projection, which keeps its name and its id. */
  NamedExpression removedFromColumn(NamedExpression column) {
    NamedExpression changed = (NamedExpression) removedFrom((Expression) column);
    return changed.exprId().equals(column.exprId())
        ? column instanceof Attribute ? column : changed
        : new Alias(
            (Expression) changed,
            column.name(),
            column.exprId(),
            column.qualifier(),
            Option.apply(column.metadata()),
            Shim.seq(List.of()));
  }

  private static ExprId origin(ExprId id, LogicalPlan rows) {
    if (rows instanceof Filter filter) {
      return origin(id, filter.child());
    }
    if (rows instanceof Project project) {
      for (NamedExpression column : Shim.list(project.projectList())) {
        if (column.exprId().equals(id)
            && (column instanceof Alias alias ? alias.child() : column)
                instanceof Attribute source) {
          return origin(source.exprId(), project.child());
        }
      }
    }
    return id;
  }
}
