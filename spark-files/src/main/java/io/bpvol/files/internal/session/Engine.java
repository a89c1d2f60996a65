package io.bpvol.files.internal.session;

import io.bpvol.spark.BpVol;
import java.io.IOException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.classic.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * The Spark that reads one input: a session of its own, set so that a file gives the same vols
 * whatever the caller's settings are. It starts when it is first asked for.
 */
public final class Engine {
  /** Gives a session that nobody else uses. */
  public interface Starter {
    SparkSession start() throws IOException;
  }

  private final Starter starter;
  private final boolean isEmbedded;
  private @Nullable SparkSession session;

  public Engine(Starter starter, boolean isEmbedded) {
    this.starter = starter;
    this.isEmbedded = isEmbedded;
  }

  public SparkSession spark() throws IOException {
    if (session == null) {
      session = starter.start();
      configure(session.conf());
      BpVol.register(session);
    }
    return session;
  }

  public JavaSparkContext context() throws IOException {
    return JavaSparkContext.fromSparkContext(spark().sparkContext());
  }

  /** Whether tasks run in this JVM. */
  public boolean isEmbedded() {
    return isEmbedded;
  }

  private static void configure(RuntimeConfig conf) {
    // A division by zero or a failed cast in a flag's expression makes one row missing, no more.
    conf.set("spark.sql.ansi.enabled", false);
    conf.set("spark.sql.caseSensitive", false);
    conf.set("spark.sql.session.timeZone", "UTC");
    conf.set("spark.sql.parquet.inferTimestampNTZ.enabled", true);
    // pandas writes nanoseconds, which Spark otherwise refuses.
    conf.set("spark.sql.legacy.parquet.nanosAsLong", true);
  }
}
