package io.bpvol.spark.internal.groups;

import io.bpvol.spark.internal.columns.Calls;
import io.bpvol.spark.internal.version.Shim;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.PlanExpression;
import org.apache.spark.sql.catalyst.expressions.UserDefinedExpression;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.jspecify.annotations.Nullable;

/**
 * Finds the columns that need not be shuffled for each row: those that are another column under a
 * second name, and those that follow from the keys, as the time to expiry follows from two dates.
 */
final class InputColumns {
  /** A definition may use another twice, so writing them all out could take exponential time. */
  private static final int MAX_NODES = 500;

  /** What the projections beneath the operator compute. */
  private final Map<ExprId, Expression> definitions = new HashMap<>();

  private final Map<ExprId, Attribute> byOrigin = new HashMap<>();
  private final List<Expression> keys;

  /** A key represents its duplicates, since it is not stored for each row. */
  InputColumns(LogicalPlan rows, List<Expression> keys) {
    this.keys = keys;
    for (LogicalPlan plan = rows;
        plan instanceof Project || plan instanceof Filter;
        plan = plan.children().head()) {
      for (Expression column : Shim.list(plan.expressions())) {
        if (column instanceof Alias alias && isRepeatable(alias)) {
          definitions.put(alias.exprId(), alias.child());
        }
      }
    }
    Stream.concat(keys.stream(), Shim.list(rows.output()).stream())
        .filter(Attribute.class::isInstance)
        .map(Attribute.class::cast)
        .forEach(column -> byOrigin.putIfAbsent(origin(column), column));
  }

  /** Returns an expression in which each column has one name. */
  Expression withoutDuplicates(Expression expression) {
    return expression instanceof Attribute column
        ? representative(column)
        : expression.mapChildren(this::withoutDuplicates);
  }

  /** Does the same for a column of a projection, which keeps its name and its id. */
  NamedExpression columnWithoutDuplicates(NamedExpression column) {
    NamedExpression changed = (NamedExpression) withoutDuplicates((Expression) column);
    return changed.exprId().equals(column.exprId())
        ? column instanceof Attribute ? column : changed
        : GroupExec.alias((Expression) changed, column);
  }

  boolean isKey(Attribute column) {
    return keys.stream().anyMatch(column::semanticEquals);
  }

  /** Returns a column as a function of the keys; null if it depends on more. */
  @Nullable NamedExpression fromKeys(Attribute column) {
    return nodesLeft(column, MAX_NODES) >= 0 ? GroupExec.alias(inKeys(column), column) : null;
  }

  /**
   * Returns what {@link #inKeys} would leave of some nodes; less than 0 if it needs more than the
   * keys.
   */
  private int nodesLeft(Expression expression, int nodes) {
    if (expression instanceof Attribute column && !isKey(representative(column))) {
      Expression definition = definitions.get(column.exprId());
      return definition == null ? -1 : nodesLeft(definition, nodes);
    }
    int left = nodes - 1;
    for (Expression part : Shim.list(expression.children())) {
      left = left < 0 ? left : nodesLeft(part, left);
    }
    return left;
  }

  private Expression inKeys(Expression expression) {
    if (!(expression instanceof Attribute column)) {
      return expression.mapChildren(this::inKeys);
    }
    Expression definition = definitions.get(column.exprId());
    return definition == null || isKey(representative(column))
        ? representative(column)
        : inKeys(definition);
  }

  private Attribute representative(Attribute column) {
    return byOrigin.getOrDefault(origin(column), column);
  }

  private ExprId origin(Attribute column) {
    return definitions.get(column.exprId()) instanceof Attribute source
        ? origin(source)
        : column.exprId();
  }

  /** Users' functions are left alone, since many that claim to be deterministic are not. */
  private static boolean isRepeatable(Expression expression) {
    return expression.deterministic()
        && !expression.exists(
            part ->
                part instanceof PlanExpression
                    || part instanceof UserDefinedExpression
                    || (part instanceof Literal constant
                        && constant.value() instanceof Calls.RowCounter));
  }
}
