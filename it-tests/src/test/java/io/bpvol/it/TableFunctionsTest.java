package io.bpvol.it;

import static io.bpvol.it.Chains.bits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bpvol.files.BpVolFiles;
import io.bpvol.files.Plan;
import io.bpvol.spark.BpVol;
import io.bpvol.spark.BpVolExtensions;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.ChildFirstURLClassLoader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFunctionsTest {
  private static final String EXAMPLES = System.getProperty("project.root") + "/examples";
  private static final String OPTIONS = "unit => 'price', Exercise => 'american', rate => 0.045";
  private static final Map<String, String> AS_MAP =
      Map.of("unit", "price", "exercise", "american", "rate", "0.045");

  private static SparkSession spark;
  private static SparkSession registered;
  private static List<String> expected;
  private static String byPlan;

  @TempDir static Path folder;

  @BeforeAll
  static void start() throws IOException {
    registered = Sessions.plain().getOrCreate();
    BpVol.register(registered);
    SparkSession.clearActiveSession();
    SparkSession.clearDefaultSession();
    spark = Sessions.plain().withExtensions(new BpVolExtensions()).getOrCreate();
    Chains.history(spark).write().partitionBy("date").parquet(folder + "/chain");
    for (SparkSession session : List.of(spark, registered)) {
      session.read().parquet(folder + "/chain").createOrReplaceTempView("quotes");
    }
    Plan plan = BpVolFiles.inspect(spark.table("quotes"), AS_MAP);
    plan.save(folder.resolve("plan.json"));
    byPlan = "plan => '" + folder + "/plan.json'";
    expected = bits(BpVolFiles.invert(spark.table("quotes"), plan, Map.of()));
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * FROM bpvol_invert(TABLE(quotes), %1$s)",
        "SELECT v.* FROM BPVOL_INVERT(TABLE(SELECT * FROM quotes WHERE id >= 0), %2$s) v",
        "SELECT * FROM bpvol_invert('%3$s/chain', %2$s, solver => NULL, strict => false)",
        "WITH q AS (SELECT * FROM quotes) SELECT * FROM bpvol_invert(TABLE(q), %2$s)",
        "SELECT * FROM bpvol_invert(TABLE(WITH q AS (SELECT * FROM quotes) SELECT * FROM q), %1$s)",
        "SELECT a.* FROM bpvol_invert(TABLE(quotes), %2$s) a JOIN bpvol_invert(TABLE(quotes), %2$s) b ON a.id = b.id"
      })
  void sqlGivesTheBitsOfADataFrame(String query) {
    for (SparkSession session : List.of(spark, registered)) {
      assertThat(bits(session.sql(query.formatted(OPTIONS, byPlan, folder)))).isEqualTo(expected);
    }
  }

  @Test
  void samplingTheTablesOfAWithClauseNeedsTheExtension() {
    String query =
        "WITH p AS (SELECT * FROM quotes), q AS (SELECT * FROM p) SELECT * FROM bpvol_invert(TABLE(q), %s)"
            .formatted(OPTIONS);
    assertThat(bits(spark.sql(query))).isEqualTo(expected);
    assertThatThrownBy(() -> registered.sql(query)).hasMessageContaining("temporary view");
  }

  @Test
  void withAPlanAnalysisRunsNoJobAndAFilterReachesTheScan() {
    int jobs = spark.sparkContext().dagScheduler().numTotalJobs();
    spark.sql("CREATE TEMP VIEW vols AS SELECT * FROM bpvol_invert(TABLE(quotes), " + byPlan + ")");
    Dataset<Row> day = spark.sql("SELECT * FROM vols WHERE date = '2025-03-04'");
    Dataset<Row> surface = spark.sql("SELECT * FROM bpvol_surface(TABLE(quotes), " + byPlan + ")");
    assertThat(surface.columns()).contains("atm", "rr25");
    assertThat(day.queryExecution().executedPlan().toString())
        .containsPattern("PartitionFilters: \\[[^]]*date");
    assertThat(spark.sparkContext().dagScheduler().numTotalJobs()).isEqualTo(jobs);
    assertThat(bits(day)).hasSize(Chains.ROWS / 4).isSubsetOf(expected);
  }

  @Test
  void theSurfaceIsTheDataFramesAndInspectListsTheDecisions() {
    Dataset<Row> surface =
        registered.sql(
            "SELECT * FROM bpvol_surface(TABLE(quotes), %s, maturities => array('1M', '3M'), deltas => 25)"
                .formatted(OPTIONS));
    assertThat(surface.where("abs(atm - 22) < 0.2").count()).isEqualTo(4 * 2 * 2);
    Map<String, String> options = new HashMap<>(AS_MAP);
    options.putAll(Map.of("maturities", "1M,3M", "deltas", "25"));
    assertThat(bits(surface)).isEqualTo(bits(BpVolFiles.surface(spark.table("quotes"), options)));

    Dataset<Row> decisions =
        spark.sql(
            "SELECT * FROM bpvol_inspect('%s/chain.csv', unit => 'price')".formatted(EXAMPLES));
    assertThat(decisions.columns()).containsExactly("option", "value", "origin", "evidence");
    assertThat(bits(decisions.drop("evidence")))
        .contains("[fwd,parity,default]", "[unit,price,user]");
  }

  @Test
  void aCurveMayBeATable() {
    Dataset<Row> curve =
        spark
            .read()
            .option("header", true)
            .schema("date DATE, discount DOUBLE")
            .csv(EXAMPLES + "/curve.csv");
    curve.createOrReplaceTempView("curve");
    String blotter = EXAMPLES + "/blotter.csv";
    spark.read().option("header", true).csv(blotter).createOrReplaceTempView("blotter");
    String query =
        "SELECT trade, bp_vol FROM bpvol_invert(%s, curve => %s, convention => 'USD-SOFR', notional => 'notional')";
    Dataset<Row> fromFiles =
        spark.sql(query.formatted("'" + blotter + "'", "'" + EXAMPLES + "/curve.csv'"));
    assertThat(fromFiles.where("bp_vol > 0").count()).isPositive();

    Map<String, Object> options =
        Map.of("curve", curve, "convention", "USD-SOFR", "notional", "notional");
    for (Dataset<Row> vols :
        List.of(
            spark.sql(query.formatted("TABLE(blotter)", "TABLE(curve)")),
            spark.sql(
                "WITH c AS (SELECT * FROM curve) "
                    + query.formatted("'" + blotter + "'", "TABLE(c)")),
            BpVolFiles.invert(spark, blotter, options).select("trade", "bp_vol"))) {
      assertThat(bits(vols)).isEqualTo(bits(fromFiles));
    }
    Plan plan = BpVolFiles.inspect(spark.table("blotter"), options);
    assertThatThrownBy(() -> BpVolFiles.invert(spark.table("blotter"), plan, Map.of()))
        .hasMessageContaining("Give the option curve again");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          TABLE(quotes), units => 'price'               | no option 'units'. Its options are: price,
          TABLE(quotes), rate => rand()                 | rate must be a constant
          TABLE(quotes), rate => (SELECT 0.04)          | rate must be a constant
          TABLE(quotes), price => settle                | as in price => 'settle'
          TABLE(quotes), 'price'                        | each option by its name
          unit => 'price'                               | a table or a path first
          TABLE(quotes), unit => 'bp', UNIT => 'price'  | given twice
          TABLE(quotes), fwd => TABLE(quotes)           | takes no table
          TABLE(quotes), maturities => '1M'             | bpvol_surface
          TABLE(quotes), as_of => 'dat'                 | the option as_of
          'nowhere.csv'                                 | No such file
          """)
  void aWrongCallFailsAtAnalysisAndNamesTheFix(String arguments, String fix) {
    assertThatThrownBy(() -> spark.sql("SELECT * FROM bpvol_invert(" + arguments + ")"))
        .isInstanceOf(AnalysisException.class)
        .hasMessageContaining(fix);
  }

  @Test
  void withoutTheSecondJarTheErrorNamesIt() throws Exception {
    ClassLoader own = Thread.currentThread().getContextClassLoader();
    ClassLoader withoutReader =
        new ClassLoader(own) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith("io.bpvol.files")) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        };
    URL[] oneJar = {BpVol.class.getProtectionDomain().getCodeSource().getLocation()};
    SparkSession session = registered.newSession();
    try (URLClassLoader loader = new ChildFirstURLClassLoader(oneJar, withoutReader)) {
      Thread.currentThread().setContextClassLoader(loader);
      loader
          .loadClass(BpVol.class.getName())
          .getMethod("register", SparkSession.class)
          .invoke(null, session);
      assertThatThrownBy(() -> session.sql("SELECT * FROM bpvol_invert(TABLE(SELECT 1))"))
          .isInstanceOf(AnalysisException.class)
          .hasMessageContaining("needs the jar bpvol-files-");
    } finally {
      Thread.currentThread().setContextClassLoader(own);
    }
  }
}
