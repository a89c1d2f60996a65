package io.bpvol.spark.internal.columnar;

import io.bpvol.spark.internal.session.Settings;
import io.bpvol.spark.internal.version.MissingInternal;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.ColumnarRule;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.internal.SessionState;
import org.jspecify.annotations.Nullable;

/** Hooks the {@link Planner} into Spark. */
public final class ColumnarRules {
  private ColumnarRules() {}

  public static void inject(SparkSessionExtensions extensions) {
    // Adaptive execution calls columnar rules only as it runs, which is too late for EXPLAIN.
    extensions.injectQueryStagePrepRule(session -> rule(session, false));
    extensions.injectColumnar(session -> new BeforeTransitions(rule(session, true)));
  }

  private static Rule<SparkPlan> rule(SparkSession session, boolean moves) {
    return new Guarded(plan -> Planner.plan(plan, whyOff(session.sessionState()), moves));
  }

  /**
   * A native engine, such as Comet, swaps the operators around ours for its own, before or after
   * our rule runs, and those read only its own vectors.
   */
  private static @Nullable String whyOff(SessionState state) {
    if (!Settings.COLUMNAR.isOn(state.conf())) {
      return Settings.COLUMNAR.key + " is false";
    }
    boolean isAlone = state.columnarRules().forall(BeforeTransitions.class::isInstance);
    return isAlone ? null : "another extension runs this session's batches";
  }

  private static final class BeforeTransitions extends ColumnarRule {
    private final Rule<SparkPlan> rewrite;

    BeforeTransitions(Rule<SparkPlan> rewrite) {
      this.rewrite = rewrite;
    }

    @Override
    public Rule<SparkPlan> preColumnarTransitions() {
      return rewrite;
    }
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
