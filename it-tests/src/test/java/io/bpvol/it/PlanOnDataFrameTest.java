package io.bpvol.it;

import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.files.BpVolFiles;
import io.bpvol.files.Plan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A saved plan on DataFrames, on every Spark that has a jar. */
class PlanOnDataFrameTest {
  private static final double FORWARD = 71.25;
  private static final double VOL = 22;

  private static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark = Sessions.extended().config("spark.sql.codegen.fallback", false).getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void aChainGetsItsForwardFromParityAndAnEmptyOneGivesNoRows() throws IOException {
    Path file = folder.resolve("plan.json");
    BpVolFiles.inspect(chain(70), Map.of("unit", "price", "add", "quality,greeks")).save(file);
    Plan plan = Plan.load(file);

    Dataset<Row> vols = BpVolFiles.invert(chain(FORWARD), plan, Map.of());
    assertThat(vols.select("normal_vol").collectAsList())
        .hasSize(40)
        .allSatisfy(row -> assertThat(row.getDouble(0)).isCloseTo(VOL, within(1e-7)));

    Dataset<Row> none = BpVolFiles.invert(chain(FORWARD).limit(0), plan, Map.of());
    assertThat(none.collectAsList()).isEmpty();
    assertThat(none.schema().simpleString()).isEqualTo(vols.schema().simpleString());
  }

  @Test
  void aStreamTakesAPlanThatNeedsNoSmiles() throws Exception {
    Dataset<Row> quotes =
        chain(FORWARD).withColumn("fwd", lit(FORWARD)).withColumn("discount", lit(0.98));
    quotes.write().parquet(folder + "/in");
    Plan plan = BpVolFiles.inspect(quotes, Map.of("unit", "price"));
    Dataset<Row> stream = spark.readStream().schema(quotes.schema()).parquet(folder + "/in");

    BpVolFiles.invert(stream, plan, Map.of())
        .writeStream()
        .option("checkpointLocation", folder + "/checkpoint")
        .trigger(Trigger.AvailableNow())
        .start(folder + "/out")
        .awaitTermination();
    assertThat(spark.read().parquet(folder + "/out").select("normal_vol").collectAsList())
        .hasSize(40)
        .allSatisfy(row -> assertThat(row.getDouble(0)).isCloseTo(VOL, within(1e-9)));
    assertThatThrownBy(() -> BpVolFiles.invert(stream, plan, Map.of("fwd", "parity")))
        .hasMessageContaining("foreachBatch");
  }

  /** Half a year's calls and puts, priced with Commons Math's normal distribution. */
  private static Dataset<Row> chain(double forward) {
    NormalDistribution normal = new NormalDistribution();
    double deviation = VOL * Math.sqrt(0.5);
    List<Row> rows = new ArrayList<>();
    for (int strike = 50; strike < 90; strike += 2) {
      for (int sign : new int[] {1, -1}) {
        double d = sign * (forward - strike) / deviation;
        double price = 0.98 * deviation * (d * normal.cumulativeProbability(d) + normal.density(d));
        rows.add(RowFactory.create(0.5, (double) strike, sign > 0 ? "C" : "P", price));
      }
    }
    return spark.createDataFrame(
        rows, StructType.fromDDL("t DOUBLE, strike DOUBLE, call_put STRING, price DOUBLE"));
  }
}
