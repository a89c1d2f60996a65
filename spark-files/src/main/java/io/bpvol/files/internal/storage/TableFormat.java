package io.bpvol.files.internal.storage;

import java.io.IOException;

/**
 * Formats whose folders keep deleted, replaced and uncommitted rows beside the live ones. Only the
 * format's own log tells them apart, so only its connector may read them.
 */
public enum TableFormat {
  DELTA(
      "Delta",
      "_delta_log",
      "delta-spark",
      "spark.sql.extensions=io.delta.sql.DeltaSparkSessionExtension and spark.sql.catalog.spark_catalog=org.apache.spark.sql.delta.catalog.DeltaCatalog"),
  ICEBERG(
      "Iceberg",
      "metadata",
      "iceberg-spark-runtime",
      "spark.sql.extensions=org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions"),
  HUDI(
      "Hudi",
      ".hoodie",
      "hudi-spark-bundle",
      "spark.sql.extensions=org.apache.spark.sql.hudi.HoodieSparkSessionExtension and spark.serializer=org.apache.spark.serializer.KryoSerializer");

  public final String title;
  public final String connector;
  public final String settings;

  /** The folder of the log, in the table's own. */
  final String log;

  TableFormat(String title, String log, String connector, String settings) {
    this.title = title;
    this.log = log;
    this.connector = connector;
    this.settings = settings;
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
