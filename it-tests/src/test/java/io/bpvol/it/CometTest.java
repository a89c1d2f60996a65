package io.bpvol.it;

import static io.bpvol.it.QuoteTable.ARGUMENTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bpvol.spark.BpVolExtensions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Desks' queries under DataFusion Comet, which the Maven profile {@code comet} brings. */
class CometTest {
  private static final String COMET = "org.apache.comet.CometSparkSessionExtensions";

  /** Each gives an answer, and then what the scalar solver or plain Spark says it should be. */
  private static final List<String> QUERIES =
      List.of(
          "SELECT {}normal_vol(@) * 1e4, expected FROM q",
          "SELECT {}bp_vol(@), expected FROM q WHERE id % 3 = 0 AND price IS NOT NULL",
          "SELECT max({}bp_vol(@)), max(expected) FROM q GROUP BY id % 7",
          "SELECT {}bp_vol(@), expected FROM q JOIN VALUES 5, 7, 4000 book(id) USING (id)",
          "SELECT double({}bp_vol_status(@) = status), 1D FROM q");

  @TempDir static Path folder;
  private static SparkSession spark;

  @BeforeAll
  static void writeQuotes() {
    String resource = COMET.replace('.', '/') + ".class";
    assumeTrue(ClassLoader.getSystemResource(resource) != null, "Comet needs -Pcomet.");
    spark =
        Sessions.plain()
            .config("spark.sql.extensions", COMET + "," + BpVolExtensions.class.getName())
            .config(
                "spark.shuffle.manager",
                "org.apache.spark.sql.comet.execution.shuffle.CometShuffleManager")
            .config("spark.memory.offHeap.enabled", true)
            .config("spark.memory.offHeap.size", "512m")
            .getOrCreate();
    // The paper's formula is not fitted for time values near the smallest double.
    QuoteTable.of(spark, 20_000, 2)
        .where(
            "status != 'ok' OR abs(ln(price)) + abs(ln(t)) + abs(ln(discount)) < 200 AND abs(fwd) + abs(strike) < 1e9")
        .write()
        .parquet(folder + "/q");
  }

  @AfterAll
  static void stop() {
    if (spark != null) {
      spark.stop();
    }
  }

  @ParameterizedTest
  @CsvSource({"'', true", "'', false", "plain_, true", "plain_, false"})
  void theJarsFunctionsAndThePlainOnesGiveTheVols(String prefix, boolean convertsNatively)
      throws IOException {
    SparkSession session = session(convertsNatively);
    if (!prefix.isEmpty()) {
      createPlainFunctions(session);
    }
    for (String query : QUERIES) {
      Dataset<Row> result = session.sql(query.replace("{}", prefix).replace("@", ARGUMENTS));
      List<Row> rows = result.collectAsList();
      assertThat(Sessions.plan(result)).contains("Comet").doesNotContain(Sessions.OPERATOR);
      assertThat(rows).isNotEmpty();
      for (Row row : rows) {
        assertThat(row.isNullAt(0)).as("%s: %s", query, row).isEqualTo(row.isNullAt(1));
        if (!row.isNullAt(1)) {
          double tolerance = prefix.isEmpty() ? 0 : 4e-15 * row.getDouble(1);
          assertThat(row.getDouble(0)).as(query).isCloseTo(row.getDouble(1), within(tolerance));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void wholeSmilesAndCubesGiveBackAFlatVol(boolean convertsNatively) {
    SparkSession session = session(convertsNatively);
    String path = folder + "/chain-" + convertsNatively;
    session
        .sql(
            "SELECT bachelier_price(20, 70, strike, t, type) price, double(strike), double(t), type FROM range(55, 86) s(strike), VALUES 0.5, 1 e(t), VALUES 'call', 'put' o(type)")
        .write()
        .parquet(path);
    session.read().parquet(path).createOrReplaceTempView("chain");
    Row row =
        session
            .sql(
                "SELECT cube_vol(vol_cube(normal_vol, 70, strike, t), 3, 0.75), count(normal_vol) FROM bpvol_invert(TABLE(chain), unit => 'price', add => 'quality')")
            .head();
    assertThat(row.getDouble(0)).isCloseTo(20, within(1e-9));
    assertThat(row.getLong(1)).isEqualTo(124);
  }

  private static SparkSession session(boolean convertsNatively) {
    String setting = "spark.comet.exec.columnarToRow.native.enabled";
    SparkSession session = Sessions.with(spark, Map.of(setting, String.valueOf(convertsNatively)));
    session.read().parquet(folder + "/q").createOrReplaceTempView("q");
    return session;
  }

  /** Under other names, since the jar's functions have theirs. */
  private static void createPlainFunctions(SparkSession session) throws IOException {
    String text = Files.readString(Path.of(System.getProperty("project.root"), "sql/bpvol.sql"));
    text.replaceAll("FUNCTION (bp_vol|normal_vol)", "FUNCTION plain_$1")
        .replace("REPLACE", "REPLACE TEMPORARY")
        .strip()
        .transform(all -> List.of(all.split(";")))
        .forEach(session::sql);
  }
}
