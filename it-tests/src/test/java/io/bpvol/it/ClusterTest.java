package io.bpvol.it;

import static io.bpvol.it.QuoteTable.ARGUMENTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bpvol.Bachelier;
import io.bpvol.spark.BpVol;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real executor JVMs, which get the packaged jars as a cluster's do: through spark.jars. */
class ClusterTest {
  private static final int ROWS = 100_000;

  @Test
  @Timeout(240)
  void losingAnExecutorHalfWayChangesNoRow(@TempDir Path folder) throws Exception {
    try (SparkSession local = Sessions.plain().getOrCreate()) {
      QuoteTable.of(local, ROWS, 8).write().parquet(folder + "/quotes");
    }
    Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars"));
    List<String> all = List.of(System.getProperty("java.class.path").split(File.pathSeparator));
    List<String> jars =
        all.stream().filter(entry -> entry.matches(".*/bpvol-(spark|files)[^/]*\\.jar")).toList();
    assumeTrue(!jars.isEmpty(), "Skipped: needs the jars, so run mvn package");
    assertThat(Bachelier.class.getProtectionDomain().getCodeSource())
        .isEqualTo(BpVol.class.getProtectionDomain().getCodeSource());
    List<String> classPath =
        all.stream()
            .filter(entry -> !jars.contains(entry) && !entry.contains("solver-core"))
            .toList();

    try (SparkSession spark =
        Sessions.extended()
            .master("local-cluster[2,1,1024]")
            .config("spark.jars", String.join(",", jars))
            .config("spark.executor.extraClassPath", String.join(File.pathSeparator, classPath))
            .config("spark.sql.files.openCostInBytes", "1g")
            .getOrCreate()) {
      File marker = folder.resolve("halted").toFile();
      spark.udf().register("halt_once", new HaltOnce(marker), DataTypes.LongType);
      spark.read().parquet(folder + "/quotes").createOrReplaceTempView("quotes");
      Dataset<Row> query =
          spark.sql(
              """
              SELECT count(*), count(DISTINCT id), count_if(vol <=> expected AND reason = status), count(precise) = count(expected)
              FROM (SELECT halt_once(id) AS id, bp_vol(@) AS vol, bp_vol_status(@) AS reason, normal_vol(@, 'precise') AS precise, expected, status FROM quotes)
              """
                  .replace("@", ARGUMENTS));
      assertThat(query.collectAsList().get(0).mkString(","))
          .isEqualTo(ROWS + "," + ROWS + "," + ROWS + ",true");
      assertThat(marker).exists();
      assertThat(Sessions.plan(query)).contains(Sessions.OPERATOR);
      if (spark.version().startsWith("4.")) {
        assertThat(
                spark
                    .read()
                    .format("bpvol")
                    .load(DataSourceTest.EXAMPLE)
                    .where("bp_vol_status = 'ok'")
                    .count())
            .isEqualTo(80);
        assertThat(
                spark
                    .read()
                    .format("bpvol")
                    .option("vols", false)
                    .load(folder + "/quotes")
                    .select("id")
                    .distinct()
                    .count())
            .isEqualTo(ROWS);
      }
    }
  }

  private record HaltOnce(File marker) implements UDF1<Long, Long> {
    @Override
    public Long call(Long id) throws Exception {
      if (id == ROWS / 2 + 7000 && marker.createNewFile()) {
        Runtime.getRuntime().halt(1);
      }
      return id;
    }
  }
}
