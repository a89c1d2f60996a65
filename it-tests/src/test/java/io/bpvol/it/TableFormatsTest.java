package io.bpvol.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real Delta and Iceberg tables. The profile table-formats brings their connectors. */
@Tag("table-formats")
class TableFormatsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "delta, spark_catalog.default.a, 'delta.enableDeletionVectors'='false'",
        "delta, spark_catalog.default.b, 'delta.enableDeletionVectors'='true'",
        "iceberg, ice.default.c, 'write.delete.mode'='merge-on-read'"
      })
  void deletedAndReplacedRowsStayGone(String format, String table, String property)
      throws IOException {
    try (SparkSession spark =
        Sessions.plain()
            .config(
                "spark.sql.extensions",
                "io.delta.sql.DeltaSparkSessionExtension,org.apache.iceberg.spark.extensions.IcebergSparkSessionExtensions")
            .config(
                "spark.sql.catalog.spark_catalog",
                "org.apache.spark.sql.delta.catalog.DeltaCatalog")
            .config("spark.sql.catalog.ice", "org.apache.iceberg.spark.SparkCatalog")
            .config("spark.sql.catalog.ice.type", "hadoop")
            .config("spark.sql.catalog.ice.warehouse", folder.toString())
            .config("spark.sql.warehouse.dir", folder + "/default")
            .config("spark.databricks.delta.snapshotPartitions", 1)
            .getOrCreate()) {
      spark.sql(
          """
          CREATE TABLE %s USING %s PARTITIONED BY (expiry) TBLPROPERTIES (%s) AS
          SELECT id, if(id = 2, 9, 0.0021D) price, 0.031D fwd, 0.035D strike, DATE '2024-01-01' as_of, '73D' expiry
          FROM range(0, 4, 1, 1)"""
              .formatted(table, format, property));
      spark.sql("DELETE FROM " + table + " WHERE id = 1");
      spark.sql("UPDATE " + table + " SET price = 0.0021 WHERE id = 2");
      String root = folder + "/default/" + table.substring(table.length() - 1);

      List<Row> rows =
          spark.read().format("bpvol").load(root).select("id", "bp_vol").collectAsList();
      assertThat(rows.stream().map(row -> row.getLong(0))).containsExactlyInAnyOrder(0L, 2L, 3L);
      assertThat(rows)
          .allSatisfy(
              row ->
                  assertThat(row.getDouble(1))
                      .isCloseTo(DataSourceTest.BP_VOL * Math.sqrt(2.5), within(1e-10)));
      String firstVersion =
          format.equals("delta")
              ? "0"
              : spark
                  .sql(
                      "SELECT string(min_by(snapshot_id, committed_at)) FROM "
                          + table
                          + ".snapshots")
                  .head()
                  .getString(0);
      assertThat(
              spark.read().format("bpvol").option("versionAsOf", firstVersion).load(root).count())
          .isEqualTo(4);
      assertThatThrownBy(() -> spark.read().format("bpvol").load(root + "/**.parquet"))
          .hasMessageContaining("deleted or replaced rows");
    }
  }
}
