package io.bpvol.spark.internal.tables;

import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.AnalysisHelper$;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationDef;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationRef;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias$;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.runtime.AbstractPartialFunction;

/**
 * Lets a table argument refer to the tables of a {@code WITH} clause. Spark hands a function only
 * the reference, which cannot be run or checked alone. So a stand-in takes its place while the
 * reader builds its query: the definition if the extension has seen it, and else an empty table.
 */
final class CommonTables {
  private static final int MAX_DEFINITIONS = 256;

  /** By their ids, which are unique in the JVM. Only those of the latest queries are needed. */
  private static final Map<Long, LogicalPlan> DEFINITIONS =
      Collections.synchronizedMap(
          new LinkedHashMap<>() {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Long, LogicalPlan> eldest) {
              return size() > MAX_DEFINITIONS;
            }
          });

  private final Map<String, CTERelationRef> references = new HashMap<>();
  private boolean lacksRows;

  static void remember(CTERelationDef definition) {
    DEFINITIONS.put(definition.id(), definition.child());
  }

  /** Returns a table with a stand-in for each reference that it does not define itself. */
  LogicalPlan replaced(LogicalPlan table) {
    return transformed(
        table,
        node ->
            node instanceof CTERelationRef reference && !defines(table, reference)
                ? standIn(reference)
                : null);
  }

  /** Returns a query with the references back in the place of their stand-ins. */
  LogicalPlan restored(LogicalPlan query) {
    return references.isEmpty()
        ? query
        : transformed(
            query,
            node -> {
              CTERelationRef reference =
                  node instanceof SubqueryAlias standIn ? references.get(standIn.alias()) : null;
              return reference == null ? null : renamed(reference.newInstance(), node);
            });
  }

  void requireRowsUnless(boolean needsNone) {
    if (lacksRows && !needsNone) {
      throw new IllegalArgumentException(
          "Without bpvol's extension, the rows of a WITH clause cannot be sampled. Give the option plan, make the table a temporary view, or set spark.sql.extensions=io.bpvol.spark.BpVolExtensions.");
    }
  }

  private static boolean defines(LogicalPlan table, CTERelationRef reference) {
    return table.exists(node -> node instanceof CTERelationDef own && own.id() == reference.cteId())
        || table.subqueriesAll().exists(subquery -> defines(subquery, reference));
  }

  private LogicalPlan standIn(CTERelationRef reference) {
    String name = "bpvol_with_" + reference.cteId();
    references.put(name, reference);
    LogicalPlan definition = DEFINITIONS.get(reference.cteId());
    lacksRows |= definition == null;
    LogicalPlan rows =
        definition != null
            ? replaced(definition)
            : LocalRelation.fromExternalRows(reference.newInstance().output(), Shim.seq(List.of()));
    return SubqueryAlias$.MODULE$.apply(name, renamed(rows, reference));
  }

  /** Returns some rows under the names and ids of another plan's columns. */
  private static LogicalPlan renamed(LogicalPlan rows, LogicalPlan model) {
    List<NamedExpression> columns = new ArrayList<>();
    for (Attribute column : Shim.list(model.output())) {
      Attribute own = rows.output().apply(columns.size());
      columns.add(
          own.exprId().equals(column.exprId())
              ? own
              : new Alias(
                  own,
                  column.name(),
                  column.exprId(),
                  Shim.seq(List.of()),
                  Option.empty(),
                  Shim.seq(List.of())));
    }
    return new Project(Shim.seq(columns), rows);
  }

  /** The analyzer forbids the usual transforms while it runs, unless they are declared. */
  private static LogicalPlan transformed(
      LogicalPlan plan, Function<LogicalPlan, @Nullable LogicalPlan> change) {
    return AnalysisHelper$.MODULE$.allowInvokingTransformsInAnalyzer(
        () ->
            plan.transformUpWithSubqueries(
                new AbstractPartialFunction<>() {
                  @Override
                  public boolean isDefinedAt(LogicalPlan node) {
                    return node instanceof CTERelationRef || node instanceof SubqueryAlias;
                  }

                  @Override
                  public LogicalPlan apply(LogicalPlan node) {
                    LogicalPlan changed = change.apply(node);
                    return changed == null ? node : changed;
                  }
                }));
  }
}
