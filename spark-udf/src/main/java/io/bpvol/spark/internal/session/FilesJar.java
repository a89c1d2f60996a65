package io.bpvol.spark.internal.session;

import java.lang.reflect.Constructor;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;

/** Adds the analyzer's rule of the jar bpvol-files, where that jar is there. */
final class FilesJar {
  private static final String RULE = "io.bpvol.files.internal.source.VolsHint";

  private FilesJar() {}

  static void inject(SparkSessionExtensions extensions) {
    try {
      Constructor<?> rule = Class.forName(RULE).getConstructor(SparkSession.class);
      extensions.injectResolutionRule(session -> create(rule, session));
    } catch (ReflectiveOperationException | LinkageError absent) {
      // The functions need no such rule.
    }
  }

  @SuppressWarnings("unchecked")
  private static Rule<LogicalPlan> create(Constructor<?> rule, SparkSession session) {
    try {
      return (Rule<LogicalPlan>) rule.newInstance(session);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot create " + RULE, e);
    }
  }
}
