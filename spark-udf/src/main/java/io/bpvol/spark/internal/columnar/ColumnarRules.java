package io.bpvol.spark.internal.columnar;

import io.bpvol.spark.internal.version.MissingInternal;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.SparkPlan;

/** Hooks the {@link Planner} into Spark. */
public final class ColumnarRules {
  private ColumnarRules() {}

  public static void inject(SparkSessionExtensions extensions) {
    // Adaptive execution calls columnar rules only as it runs, which is too late for EXPLAIN.
    extensions.injectQueryStagePrepRule(session -> rule(session, false));
    extensions.injectColumnar(
        session -> {
          Rule<SparkPlan> rewrite = rule(session, true);
          return new ColumnarRule() {
            @Override
            public Rule<SparkPlan> preColumnarTransitions() {
              return rewrite;
            }
          };
        });
  }

  private static Rule<SparkPlan> rule(SparkSession session, boolean moves) {
    return new Guarded(plan -> Planner.plan(plan, session.sessionState().conf(), moves));
  }

  /** One session's rule. It leaves plans alone on a vendor's Spark that lacks an internal. */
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
