package io.bpvol.it;

import static io.bpvol.it.QuoteTable.ARGUMENTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bpvol.Bachelier;
import io.bpvol.spark.BpVol;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real executor JVMs, which get the packaged jars as a cluster's do: through spark.jars. */
@Tag("long")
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
            .config("spark.executor.extraJavaOptions", "-XX:TieredStopAtLevel=1")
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
        assertThat(marker.delete()).isTrue();
        spark
            .read()
            .format("bpvol")
            .load(csvOf(folder.resolve("quotes.csv")))
            .createOrReplaceTempView("vols");
        // At the money, the vol is the price times the root of 2 pi.
        assertThat(
                spark
                    .sql(
                        "SELECT count(*), count(DISTINCT id), count_if(abs(normal_vol / price / sqrt(2 * pi()) - 1) < 1e-15) FROM (SELECT halt_once(id) AS id, price, normal_vol FROM vols)")
                    .head()
                    .mkString(","))
            .isEqualTo(ROWS + "," + ROWS + "," + ROWS);
        assertThat(marker).exists();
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

  /** Long enough for several tasks. */
  private static String csvOf(Path file) throws IOException {
    Stream<String> rows =
        IntStream.range(0, ROWS)
            .mapToObj(id -> "%d,%de-9,0.03,0.03,1,%s".formatted(id, id + 1000, "x".repeat(150)));
    return Files.write(file, Stream.concat(Stream.of("id,price,fwd,strike,t,note"), rows).toList())
        .toString();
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
