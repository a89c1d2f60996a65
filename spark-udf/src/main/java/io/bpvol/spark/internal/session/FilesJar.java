package io.bpvol.spark.internal.session;

import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;

/** Adds the analyzer's rule of the jar bpvol-files, where that jar is there. */
final class FilesJar {
  private static final String HINT = "io.bpvol.files.internal.source.VolsHint";

  private FilesJar() {}

  static void inject(SparkSessionExtensions extensions) {
    find(HINT).ifPresent(rule -> extensions.injectResolutionRule(session -> create(rule, session)));
  }

  private static Optional<Class<?>> find(String name) {
    try {
      return Optional.of(Class.forName(name));
    } catch (ClassNotFoundException | LinkageError absent) {
      return Optional.empty();
    }
  }

  @SuppressWarnings("unchecked")
  private static Rule<LogicalPlan> create(Class<?> rule, SparkSession session) {
    try {
      return (Rule<LogicalPlan>) rule.getConstructor(SparkSession.class).newInstance(session);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot create " + rule.getName(), e);
    }
  }
}
