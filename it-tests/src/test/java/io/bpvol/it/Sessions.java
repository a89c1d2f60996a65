package io.bpvol.it;

import io.bpvol.spark.BpVolExtensions;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.adaptive.AdaptiveSparkPlanExec;

final class Sessions {
  static final String OPERATOR = "BpVolColumnar";

  private Sessions() {}

  static SparkSession.Builder plain() {
    return SparkSession.builder()
        .master("local[2]")
        .config("spark.ui.enabled", false)
        .config("spark.sql.session.timeZone", "UTC")
        .config("spark.sql.shuffle.partitions", 2);
  }

  static SparkSession.Builder extended() {
    return plain().config("spark.sql.extensions", BpVolExtensions.class.getName());
  }

  /** The settings under which Spark generates no code. */
  static Map<String, String> interpreted() {
    return Map.of(
        "spark.sql.codegen.wholeStage", "false",
        "spark.sql.codegen.factoryMode", "NO_CODEGEN",
        "spark.bpvol.columnar.enabled", "false");
  }

  /** The settings under which generated code that does not compile fails the query. */
  static Map<String, String> generated() {
    return Map.of(
        "spark.sql.codegen.fallback", "false",
        "spark.sql.codegen.factoryMode", "CODEGEN_ONLY",
        "spark.sql.optimizer.excludedRules",
            "org.apache.spark.sql.catalyst.optimizer.ConvertToLocalRelation");
  }

  static SparkSession with(SparkSession spark, Map<String, String> settings) {
    SparkSession session = spark.newSession();
    settings.forEach(session.conf()::set);
    return session;
  }

  /** The plan that ran. Call it after an action. */
  static String plan(Dataset<Row> query) {
    SparkPlan plan = query.queryExecution().executedPlan();
    return (plan instanceof AdaptiveSparkPlanExec adaptive ? adaptive.executedPlan() : plan)
        .toString();
  }
}
