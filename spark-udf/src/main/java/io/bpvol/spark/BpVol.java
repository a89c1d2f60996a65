package io.bpvol.spark;

import io.bpvol.spark.internal.session.Registration;
import io.bpvol.spark.internal.version.SparkVersion;
import org.apache.spark.sql.SparkSession;
import org.slf4j.LoggerFactory;

/**
 * Adds the SQL functions to a session that started without {@link BpVolExtensions}.
 *
 * @since 0.1.0
 */
public final class BpVol {
  private BpVol() {}

  /**
   * Registers each function that the session lacks, as a temporary function. One of the user's own
   * with the same name is replaced, with a warning in the log. They run as generated code: only the
   * extension can add the columnar operator.
   *
   * @param spark a classic session
   * @throws IllegalStateException if this jar is for another Spark, or the session is a Spark
   *     Connect client's
   * @since 0.1.0
   */
  public static void register(SparkSession spark) {
    SparkVersion.requireMatch();
    for (String name : Registration.register(spark)) {
      LoggerFactory.getLogger(BpVol.class)
          .warn(
              "bpvol replaced this session's own function {}. Give yours another name to keep both.",
              name);
    }
  }
}
