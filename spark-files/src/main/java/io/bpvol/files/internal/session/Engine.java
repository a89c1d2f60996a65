package io.bpvol.files.internal.session;

import io.bpvol.spark.internal.session.Registration;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.RuntimeConfig;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.internal.SQLConf;
import org.jspecify.annotations.Nullable;

/**
 * The Spark that reads one input: a session of its own, set so that a file gives the same vols
 * whatever the caller's settings are. It starts when it is first asked for.
 */
public final class Engine {
  /** Something to compute from files. */
  public interface Work<T> {
    T run() throws IOException;
  }

  private final Work<SparkSession> starter;
  private final boolean isEmbedded;
  private final SparkOptions options;
  private @Nullable SparkSession session;

  /** Each call of the starter gives a session that nobody else uses. */
  public Engine(Work<SparkSession> starter, boolean isEmbedded, SparkOptions options) {
    this.starter = starter;
    this.isEmbedded = isEmbedded;
    this.options = options;
  }

  public SparkSession spark() throws IOException {
    if (session == null) {
      session = starter.run();
      configure(session.conf());
      Registration.register(session);
    }
    return session;
  }

  /** Returns an engine for another input, since each sets how Spark cuts its files. */
  public Engine sibling(SparkOptions otherOptions) {
    return new Engine(starter, isEmbedded, otherOptions);
  }

  public SparkOptions options() {
    return options;
  }

  /** Does work under a session's settings, which Spark's expressions take from their thread. */
  public static <T> T within(SparkSession session, Work<T> work) {
    return session.withActive(
        () ->
            SQLConf.withExistingConf(session.sessionState().conf(), () -> Uncheck.get(work::run)));
  }

  public JavaSparkContext context() throws IOException {
    return JavaSparkContext.fromSparkContext(spark().sparkContext());
  }

  /** Does work that needs no Spark in another thread, and meanwhile starts Spark in this one. */
  public <T> T whileStarting(Work<T> work) throws IOException {
    if (session != null) {
      return work.run();
    }
    FutureTask<T> task = new FutureTask<>(work::run);
    Thread thread = new Thread(task, "bpvol-reader");
    thread.setDaemon(true);
    thread.start();
    try {
      spark();
      return task.get();
    } catch (ExecutionException | InterruptedException e) {
      throw new IOException(e);
    } finally {
      task.cancel(true);
    }
  }

  /** Whether tasks run in this JVM. */
  public boolean isEmbedded() {
    return isEmbedded;
  }

  private void configure(RuntimeConfig conf) {
    conf.set(
        SparkOptions.SETTING_PREFIX + SparkOptions.IGNORE_CORRUPT, options.ignoresCorruptFiles());
    conf.set(
        SparkOptions.SETTING_PREFIX + SparkOptions.IGNORE_MISSING, options.ignoresMissingFiles());
    // A division by zero or a failed cast in a flag's expression makes one row missing, no more.
    conf.set("spark.sql.ansi.enabled", false);
    // Spark 4 takes a stack trace for each column that is built, which only ANSI errors would show.
    conf.set("spark.sql.dataFrameQueryContext.enabled", false);
    conf.set("spark.sql.caseSensitive", false);
    conf.set("spark.sql.session.timeZone", "UTC");
    conf.set("spark.sql.parquet.inferTimestampNTZ.enabled", true);
    // pandas writes nanoseconds, which Spark otherwise rejects.
    conf.set("spark.sql.legacy.parquet.nanosAsLong", true);
  }
}
