package io.bpvol.spark.internal.overwrite;

import io.bpvol.spark.internal.version.Shim;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.plans.QueryPlan;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.adaptive.AdaptiveSparkPlanExec;
import org.apache.spark.sql.execution.columnar.InMemoryRelation;

/** The scans behind a query, whatever lies between: views, subqueries and caches. */
public final class QueryInputs implements Inputs {
  private final List<Scan> scans = new ArrayList<>();
  private boolean callsBpvol;

  private QueryInputs() {}

  /** Returns the inputs of a query, with all the partitions of each. */
  public static QueryInputs ofAnalyzed(LogicalPlan query) {
    QueryInputs inputs = new QueryInputs();
    inputs.visit(query, false);
    return inputs;
  }

  /** Returns the inputs of a query, without the partitions that its filters skip. */
  static QueryInputs ofOptimized(LogicalPlan query) {
    QueryInputs inputs = new QueryInputs();
    inputs.visit(query, true);
    return inputs;
  }

  @Override
  public Stream<URI> overlapping(Target target) {
    return scans.stream().flatMap(scan -> scan.overlapping(target));
  }

  /** Returns false only if bpvol certainly has no part in the query. */
  boolean mayInvolveBpvol() {
    return callsBpvol || scans.stream().anyMatch(Scan::mayInvolveBpvol);
  }

  static boolean belongsToBpvol(Object part) {
    return part.getClass().getName().startsWith("io.bpvol.");
  }

  private void visit(LogicalPlan node, boolean isOptimized) {
    noteCalls(node);
    Shim.list(node.subqueries()).forEach(subquery -> visit(subquery, isOptimized));
    if (node instanceof InMemoryRelation cache) {
      // Even a full cache reads its input again, once a block is evicted or an executor is lost.
      visitCached(cache.cachedPlan());
    } else if (isOptimized && node instanceof Filter filter && Scan.canPrune(filter.child())) {
      scans.add(new Scan(filter.child(), filter.condition()));
    } else if (node.children().isEmpty()) {
      scans.add(new Scan(node, null));
    } else {
      Shim.list(node.children()).forEach(child -> visit(child, isOptimized));
    }
  }

  /** Spark 3.5 keeps only a cache's physical plan, whose operators link to the optimised one. */
  private void visitCached(SparkPlan node) {
    noteCalls(node);
    if (node instanceof AdaptiveSparkPlanExec adaptive) {
      visitCached(adaptive.inputPlan());
    } else if (node.logicalLink().isDefined()) {
      visit(node.logicalLink().get(), true);
    } else {
      Shim.list(node.children()).forEach(this::visitCached);
    }
  }

  private void noteCalls(QueryPlan<?> node) {
    callsBpvol |=
        belongsToBpvol(node)
            || node.expressions().exists(top -> top.exists(QueryInputs::belongsToBpvol));
  }
}
