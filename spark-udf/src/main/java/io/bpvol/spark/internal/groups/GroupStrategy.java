package io.bpvol.spark.internal.groups;

import io.bpvol.spark.internal.version.FrameShim;
import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.WindowExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.plans.logical.Window;
import org.apache.spark.sql.execution.ProjectExec;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import org.apache.spark.sql.execution.window.WindowExec;
import org.jspecify.annotations.Nullable;

/**
 * Plans a window of {@link GroupResult}s as a {@link PackGroupsExec} and an {@link
 * ApplyGroupsExec}.
 */
final class GroupStrategy extends SparkStrategy {
  private GroupStrategy() {}

  /** Adds the strategy to a session that lacks it. That needs no extension. */
  static void install(SparkSession spark) {
    if (FrameShim.isConnectClient(spark)) {
      return;
    }
    var methods = spark.experimental();
    synchronized (methods) {
      if (!methods.extraStrategies().exists(GroupStrategy.class::isInstance)) {
        List<SparkStrategy> all = new ArrayList<>(Shim.list(methods.extraStrategies()));
        all.add(new GroupStrategy());
        methods.extraStrategies_$eq(Shim.seq(all));
      }
    }
  }

  @Override
  public scala.collection.immutable.List<SparkPlan> apply(LogicalPlan plan) {
    LogicalPlan below = plan instanceof Project project ? project.child() : plan;
    if (!(below instanceof Window window)
        || !window.windowExpressions().exists(each -> resultOf(each) != null)) {
      return Shim.seq(List.of());
    }
    List<NamedExpression> shown =
        plan instanceof Project project
            ? Shim.list(project.projectList())
            : List.copyOf(Shim.list(window.output()));
    return Shim.seq(List.of(planned(window, shown)));
  }

  /** Spark merges adjacent windows that have the same keys, so there may be others beside ours. */
  private SparkPlan planned(Window window, List<NamedExpression> shown) {
    Map<List<Object>, List<NamedExpression>> byCall = new LinkedHashMap<>();
    List<NamedExpression> others = new ArrayList<>();
    for (NamedExpression column : Shim.list(window.windowExpressions())) {
      GroupResult result = resultOf(column);
      (result == null
              ? others
              : byCall.computeIfAbsent(
                  List.of(result.call().function(), result.arguments()), key -> new ArrayList<>()))
          .add(column);
    }
    SparkPlan rows = planLater(window.child());
    if (!others.isEmpty()) {
      rows = new WindowExec(Shim.seq(others), window.partitionSpec(), window.orderSpec(), rows);
    }
    int remaining = byCall.size();
    for (List<NamedExpression> results : byCall.values()) {
      List<NamedExpression> all = new ArrayList<>(Shim.list(rows.output()));
      results.forEach(result -> all.add(result.toAttribute()));
      rows = applied(results, window, --remaining == 0 ? shown : all, rows);
    }
    return rows;
  }

  private static SparkPlan applied(
      List<NamedExpression> columns, Window window, List<NamedExpression> shown, SparkPlan rows) {
    List<GroupResult> results = columns.stream().map(GroupStrategy::resultOf).toList();
    GroupResult any = results.get(0);
    List<Expression> keys = Shim.list(window.partitionSpec());
    InputColumns input = new InputColumns(window.child(), keys);
    List<Expression> arguments = any.arguments().stream().map(input::withoutDuplicates).toList();
    List<NamedExpression> output = shown.stream().map(input::columnWithoutDuplicates).toList();
    List<Attribute> packed = new ArrayList<>();
    List<NamedExpression> derived = new ArrayList<>();
    Predicate<Attribute> isUsed = usedBy(output).or(usedBy(arguments));
    for (Attribute column : Shim.list(rows.output())) {
      if (isUsed.test(column) && !input.isKey(column)) {
        NamedExpression fromKeys = input.fromKeys(column);
        if (fromKeys == null) {
          packed.add(column);
        } else {
          derived.add(fromKeys);
        }
      }
    }
    GroupCall call =
        new GroupCall(
            any.call().function(),
            results.stream().map(result -> result.call().wanted().get(0)).toList(),
            any.call().maxRows());
    return new ProjectExec(
        Shim.seq(output),
        ApplyGroupsExec.of(
            call,
            arguments,
            columns.stream().map(NamedExpression::toAttribute).toList(),
            packed,
            derived,
            PackGroupsExec.of(keys, packed, rows)));
  }

  private static Predicate<Attribute> usedBy(List<?> expressions) {
    return column ->
        expressions.stream().anyMatch(each -> ((Expression) each).references().contains(column));
  }

  private static @Nullable GroupResult resultOf(NamedExpression column) {
    return column instanceof Alias alias
            && alias.child() instanceof WindowExpression window
            && window.windowFunction() instanceof AggregateExpression aggregate
            && aggregate.aggregateFunction() instanceof GroupResult result
        ? result
        : null;
  }
}
