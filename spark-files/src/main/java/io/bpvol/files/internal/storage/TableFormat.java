package io.bpvol.files.internal.storage;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;

/**
 * Formats whose folders keep deleted, replaced and uncommitted rows beside the live ones. Only the
 * format's own log tells them apart, so only its connector may read them.
 */
public enum TableFormat {
  DELTA("Delta", "_delta_log", "delta-spark", "io.delta.sql.DeltaSparkSessionExtension"),
  ICEBERG(
      "Iceberg",
      "metadata",
      "iceberg-spark-runtime",
      "org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions"),
  HUDI(
      "Hudi",
      ".hoodie",
      "hudi-spark-bundle",
      "org.apache.spark.sql.hudi.HoodieSparkSessionExtension");

  public final String title;

  /** The folder of the log, in the table's own. */
  public final String log;

  /** The connector's class for {@code spark.sql.extensions}. */
  public final String extension;

  private final String connector;

  TableFormat(String title, String log, String connector, String extension) {
    this.title = title;
    this.log = log;
    this.connector = connector;
    this.extension = extension;
  }

  /** Returns the name of its data source. */
  public String source() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the settings that the connector needs besides its extension. */
  public Map<String, String> settings() {
    return switch (this) {
      case DELTA ->
          Map.of(
              "spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog");
      case ICEBERG -> Map.of();
      case HUDI -> Map.of("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    };
  }

  /** Returns how to get the connector into a Spark of some version. */
  public String advice(String sparkVersion) {
    StringBuilder all = new StringBuilder("spark.sql.extensions=" + extension);
    settings().forEach((key, value) -> all.append(" and ").append(key).append('=').append(value));
    return "Give Spark %s a %s built for it with --jars, and with --conf the settings %s. If there is none for that version, set SPARK_HOME to an earlier Spark 4."
        .formatted(sparkVersion, connector, all);
  }

  /** Anyone may have a folder named as Iceberg's log is. */
  boolean isLog(Disk.Entry folder, Disk disk) throws IOException {
    return this != ICEBERG
        || disk.list(folder.uri()).stream()
            .anyMatch(file -> file.name().contains(".metadata.json"));
  }

  /** Whether a file in a table's folder may be the table's, and not just lie there. */
  static boolean mayOwn(String fileName) {
    return fileName.matches("(?is).*\\.(parquet|orc|avro|metadata\\.json(\\.gz)?)");
  }
}
