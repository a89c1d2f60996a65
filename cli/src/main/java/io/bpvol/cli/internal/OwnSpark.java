package io.bpvol.cli.internal;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.session.SparkOptions;
import io.bpvol.files.internal.storage.Scratch;
import io.bpvol.files.internal.storage.TableFormat;
import io.bpvol.spark.BpVolExtensions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.package$;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The command's Spark. It starts when it is first needed, and stops with the JVM. */
public final class OwnSpark {
  static final String MASTER = "spark.master";

  private static final String EXTENSIONS = "spark.sql.extensions";
  private static final String APP_NAME = "spark.app.name";

  /** Runs after Spark has stopped, since a running task makes its folders again. */
  private static final Runnable LAST_CLEAN_UP = Scratch::deleteAll;

  /**
   * What the user set: through spark-submit, which leaves it in the system properties, or by flags.
   */
  private final Map<String, String> settings = new HashMap<>();

  private @Nullable SparkSession first;

  OwnSpark(Map<String, String> given) {
    System.getProperties().stringPropertyNames().stream()
        .filter(key -> key.startsWith("spark."))
        .forEach(key -> settings.put(key, System.getProperty(key)));
    settings.putAll(given);
    settings.putIfAbsent(MASTER, "local[*]");
    // The name that spark-submit gives for want of one.
    settings.remove(APP_NAME, Main.class.getName());
    addExtension(BpVolExtensions.class.getName());
  }

  /** Returns whether tasks run in this JVM. */
  private boolean isEmbedded() {
    return settings.getOrDefault(MASTER, "").matches("local(\\[.*)?");
  }

  /** Returns an engine for reading one input. */
  Engine engine() {
    return new Engine(
        this::newSession, isEmbedded(), SparkOptions.of(Map.of(), settings::getOrDefault));
  }

  /** Returns the user's Hadoop settings. */
  public Configuration hadoop() throws IOException {
    return first().sparkContext().hadoopConfiguration();
  }

  /** Returns the name of the default file system, without starting Spark. */
  String defaultFileSystem() {
    String key = FileSystem.FS_DEFAULT_NAME_KEY;
    return settings.getOrDefault("spark.hadoop." + key, new Configuration().get(key));
  }

  public boolean hasCatalog(String name) {
    return settings.containsKey("spark.sql.catalog." + name);
  }

  /**
   * Adds what a table format's connector needs, where the user has not. Spark must not have
   * started.
   */
  public void enable(TableFormat format) {
    if (Thread.currentThread()
            .getContextClassLoader()
            .getResource(format.extension.replace('.', '/') + ".class")
        == null) {
      throw new UserError(
          "--format %s needs the %s connector. %s",
          format.source(), format.title, format.advice(package$.MODULE$.SPARK_VERSION()));
    }
    addExtension(format.extension);
    format.settings().forEach(settings::putIfAbsent);
  }

  /**
   * Returns a session that is the active one, from which Spark's expressions take their settings.
   */
  public SparkSession newSession() throws IOException {
    SparkSession session = first().newSession();
    SparkSession.setActiveSession(session);
    return session;
  }

  private void addExtension(String name) {
    settings.merge(
        EXTENSIONS, name, (theirs, ours) -> theirs.contains(ours) ? theirs : theirs + "," + ours);
  }

  private SparkSession first() throws IOException {
    if (first == null) {
      SparkSession.Builder builder = SparkSession.builder();
      defaults().forEach(builder::config);
      settings.forEach(builder::config);
      first = builder.getOrCreate();
      // Adding a hook parses Hadoop's configuration files each time.
      if (!ShutdownHookManager.get().hasShutdownHook(LAST_CLEAN_UP)) {
        ShutdownHookManager.get().addShutdownHook(LAST_CLEAN_UP, 0);
      }
    }
    return first;
  }

  private Map<String, String> defaults() throws IOException {
    Path scratch = Scratch.folder();
    Map<String, String> defaults = new HashMap<>();
    defaults.put(APP_NAME, "bpvol");
    defaults.put("spark.ui.enabled", "false");
    defaults.put(
        "spark.ui.showConsoleProgress", String.valueOf(Boolean.getBoolean("bpvol.terminal")));
    defaults.put("spark.sql.session.timeZone", "UTC");
    defaults.put("spark.sql.variable.substitute", "false");
    defaults.put("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
    // For files that a query names itself: Spark would reject pandas' nanoseconds.
    defaults.put("spark.sql.legacy.parquet.nanosAsLong", "true");
    defaults.put("spark.sql.artifact.isolation.enabled", "false");
    // A metastore outlives the command, and so must its tables.
    if (!"hive".equals(settings.get("spark.sql.catalogImplementation"))) {
      defaults.put("spark.sql.warehouse.dir", scratch.resolve("warehouse").toUri().toString());
    }
    if (isEmbedded()) {
      defaults.put("spark.local.dir", scratch.toString());
      // Else a task that runs out of memory ends the JVM, as a signal would.
      defaults.put("spark.executor.killOnFatalError.depth", "0");
      defaults.put("spark.driver.host", "127.0.0.1");
      defaults.put("spark.driver.bindAddress", "127.0.0.1");
      defaults.put(
          "spark.sql.shuffle.partitions",
          String.valueOf(4 * Runtime.getRuntime().availableProcessors()));
    }
    return defaults;
  }
}
