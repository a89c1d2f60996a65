package io.bpvol.cli.internal;

import io.bpvol.files.internal.session.Engine;
import io.bpvol.files.internal.storage.Scratch;
import io.bpvol.spark.BpVolExtensions;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Starts Spark when it is first needed. It stops with the JVM. */
final class OwnSpark implements Engine {
  private final String master;
  private @Nullable SparkSession session;

  OwnSpark(String master) {
    this.master = master;
  }

  @Override
  public boolean isEmbedded() {
    return master.equals("local") || master.startsWith("local[");
  }

  @Override
  public SparkSession spark() throws IOException {
    if (session == null) {
      session = start().newSession();
      SparkSession.setActiveSession(session);
    }
    return session;
  }

  private SparkSession start() throws IOException {
    Path scratch = Scratch.folder();
    SparkSession.Builder builder =
        SparkSession.builder()
            .appName("bpvol")
            .master(master)
            .config("spark.sql.extensions", BpVolExtensions.class.getName())
            .config("spark.ui.enabled", false)
            .config("spark.ui.showConsoleProgress", Boolean.getBoolean("bpvol.terminal"))
            .config("spark.sql.session.timeZone", "UTC")
            .config("spark.sql.variable.substitute", false)
            .config("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS")
            // pandas writes nanoseconds, which Spark otherwise refuses.
            .config("spark.sql.legacy.parquet.nanosAsLong", true)
            .config("spark.sql.artifact.isolation.enabled", false)
            .config("spark.sql.warehouse.dir", scratch.resolve("warehouse").toUri().toString());
    if (isEmbedded()) {
      builder
          .config("spark.local.dir", scratch.toString())
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.driver.bindAddress", "127.0.0.1")
          .config("spark.sql.shuffle.partitions", 4L * Runtime.getRuntime().availableProcessors());
    } else {
      builder.config("spark.jars", ownJar().toUri().toString());
    }
    return builder.getOrCreate();
  }

  private static Path ownJar() throws IOException {
    try {
      return Path.of(OwnSpark.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("Cannot find bpvol's own jar", e);
    }
  }
}
