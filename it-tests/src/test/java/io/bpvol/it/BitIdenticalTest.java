package io.bpvol.it;

import static io.bpvol.it.QuoteTable.ARGUMENTS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.spark.udf.BpVolStatusUdf6;
import io.bpvol.spark.udf.BpVolUdf6;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A million quotes, bad rows and NULLs among them, against the scalar solver on every path. */
@Tag("long")
class BitIdenticalTest {
  private static final int ROWS = 1_000_000;
  private static final List<Integer> PARTITIONS = List.of(1, 7, 64);

  @TempDir static Path folder;
  private static SparkSession spark;

  @BeforeAll
  static void writeQuotes() {
    spark = Sessions.extended().getOrCreate();
    for (int partitions : PARTITIONS) {
      QuoteTable.of(spark, ROWS, partitions).write().parquet(folder + "/" + partitions);
    }
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  static Stream<Arguments> settings() {
    return Stream.of("interpreted", "generated", "columnar", "udf")
        .flatMap(
            path ->
                PARTITIONS.stream()
                    .flatMap(
                        partitions ->
                            Stream.of(0, 1, 2, 3)
                                .map(
                                    flags ->
                                        Arguments.of(path, partitions, flags % 2 == 0, flags < 2))))
        .filter(BitIdenticalTest::isChosen);
  }

  /**
   * Each path meets every count of partitions and all four settings; {@code -Dfull=true} crosses
   * them.
   */
  private static boolean isChosen(Arguments settings) {
    Object[] values = settings.get();
    int flags = ((boolean) values[2] ? 1 : 0) + ((boolean) values[3] ? 2 : 0);
    return Boolean.getBoolean("full")
        || values[1].equals(PARTITIONS.get(flags % PARTITIONS.size()));
  }

  @ParameterizedTest(name = "{0}, {1} partitions, adaptive {2}, ANSI {3}")
  @MethodSource("settings")
  void everyPartitionHasTheScalarBits(String path, int partitions, boolean adaptive, boolean ansi) {
    SparkSession session = session(path);
    session.conf().set("spark.sql.adaptive.enabled", adaptive);
    session.conf().set("spark.sql.ansi.enabled", ansi);
    String function = path.equals("udf") ? "vol_udf" : "bp_vol";
    Dataset<Row> query =
        matches(session, partitions, function + "(" + ARGUMENTS + ") <=> expected");
    assertAllMatch(query, partitions);

    String plan = Sessions.plan(query);
    assertThat(plan.contains(Sessions.OPERATOR)).as(plan).isEqualTo(path.equals("columnar"));
    assertThat(plan.contains("ShuffleQueryStage")).as(plan).isEqualTo(adaptive);
    String call =
        plan.lines().filter(line -> line.contains(function + "(")).findFirst().orElseThrow();
    assertThat(call.contains("*("))
        .as(plan)
        .isEqualTo(path.equals("generated") || path.equals("udf"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"interpreted", "generated", "columnar", "udf"})
  void everyRowHasItsStatus(String path) {
    String function = path.equals("udf") ? "status_udf" : "bp_vol_status";
    assertAllMatch(matches(session(path), 7, function + "(" + ARGUMENTS + ") <=> status"), 7);
  }

  private static SparkSession session(String path) {
    SparkSession session =
        Sessions.with(
            spark, path.equals("interpreted") ? Sessions.interpreted() : Sessions.generated());
    session.conf().set("spark.bpvol.columnar.enabled", path.equals("columnar"));
    // One partition a file.
    Map.of("maxPartitionBytes", "1g", "openCostInBytes", "1g")
        .forEach((key, value) -> session.conf().set("spark.sql.files." + key, value));
    session.udf().register("vol_udf", new BpVolUdf6(), DataTypes.DoubleType);
    session.udf().register("status_udf", new BpVolStatusUdf6(), DataTypes.StringType);
    return session;
  }

  private static Dataset<Row> matches(SparkSession session, int partitions, String test) {
    session.read().parquet(folder + "/" + partitions).createOrReplaceTempView("quotes");
    return session.sql(
        "SELECT count(*), count_if(same) FROM (SELECT spark_partition_id() AS part, "
            + test
            + " AS same FROM quotes) GROUP BY part");
  }

  private static void assertAllMatch(Dataset<Row> query, int partitions) {
    List<Row> counts = query.collectAsList();
    assertThat(counts)
        .hasSize(partitions)
        .allSatisfy(row -> assertThat(row.getLong(1)).isEqualTo(row.getLong(0)));
    assertThat(counts.stream().mapToLong(row -> row.getLong(0)).sum()).isEqualTo(ROWS);
  }
}
