package io.bpvol.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.files.BpVolFiles;
import io.bpvol.files.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The entry for Java and Scala, on a Spark whose serializer cannot write records. */
@Tag("long")
class KryoTest {
  private static final Map<String, String> PRICES = Map.of("unit", "price");
  private static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark =
        Sessions.plain()
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet", "json"})
  void fortyFilesGiveTheirVolsWithAndWithoutAPlan(String format) throws IOException {
    String path = folder + "/q";
    chain().write().option("header", true).format(format).save(path);
    assertTwenty(BpVolFiles.invert(spark, path, PRICES));

    BpVolFiles.inspect(spark, path, PRICES).save(folder.resolve("plan.json"));
    assertTwenty(BpVolFiles.invert(spark, path, Plan.load(folder.resolve("plan.json")), Map.of()));
  }

  @Test
  void soDoesADataset() {
    Plan plan = BpVolFiles.inspect(chain(), PRICES);
    assertThat(plan.toString()).containsPattern("smile key +contract");
    assertTwenty(BpVolFiles.invert(chain(), PRICES));
    assertTwenty(BpVolFiles.invert(chain(), plan, Map.of()));
  }

  /** At the money for a year, a price is the vol over the root of 2 pi. */
  private static Dataset<Row> chain() {
    return spark.sql(
        "SELECT id DIV 2 AS contract, if(id % 2 = 0, 'C', 'P') AS type, 70D + contract AS strike, 1D AS t, 20 / sqrt(2 * pi()) AS price FROM range(0, 80, 1, 40)");
  }

  private static void assertTwenty(Dataset<Row> vols) {
    assertThat(vols.select("normal_vol").collectAsList())
        .hasSize(80)
        .allSatisfy(row -> assertThat(row.getDouble(0)).isCloseTo(20, within(1e-12)));
  }
}
