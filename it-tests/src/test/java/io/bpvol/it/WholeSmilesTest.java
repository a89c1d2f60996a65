package io.bpvol.it;

import static io.bpvol.it.Chains.bits;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.files.BpVolFiles;
import io.bpvol.files.Plan;
import io.bpvol.spark.BpVol;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The operator that gathers smiles, on a session without the extension. */
class WholeSmilesTest {
  private static SparkSession spark;
  private static Dataset<Row> chain;
  private static Plan plan;
  private static List<String> expected;

  @TempDir static Path folder;

  @BeforeAll
  static void start() {
    spark = Sessions.plain().config("spark.sql.codegen.fallback", false).getOrCreate();
    BpVol.register(spark);
    Chains.history(spark).write().partitionBy("date").parquet(folder + "/chain");
    chain = spark.read().parquet(folder + "/chain");
    plan =
        BpVolFiles.inspect(
            chain,
            Map.of("unit", "price", "exercise", "american", "rate", 0.045, "add", "quality"));
    expected = bits(invert(chain));
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  private static Dataset<Row> invert(Dataset<Row> quotes) {
    return BpVolFiles.invert(quotes, plan, Map.of());
  }

  @Test
  void theVolsAreTheTrueOnesAndBitIdenticalToTheScalarFunctions() {
    Dataset<Row> vols = invert(chain);
    Row good =
        vols.where("vol_quality = 'good' AND id % 47 != 0")
            .selectExpr("count(*)", "percentile(abs(normal_vol - 22), 0.9)")
            .head();
    assertThat(good.getLong(0)).isGreaterThan(Chains.ROWS * 3L / 4);
    assertThat(good.getDouble(1)).isCloseTo(0, within(0.1));
    String scalar =
        "normal_vol(price, implied_fwd, strike, year_fraction(date, expiry), type, exp(-0.045D * year_fraction(date, expiry)), exercise => 'american')";
    assertThat(vols.where("NOT (normal_vol <=> " + scalar + ")").collectAsList()).isEmpty();
  }

  @Test
  void noOrderOrPartitioningChangesABit() {
    assertThat(expected).hasSize(Chains.ROWS);
    for (Dataset<Row> quotes :
        List.of(
            chain.repartition(7).sortWithinPartitions(expr("hash(id)")),
            chain.repartition(3, col("symbol")),
            chain.coalesce(1))) {
      assertThat(bits(invert(quotes))).isEqualTo(expected);
    }
  }

  @Test
  void aFilterOnTheDayReachesTheScanAndAnotherLeavesTheSmilesWhole() {
    Dataset<Row> some = invert(chain).where("date = '2025-03-04' AND type = 'C'");
    assertThat(bits(some)).hasSize(Chains.ROWS / 8).isSubsetOf(expected);
    assertThat(Sessions.plan(some))
        .containsPattern("PartitionFilters: \\[[^]]*date")
        .contains("BpVolApplyGroups")
        .doesNotContain("Window");
  }

  @Test
  void rowsThatArePartitionedByASmileKeyAreNotShuffledAgain() {
    Dataset<Row> vols = invert(chain.repartition(2, col("date")));
    assertThat(vols.collectAsList()).hasSize(Chains.ROWS);
    assertThat(StringUtils.countMatches(Sessions.plan(vols), "Exchange")).isEqualTo(1);
  }

  @Test
  void itStandsBesideAUsersWindowAnotherInversionAndItself() {
    Dataset<Row> vols = invert(chain);
    Dataset<Row> counted =
        vols.withColumn("n", expr("count(*) OVER (PARTITION BY date, expiry, symbol)"));
    assertThat(bits(counted.where("n = " + Chains.ROWS_A_SMILE).drop("n"))).isEqualTo(expected);
    Dataset<Row> twice = BpVolFiles.invert(vols, plan, Map.of("rate", 0.045, "tick", 0.01));
    assertThat(twice.where("abs(normal_vol - normal_vol_2) < 0.1").count())
        .isGreaterThan(Chains.ROWS * 3L / 4);
    Dataset<Row> joined = vols.as("a").join(vols.as("b"), expr("a.id = b.id"));
    assertThat(joined.where("a.normal_vol <=> b.normal_vol").count()).isEqualTo(Chains.ROWS);
  }

  @Test
  void aSessionThatHasNeverSeenBpvolCanRunTheQuery() {
    invert(chain).createOrReplaceGlobalTempView("vols");
    assertThat(bits(spark.newSession().table("global_temp.vols"))).isEqualTo(expected);
  }

  @Test
  void aSmileOfManyRecordsIsWholeUpToTheLimitAndThenAClearError() {
    SparkSession limited = Sessions.with(spark, Map.of("spark.bpvol.maxRowsPerGroup", "60000"));
    Dataset<Row> smile = limited.read().parquet(folder + "/chain").where("id < 60");
    Dataset<Row> large = limited.range(1000).toDF("copy").crossJoin(smile.hint("broadcast"));
    assertThat(bits(invert(large).select("id", "normal_vol").distinct()))
        .isEqualTo(bits(invert(smile).select("id", "normal_vol")));
    Dataset<Row> tooLarge = invert(large.unionByName(large.limit(1)));
    assertThatThrownBy(() -> tooLarge.selectExpr("sum(normal_vol)").head())
        .hasMessageContainingAll("2025-03-03", "more than 60000", "spark.bpvol.maxRowsPerGroup");
  }

  @Test
  void whatFollowsFromTheKeysIsNotShuffledForEachRow() {
    Dataset<Row> vols = invert(chain).select("id", "normal_vol");
    assertThat(Sessions.plan(vols))
        .containsPattern("BpVolApplyGroups.*year_fraction")
        .containsPattern("struct\\(.*AS row#")
        .doesNotContainPattern("struct\\(.*_years");
  }

  @Test
  void carriedColumnsOfAnyTypeAndNumberComeBackAndANullKeyIsItsOwnSmile() {
    Stream<String> many =
        IntStream.range(0, 70).mapToObj(i -> "nullif(id %% 3, %d %% 3) AS c%<d".formatted(i));
    Stream<String> odd =
        Stream.of(
            "*",
            "array(string(id), NULL) AS list",
            "named_struct('a', id, 'b', symbol) AS pair",
            "cast(id AS DECIMAL(30, 2)) AS wide",
            "NULL AS nothing");
    Dataset<Row> quotes = chain.selectExpr(Stream.concat(odd, many).toArray(String[]::new));
    Column[] own = Stream.of(quotes.columns()).map(name -> col(name)).toArray(Column[]::new);
    assertThat(invert(quotes).where("implied_fwd > 0").select(own).orderBy("id").collectAsList())
        .isEqualTo(quotes.orderBy("id").collectAsList());
    // A NULL and an empty text have the same bytes in a row.
    Dataset<Row> renamed =
        chain.withColumn(
            "symbol",
            expr("if(symbol = '%s', NULL, '')".formatted(chain.head().<String>getAs("symbol"))));
    assertThat(bits(invert(renamed).select("id", "normal_vol")))
        .isEqualTo(bits(invert(chain).select("id", "normal_vol")));
  }

  @Test
  void aUsersFunctionOfAKeyStillRunsForEachRow() {
    Column id =
        functions
            .udf(
                (UDF1<String, String>) symbol -> UUID.randomUUID().toString(), DataTypes.StringType)
            .apply(col("symbol"));
    assertThat(
            invert(chain.withColumn("uuid", id))
                .selectExpr("count(DISTINCT uuid)", "sum(normal_vol)")
                .head()
                .getLong(0))
        .isEqualTo(Chains.ROWS);
  }

  @Test
  void aLongRecurrenceOnAKeyIsNotWrittenOut() {
    Dataset<Row> quotes = chain.withColumn("x", expr("double(unix_date(date))"));
    for (int step = 0; step < 40; step++) {
      quotes = quotes.withColumn("x", expr("(x + 4 / x) / 2"));
    }
    assertThat(invert(quotes).selectExpr("max(x)", "sum(normal_vol)").head().getDouble(0))
        .isCloseTo(2, within(1e-12));
  }
}
