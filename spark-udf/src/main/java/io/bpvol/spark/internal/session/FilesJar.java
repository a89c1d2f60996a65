package io.bpvol.spark.internal.session;

import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;

/** Adds the rules of the jar bpvol-files, where that jar is there. The functions need none. */
final class FilesJar {
  private static final String HINT = "io.bpvol.files.internal.source.VolsHint";
  private static final String GUARD = "io.bpvol.files.internal.overwrite.OverwriteGuard";

  private FilesJar() {}

  static void inject(SparkSessionExtensions extensions) {
    find(HINT).ifPresent(rule -> extensions.injectResolutionRule(session -> create(rule, session)));
    // By then the filters stand next to their scans, and show which partitions are read.
    find(GUARD).ifPresent(rule -> extensions.injectPreCBORule(session -> create(rule, session)));
  }

  static void register(SparkSession spark) {
    for (Class<?> guard : find(GUARD).stream().toList()) {
      try {
        guard.getMethod("install", SparkSession.class).invoke(null, spark);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("Cannot install " + GUARD, e);
      }
    }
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
