package io.bpvol.spark.internal.columnar;

import io.bpvol.spark.internal.version.MissingInternal;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.SparkPlan;

/** Hooks the {@link Planner} into Spark. */
public final class ColumnarRules {
  private ColumnarRules() {}

  public static void inject(SparkSessionExtensions extensions) {
    Rule<SparkPlan> rewrite = new Guarded(Planner::rewrite);
    // Adaptive execution calls columnar rules only as it runs, which is too late for EXPLAIN.
    Rule<SparkPlan> annotate = new Guarded(Planner::annotate);
    extensions.injectQueryStagePrepRule(session -> annotate);
    extensions.injectColumnar(
        session ->
            new ColumnarRule() {
              @Override
              public Rule<SparkPlan> preColumnarTransitions() {
                return rewrite;
              }
            });
  }

  /** Leaves plans alone on a vendor's Spark that lacks an internal which the rule needs. */
  public static final class Guarded extends Rule<SparkPlan> {
    private final UnaryOperator<SparkPlan> rule;
    private volatile boolean broken;

    public Guarded(UnaryOperator<SparkPlan> rule) {
      this.rule = rule;
    }

    @Override
    public SparkPlan apply(SparkPlan plan) {
      try {
        return broken ? plan : rule.apply(plan);
      } catch (LinkageError e) {
        broken = true;
        MissingInternal.warn(e);
        return plan;
      }
    }
  }
}
