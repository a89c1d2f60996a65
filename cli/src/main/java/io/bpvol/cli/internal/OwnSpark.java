package io.bpvol.cli.internal;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.Scratch;
import io.bpvol.spark.BpVolExtensions;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.sql.classic.SparkSession;
import org.jspecify.annotations.Nullable;

/** The command's Spark. It starts when it is first needed, and stops with the JVM. */
public final class OwnSpark {
  private static final String EXTENSIONS = "spark.sql.extensions";

  private final String master;
  private final Map<String, String> given;
  private final List<Path> jars;
  private @Nullable SparkSession first;

  OwnSpark(String master, Map<String, String> given, List<Path> jars) {
    this.master = master;
    this.given = given;
    this.jars = jars;
  }

  /** Whether tasks run in this JVM. */
  private boolean isEmbedded() {
    return master.equals("local") || master.startsWith("local[");
  }

  /** For reading one input. */
  Engine engine() {
    return new Engine(this::newSession, isEmbedded());
  }

  /** With the user's Hadoop settings. */
  public Configuration hadoop() throws IOException {
    return first().sparkContext().hadoopConfiguration();
  }

  /** It becomes the active one, from which Spark's expressions take their settings. */
  SparkSession newSession() throws IOException {
    SparkSession session = first().newSession();
    SparkSession.setActiveSession(session);
    return session;
  }

  private SparkSession first() throws IOException {
    if (first == null) {
      loadJars();
      SparkSession.Builder builder = SparkSession.builder().master(master);
      settings().forEach(builder::config);
      first = builder.getOrCreate();
      // Once more after Spark has stopped, since a running task makes its folders again.
      ShutdownHookManager.get().addShutdownHook(Scratch::deleteAll, 0);
    }
    return first;
  }

  private void loadJars() throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      urls.add(jar.toUri().toURL());
    }
    if (!urls.isEmpty()) {
      Thread.currentThread()
          .setContextClassLoader(
              new URLClassLoader(urls.toArray(URL[]::new), OwnSpark.class.getClassLoader()));
    }
  }

  private Map<String, String> settings() throws IOException {
    Path scratch = Scratch.folder();
    Map<String, String> settings = new HashMap<>();
    settings.put("spark.app.name", "bpvol");
    settings.put("spark.ui.enabled", "false");
    settings.put(
        "spark.ui.showConsoleProgress", String.valueOf(Boolean.getBoolean("bpvol.terminal")));
    settings.put("spark.sql.session.timeZone", "UTC");
    settings.put("spark.sql.variable.substitute", "false");
    settings.put("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
    // For files that a query names itself: Spark would refuse pandas' nanoseconds.
    settings.put("spark.sql.legacy.parquet.nanosAsLong", "true");
    settings.put("spark.sql.artifact.isolation.enabled", "false");
    settings.put("spark.sql.warehouse.dir", scratch.resolve("warehouse").toUri().toString());
    if (isEmbedded()) {
      settings.put("spark.local.dir", scratch.toString());
      // Else a task that runs out of memory ends the JVM, as a signal would.
      settings.put("spark.executor.killOnFatalError.depth", "0");
      settings.put("spark.driver.host", "127.0.0.1");
      settings.put("spark.driver.bindAddress", "127.0.0.1");
      settings.put(
          "spark.sql.shuffle.partitions",
          String.valueOf(4 * Runtime.getRuntime().availableProcessors()));
    } else {
      settings.put(
          "spark.jars",
          Stream.concat(Stream.of(ownJar()), jars.stream())
              .map(jar -> jar.toUri().toString())
              .collect(joining(",")));
    }
    settings.putAll(given);
    settings.merge(
        EXTENSIONS,
        BpVolExtensions.class.getName(),
        (theirs, ours) -> theirs.contains(ours) ? theirs : theirs + "," + ours);
    return settings;
  }

  private static Path ownJar() throws IOException {
    try {
      return Path.of(OwnSpark.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("Cannot find bpvol's own jar", e);
    }
  }
}
