package io.bpvol.files.internal.source;

import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlanJson;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.spark.internal.version.FrameShim;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.UnresolvedHint;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.trees.TreePattern;
import scala.runtime.AbstractPartialFunction;

/**
 * Resolves {@code quotes.hint("bpvol", planJson).select(noColumn)} to the quotes with their vols. A
 * Spark Connect client sends its whole query again for each action, and this way the server keeps
 * nothing for it. The name that is no column keeps Spark from taking the hint for its input before
 * this rule has run.
 */
public final class VolsHint extends Rule<LogicalPlan> {
  private static final String NAME = "bpvol";

  private final SparkSession session;

  /** The extension calls this by reflection, since its jar also works without this one. */
  public VolsHint(SparkSession session) {
    this.session = session;
  }

  /** Returns the hint's parameters: a plan, and then each option's name and value. */
  static String[] parameters(Plan plan, Request request) {
    List<String> parameters =
        new ArrayList<>(List.of(PlanJson.write(plan), Setting.TRUST_PLAN.toString(), "true"));
    for (String option :
        List.of(
            Request.MATURITIES, Request.DELTAS, Request.OFFSETS, Request.CUBES, Request.LOCAL)) {
      if (request.own().containsKey(option)) {
        parameters.addAll(List.of(option, request.own().get(option)));
      }
    }
    return parameters.toArray(String[]::new);
  }

  static boolean isKnownTo(SparkSession session) {
    return session
        .sessionState()
        .analyzer()
        .extendedResolutionRules()
        .exists(VolsHint.class::isInstance);
  }

  @Override
  public LogicalPlan apply(LogicalPlan query) {
    if (!query.containsPattern(TreePattern.UNRESOLVED_HINT())) {
      return query;
    }
    return query.resolveOperatorsUp(
        new AbstractPartialFunction<>() {
          @Override
          public boolean isDefinedAt(LogicalPlan node) {
            return node instanceof Project select
                && select.child() instanceof UnresolvedHint hint
                && hint.name().equals(NAME)
                && hint.parameters().size() % 2 == 1
                && hint.child().resolved();
          }

          @Override
          public LogicalPlan apply(LogicalPlan node) {
            return vols((UnresolvedHint) ((Project) node).child());
          }
        });
  }

  private LogicalPlan vols(UnresolvedHint hint) {
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                Setting.PLAN.toString(),
                "from inspect",
                Request.PLAN_TEXT,
                hint.parameters().head().toString(),
                Request.NOTES,
                "true"));
    for (int i = 1; i < hint.parameters().size(); i += 2) {
      options.put(hint.parameters().apply(i).toString(), hint.parameters().apply(i + 1).toString());
    }
    Dataset<Row> quotes = FrameShim.frame(session, hint.child());
    LogicalPlan vols =
        Load.run(session, options, load -> load.rows(quotes)).queryExecution().analyzed();
    // A new node takes over the replaced one's tags, by which the client names its columns.
    return new Project(Shim.seq(List.<NamedExpression>copyOf(Shim.list(vols.output()))), vols);
  }
}
