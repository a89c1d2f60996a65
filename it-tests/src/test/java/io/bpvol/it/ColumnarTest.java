package io.bpvol.it;

import static io.bpvol.it.QuoteTable.ARGUMENTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bpvol.spark.internal.columnar.ColumnarRules;
import io.bpvol.spark.internal.version.Shim;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The operator against generated code, which {@link BitIdenticalTest} ties to the scalar solver.
 */
class ColumnarTest {
  private static final String EVERY_TYPE =
      "SELECT id, bp_vol(%s), normal_vol(f, d9, d15, d30, sign, small), normal_vol(tiny, i, id, 2.5, 'put', 0.97), bp_vol(price, 0, 0, 1, NULL), bp_vol(price, NULL, 0, 1) FROM q"
          .formatted(ARGUMENTS);

  @TempDir static Path folder;
  private static SparkSession spark;

  @BeforeAll
  static void writeQuotes() {
    spark = Sessions.extended().getOrCreate();
    Dataset<Row> quotes =
        QuoteTable.of(spark, 30_000, 2)
            .selectExpr(
                "*",
                "try_cast(price AS FLOAT) f",
                "try_cast(fwd AS DECIMAL(9, 6)) d9",
                "try_cast(strike AS DECIMAL(15, 13)) d15",
                "try_cast(t AS DECIMAL(30, 20)) d30",
                "cast(id % 3 - 1 AS INT) sign",
                "cast(id % 5 AS SHORT) small",
                "elt(id % 7 + 1, 'american', 'A', ' amer', 'european', 'E', 'bermudan', NULL) style",
                "exp(-(id % 11) / 100) factor",
                "cast(id % 100 AS BYTE) tiny",
                "cast(id + id % 7 AS INT) i");
    quotes.write().parquet(folder + "/parquet");
    quotes.write().orc(folder + "/orc");
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @ParameterizedTest
  @CsvSource({
    "parquet, spark.sql.columnVector.offheap.enabled, false",
    "parquet, spark.sql.columnVector.offheap.enabled, true",
    "parquet, spark.sql.sources.useV1SourceList, csv",
    "parquet, spark.sql.parquet.columnarReaderBatchSize, 333",
    "orc, spark.sql.adaptive.enabled, false"
  })
  void takesEveryTypeFromEveryReader(String format, String key, String value) {
    assertThat(comparedPlan(session(format, Map.of(key, value)), EVERY_TYPE))
        .contains(Sessions.OPERATOR)
        .doesNotContain("row by row");
  }

  @ParameterizedTest
  @ValueSource(strings = {"true", "false"})
  void takesACache(String adaptive) {
    SparkSession session = session("parquet", Map.of("spark.sql.adaptive.enabled", adaptive));
    session.sql("CACHE TABLE cached AS SELECT price, fwd, strike, t FROM q");
    assertThat(comparedPlan(session, "SELECT max(bp_vol(price, fwd, strike, t)) FROM cached"))
        .contains(Sessions.OPERATOR, "In-memory");
    session.catalog().clearCache();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT count(bp_vol(@)), max(normal_vol(@)), min(bp_vol(@)) FROM q                          | BpVolColumnar
          SELECT type, max(bp_vol(@)), count(DISTINCT small) FROM q GROUP BY type                     | BpVolColumnar
          SELECT max(bp_vol(@)) FILTER (WHERE id > 9) FROM q                                          | BpVolColumnar
          SELECT sign(bp_vol(@)), count(*) FROM q GROUP BY 1                                          | BpVolColumnar
          SELECT id, coalesce(bp_vol(@), 0), normal_vol(@, 'precise') FROM q                          | only the fast solver
          SELECT id, rank() OVER (PARTITION BY small ORDER BY bp_vol(@)) FROM q                       | BpVolColumnar
          SELECT (SELECT max(bp_vol(@)) FROM q), (SELECT max(bp_vol(@, 'choi')) FROM q)               | BpVolColumnar
          SELECT id, bp_vol(@) FROM q UNION ALL SELECT id, normal_vol(@) FROM q                       | BpVolColumnar
          SELECT a.id, bp_vol(a.price, b.fwd, b.strike, a.t) FROM q a JOIN q b ON a.id = b.i          | a join's other side
          SELECT bp_vol(@) FROM (SELECT * FROM q DISTRIBUTE BY id)                                    | gives rows and not batches
          SELECT id, bp_vol(@) FROM q WHERE small = 1                                                 | BpVolColumnar
          SELECT id FROM q WHERE bp_vol(@) > 100                                                      | not in a projection
          SELECT id, CASE WHEN small = 1 THEN bp_vol(@) END FROM q                                    | in a branch
          SELECT id, bp_vol(price / 2, fwd, strike, t) FROM q                                         | BpVolColumnar
          SELECT id, bp_vol(abs(price), fwd, strike, t) FROM q                                        | an argument is computed
          """)
  void actsOrSaysWhyNot(String query, String inPlan) {
    assertThat(comparedPlan(session("parquet", Map.of()), query.replace("@", ARGUMENTS)))
        .contains(inPlan);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void takesColumnsThatTheFilesLack(String format) {
    SparkSession session = session(format, Map.of());
    session
        .read()
        .format(format)
        .schema(
            StructType.fromDDL("price DOUBLE, absent DOUBLE, word STRING")
                .add("preset", "double", true, Metadata.fromJson("{\"EXISTS_DEFAULT\": \"2\"}")))
        .load(folder + "/" + format)
        .createOrReplaceTempView("q");
    assertThat(
            comparedPlan(
                session,
                "SELECT bp_vol(price, absent, 0, 1), bp_vol(price, 0, 0, 1, word), bp_vol(price, 0, 0, preset) FROM q"))
        .contains(Sessions.OPERATOR);
  }

  @Test
  void explainTellsBeforeAnAdaptiveQueryRuns() {
    String query = "SELECT max(bp_vol(" + ARGUMENTS + ")) FROM q";
    SparkSession session = session("parquet", Map.of());
    assertThat(session.sql("EXPLAIN " + query).head().getString(0)).contains("[columnar]");
    session.conf().set("spark.bpvol.columnar.enabled", false);
    assertThat(session.sql("EXPLAIN " + query).head().getString(0))
        .contains("spark.bpvol.columnar.enabled is false");
  }

  @Test
  void aNoteBelongsToOnePlan() {
    SparkSession session = session("parquet", Map.of());
    Dataset<Row> vols = session.sql("SELECT bp_vol(" + ARGUMENTS + ") AS vol FROM q");
    vols.collectAsList();
    Dataset<Row> shuffled =
        session.table("q").repartition(2).selectExpr("bp_vol(" + ARGUMENTS + ")");
    shuffled.collectAsList();
    assertThat(Sessions.plan(vols)).contains("[columnar]").doesNotContain("row by row");
    assertThat(Sessions.plan(shuffled)).contains("row by row").doesNotContain("[columnar]");
    assertThat(vols.queryExecution().analyzed() + "" + vols.queryExecution().optimizedPlan())
        .doesNotContain("[columnar]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"style", "'american'", "NULL"})
  void takesAnExercise(String exercise) {
    String query =
        "SELECT id, bp_vol(@), bp_vol_status(@), bachelier_price(@), bachelier_greeks(@).vega, bp_vol(price, fwd, strike, t, type, factor) FROM q"
            .replace("@", "price, fwd, strike, t, type, factor, exercise => " + exercise);
    assertThat(comparedPlan(session("parquet", Map.of()), query))
        .contains(Sessions.OPERATOR)
        .doesNotContain("row by row");
  }

  @Test
  void aEuropeanCallHasNoExerciseInItsName() {
    assertThat(spark.sql("SELECT bp_vol(1D, 1D, 1D, 1D)").columns())
        .containsExactly("bp_vol(1.0, 1.0, 1.0, 1.0, call, 1.0, fast)");
  }

  @Test
  void theOperatorCountsItsRows() {
    SparkSession session = session("parquet", Map.of("spark.sql.adaptive.enabled", "false"));
    Dataset<Row> query =
        session.sql(
            "SELECT count(bp_vol(@)), count_if(bp_vol_status(@) = 'ok') FROM q"
                .replace("@", ARGUMENTS));
    query.collectAsList();
    var metrics =
        query
            .queryExecution()
            .executedPlan()
            .find(node -> node.nodeName().equals(Sessions.OPERATOR))
            .get()
            .metrics();
    assertThat(metrics.apply("numOutputRows").value()).isEqualTo(30_000);
    assertThat(metrics.apply("numRowsWithoutVol").value())
        .isEqualTo(session.table("q").where("expected IS NULL").count());
    assertThat(metrics.apply("inversionTime").value()).isPositive();
  }

  @Test
  void aFilterOnAVolDropsNullArgumentsEarlyAndInvertsOnce() {
    if (!spark.version().startsWith("3.")) {
      assertThat(optimized("SELECT id FROM q WHERE bp_vol(price, fwd, strike, t) > 20"))
          .contains("isnotnull(price");
    }
    if (Stream.of(Expression.class.getMethods())
        .anyMatch(method -> method.getName().equals("expensive"))) {
      assertThat(
              optimized(
                  "SELECT vol FROM (SELECT bp_vol(price, fwd, strike, t) AS vol FROM q) WHERE vol BETWEEN 20 AND 90"))
          .containsOnlyOnce("bp_vol(");
    }
  }

  @Test
  void failOnInvalidFailsOnlyForRowsThatCount() {
    SparkSession session = session("parquet", Map.of("spark.bpvol.failOnInvalid", "true"));
    String call = "bp_vol(" + ARGUMENTS + ")";
    assertThat(
            comparedPlan(session, "SELECT max(" + call + ") FILTER (WHERE status = 'ok') FROM q"))
        .contains(Sessions.OPERATOR);
    comparedPlan(
        session, "SELECT CASE WHEN status IN ('ok', 'missing') THEN " + call + " END FROM q");
    assertThatThrownBy(() -> session.sql("SELECT max(" + call + ") FROM q").head())
        .hasStackTraceContaining("bp_vol has no answer");
  }

  @Test
  void closingABatchIsLeftToItsSource() {
    AtomicBoolean closed = new AtomicBoolean();
    ColumnarBatch input =
        new ColumnarBatch(new ColumnVector[0]) {
          @Override
          public void close() {
            closed.set(true);
          }
        };
    Shim.withColumns(input, new ColumnVector[0]).close();
    assertThat(closed).isTrue();
  }

  @Test
  void aMissingInternalLeavesThePlanAsItWas() {
    SparkPlan plan = spark.range(1).queryExecution().sparkPlan();
    var rule =
        new ColumnarRules.Guarded(
            any -> {
              throw new NoSuchMethodError("a vendor's Spark");
            });
    assertThat((Object) rule.apply(plan)).isSameAs(plan);
  }

  private static SparkSession session(String format, Map<String, String> settings) {
    SparkSession session = Sessions.with(spark, Sessions.generated());
    settings.forEach(session.conf()::set);
    session.read().format(format).load(folder + "/" + format).createOrReplaceTempView("q");
    return session;
  }

  private static String comparedPlan(SparkSession session, String query) {
    session.conf().set("spark.bpvol.columnar.enabled", false);
    Dataset<Row> rowWise = session.sql(query);
    List<String> expected = sorted(rowWise);
    assertThat(Sessions.plan(rowWise)).doesNotContain(Sessions.OPERATOR);
    session.conf().set("spark.bpvol.columnar.enabled", true);
    Dataset<Row> columnar = session.sql(query);
    assertThat(sorted(columnar)).isNotEmpty().isEqualTo(expected);
    return Sessions.plan(columnar);
  }

  private static List<String> sorted(Dataset<Row> query) {
    return query.collectAsList().stream().map(row -> row.mkString(",")).sorted().toList();
  }

  private static String optimized(String query) {
    return session("parquet", Map.of()).sql(query).queryExecution().optimizedPlan().toString();
  }
}
