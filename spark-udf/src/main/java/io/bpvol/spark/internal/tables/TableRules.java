package io.bpvol.spark.internal.tables;

import io.bpvol.spark.internal.version.Shim;
import java.util.function.Consumer;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.analysis.UnresolvedTableValuedFunction;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedArgumentExpression;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationDef;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.trees.TreePattern;

/**
 * What the extension adds to the table functions. It looks at a whole query, and changes nothing.
 */
public final class TableRules extends Rule<LogicalPlan> {
  private final Consumer<LogicalPlan> visitor;

  private TableRules(Consumer<LogicalPlan> visitor) {
    this.visitor = visitor;
  }

  public static void inject(SparkSessionExtensions extensions) {
    extensions.injectResolutionRule(session -> new TableRules(TableRules::noteDefinition));
    extensions.injectPostHocResolutionRule(session -> new TableRules(TableRules::rejectColumns));
  }

  @Override
  public LogicalPlan apply(LogicalPlan query) {
    if (query.containsPattern(TreePattern.UNRESOLVED_TABLE_VALUED_FUNCTION())) {
      visit(query);
    }
    return query;
  }

  private void visit(LogicalPlan node) {
    visitor.accept(node);
    Shim.list(node.children()).forEach(this::visit);
  }

  private static void noteDefinition(LogicalPlan node) {
    if (node instanceof CTERelationDef definition && definition.resolved()) {
      CommonTables.remember(definition);
    }
  }

  /** Spark would only say that it finds no such column, though the table has it. */
  private static void rejectColumns(LogicalPlan node) {
    for (TableFunction function : TableFunction.values()) {
      if (node instanceof UnresolvedTableValuedFunction call
          && call.name().last().equalsIgnoreCase(function.sqlName())) {
        for (Expression argument : Shim.list(call.functionArgs())) {
          if (argument instanceof NamedArgumentExpression option
              && option.exists(UnresolvedAttribute.class::isInstance)) {
            throw TableCall.error(function, TableCall.notConstant(option));
          }
        }
      }
    }
  }
}
