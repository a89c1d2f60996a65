package io.bpvol.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.files.BpVolFiles;
import io.bpvol.files.Plan;
import io.bpvol.spark.BpVol;
import io.bpvol.spark.BpVolExtensions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** No write deletes what its own query reads, and a write beside the input goes through. */
class OverwriteTest {
  private static final String QUOTES =
      "SELECT id, 0.0021D price, 0.031D fwd, 0.035D strike, 0.5D t, if(id < 3, 'mon', 'tue') day FROM range(0, 6, 1, 1)";
  private static final String REJECTION = "(?s).*(Cannot overwrite|UNSUPPORTED_OVERWRITE).*";

  enum Input {
    PATH,
    TABLE,
    GLOB,
    LINK,
    MONDAY,
    SOURCE,
    SOURCE_GLOB,
    SOURCE_MONDAY;

    boolean belongsToBpvol() {
      return name().startsWith("SOURCE");
    }
  }

  enum Step {
    NONE,
    CACHE,
    FULL_CACHE,
    LAZY_CHECKPOINT,
    FILTER_MONDAY,
    JOIN,
    VIEW,
    SUBQUERY
  }

  enum Target {
    PATH,
    PARENT,
    LINK,
    DIRECTORY_IN_SQL,
    TABLE,
    MONDAY,
    TUESDAY,
    TUESDAY_IN_SQL,
    DYNAMIC_PARTITIONS,
    NEW_DAY,
    ELSEWHERE
  }

  private static SparkSession spark;
  private static Plan plan;

  @TempDir Path folder;
  private Path table;

  @BeforeAll
  static void start() {
    spark = Sessions.plain().config("spark.sql.shuffle.partitions", 1).getOrCreate();
    plan = BpVolFiles.inspect(spark.sql(QUOTES).drop("day"), Map.of());
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @BeforeEach
  void makeTable() throws IOException {
    table = folder.resolve("db/quotes");
    spark.sql("CREATE DATABASE desk LOCATION '%s'".formatted(table.getParent()));
    spark.sql(QUOTES).write().partitionBy("day").saveAsTable("desk.quotes");
    Files.createSymbolicLink(folder.resolve("link"), table);
  }

  @AfterEach
  void dropTable() {
    spark.catalog().clearCache();
    spark.sql("DROP DATABASE desk CASCADE");
  }

  static IntStream seeds() {
    return IntStream.range(0, 24 * Integer.getInteger("fuzz", 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theInputSurvivesOrTheResultIsWhole(int seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    Input input = any(Input.values(), random);
    Target target = any(Target.values(), random);
    check(input, any(Step.values(), random), any(Step.values(), random), target);
  }

  @ParameterizedTest
  @CsvSource({
    "SOURCE, NONE, CACHE, PATH, true",
    "PATH, CACHE, NONE, PATH, true",
    "PATH, NONE, LAZY_CHECKPOINT, PATH, true",
    "SOURCE, NONE, LAZY_CHECKPOINT, PATH, true",
    "PATH, FILTER_MONDAY, NONE, MONDAY, true",
    "PATH, FILTER_MONDAY, CACHE, TUESDAY, false",
    "TABLE, NONE, FILTER_MONDAY, TUESDAY, false",
    "SOURCE, NONE, NONE, TABLE, true",
    "TABLE, NONE, CACHE, TABLE, true",
    "SOURCE_MONDAY, NONE, NONE, TUESDAY_IN_SQL, false",
    "PATH, NONE, NONE, NEW_DAY, false",
    "PATH, NONE, NONE, DYNAMIC_PARTITIONS, false"
  })
  void aWriteIsRejectedOnlyIfItWouldDeleteItsInput(
      Input input, Step before, Step after, Target target, boolean isRejected) throws IOException {
    assertThat(check(input, before, after, target)).isEqualTo(isRejected);
  }

  /** Returns whether the write was rejected. */
  private boolean check(Input input, Step before, Step after, Target target) throws IOException {
    String name = List.of(input, before, after, target).toString();
    Dataset<Row> vols =
        after(
            after,
            input.belongsToBpvol()
                ? after(before, BpVolFiles.invert(spark, path(input), plan, Map.of()))
                : BpVolFiles.invert(after(before, read(input)), plan, Map.of()));
    if (target == Target.TABLE && !canGuardSaveAsTable(input, before, after)) {
      return false;
    }
    List<Path> files = files();
    Throwable failure = catchThrowable(() -> write(vols, target));
    if (failure != null) {
      assertThat(failure).as(name).hasMessageMatching(REJECTION);
      assertThat(files()).as(name).isEqualTo(files);
      assertThat(target).as(name).isNotIn(Target.ELSEWHERE, Target.NEW_DAY);
      return true;
    }
    boolean isMonday =
        input.name().endsWith("MONDAY") || List.of(before, after).contains(Step.FILTER_MONDAY);
    spark.catalog().clearCache();
    List<Row> written = spark.read().parquet(place(target)).where("price > 100").collectAsList();
    assertThat(written).as(name).hasSize(isMonday ? 3 : 6);
    written.forEach(
        row ->
            assertThat(row.<Double>getAs("price")).isCloseTo(DataSourceTest.BP_VOL, within(1e-9)));
    return false;
  }

  /** The oldest Sparks drop the table before any rule sees the query, as the manual says. */
  private static boolean canGuardSaveAsTable(Input input, Step before, Step after) {
    return !spark.version().matches("(3\\.5|4\\.0)\\..*")
        || ((input.belongsToBpvol() || input == Input.TABLE)
            && Stream.of(before, after)
                .noneMatch(Set.of(Step.LAZY_CHECKPOINT, Step.SUBQUERY)::contains));
  }

  private String path(Input input) {
    return switch (input) {
      case PATH, TABLE, SOURCE -> table.toString();
      case GLOB, SOURCE_GLOB -> table + "/day=*/*.parquet";
      case LINK -> folder + "/link";
      case MONDAY, SOURCE_MONDAY -> table + "/day=mon";
    };
  }

  private Dataset<Row> read(Input input) {
    return input == Input.TABLE ? spark.table("desk.quotes") : spark.read().parquet(path(input));
  }

  private Dataset<Row> after(Step step, Dataset<Row> rows) {
    String view = "rows" + System.identityHashCode(rows);
    rows.createOrReplaceTempView(view);
    return switch (step) {
      case NONE -> rows;
      case CACHE -> rows.cache();
      case FULL_CACHE -> {
        assertThat(rows.cache().count()).isPositive();
        yield rows;
      }
      case LAZY_CHECKPOINT -> rows.localCheckpoint(false);
      case FILTER_MONDAY ->
          rows.where(List.of(rows.columns()).contains("day") ? "DAY = 'mon'" : "id < 3");
      case JOIN -> spark.range(10).join(rows, "id");
      case VIEW -> spark.table(view);
      case SUBQUERY ->
          spark.sql(
              "SELECT inline(rows) FROM (SELECT (SELECT collect_list(struct(*)) FROM %s) rows)"
                  .formatted(view));
    };
  }

  private String place(Target target) {
    return switch (target) {
      case PATH, DIRECTORY_IN_SQL, TABLE, DYNAMIC_PARTITIONS -> table.toString();
      case PARENT -> table.getParent().toString();
      case LINK -> folder + "/link";
      case MONDAY -> table + "/day=mon";
      case TUESDAY, TUESDAY_IN_SQL -> table + "/day=tue";
      case NEW_DAY -> table + "/day=wed";
      case ELSEWHERE -> table + "2";
    };
  }

  private void write(Dataset<Row> vols, Target target) {
    Dataset<Row> rows = vols.selectExpr("id", "bp_vol price", "fwd", "strike", "t");
    rows.createOrReplaceTempView("vols");
    switch (target) {
      case TABLE -> rows.write().mode("overwrite").saveAsTable("desk.quotes");
      case DIRECTORY_IN_SQL ->
          spark.sql(
              "INSERT OVERWRITE DIRECTORY '%s' USING parquet SELECT * FROM vols".formatted(table));
      case TUESDAY_IN_SQL ->
          spark.sql("INSERT OVERWRITE desk.quotes PARTITION (day = 'tue') SELECT * FROM vols");
      case DYNAMIC_PARTITIONS ->
          rows.selectExpr("*", "if(id < 3, 'mon', 'tue') day")
              .write()
              .mode("overwrite")
              .option("partitionOverwriteMode", "dynamic")
              .partitionBy("day")
              .parquet(place(target));
      default -> rows.write().mode("overwrite").parquet(place(target));
    }
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(table)) {
      return all.sorted().toList();
    }
  }

  private static <T> T any(T[] values, SplittableRandom random) {
    return values[random.nextInt(values.length)];
  }

  @Test
  void aQueryThatSkipsEveryFileCannotEmptyItsFolder() {
    Dataset<Row> nothing = BpVolFiles.invert(read(Input.PATH).where("day = 'sun'"), plan, Map.of());
    assertThatThrownBy(() -> write(nothing, Target.PATH)).hasMessageMatching(REJECTION);
  }

  @Test
  void aPartitionThatLiesElsewhereIsGuardedToo() {
    String moved = folder + "/moved";
    spark.sql(QUOTES).drop("day").write().parquet(moved);
    spark.sql("ALTER TABLE desk.quotes PARTITION (day = 'tue') SET LOCATION '" + moved + "'");
    Dataset<Row> fromFolder = BpVolFiles.invert(spark.read().parquet(moved), plan, Map.of());
    assertThatThrownBy(() -> write(fromFolder, Target.TUESDAY_IN_SQL))
        .hasMessageMatching(REJECTION);
    Dataset<Row> fromTable = BpVolFiles.invert(read(Input.TABLE), plan, Map.of());
    assertThatThrownBy(() -> fromTable.write().mode("overwrite").parquet(moved))
        .hasMessageMatching(REJECTION);
    assertThat(spark.read().parquet(moved).count()).isEqualTo(6);
  }

  @Test
  void aCurveIsAnInput() throws IOException {
    Path examples = Path.of(System.getProperty("project.root"), "examples");
    Path out = Files.createDirectory(folder.resolve("out"));
    Path curve = Files.copy(examples.resolve("curve.csv"), out.resolve("curve.csv"));
    Dataset<Row> vols =
        BpVolFiles.invert(
            spark.read().option("header", true).csv(examples + "/blotter.csv"),
            Map.of("curve", curve.toString(), "convention", "USD-SOFR", "notional", "notional"));
    assertThatThrownBy(() -> vols.write().mode("overwrite").parquet(out.toString()))
        .hasMessageContaining("curve.csv");
    assertThat(curve).exists();
  }

  @Test
  void aComputedCheckpointAndAQueryWithoutBpvolAreLeftAlone() {
    write(BpVolFiles.invert(read(Input.PATH), plan, Map.of()).localCheckpoint(), Target.PATH);
    Dataset<Row> own = after(Step.FULL_CACHE, read(Input.PATH));
    own.write().mode("overwrite").parquet(table.toString());
    spark.catalog().clearCache();
    assertThat(read(Input.PATH).where("price > 100").count()).isEqualTo(6);
  }

  @Test
  void theSqlFunctionsAreGuardedAfterRegisterAndWithTheExtension() {
    SparkSession registered = spark.newSession();
    BpVol.register(registered);
    SparkSession.clearActiveSession();
    SparkSession.clearDefaultSession();
    try {
      SparkSession extended = Sessions.plain().withExtensions(new BpVolExtensions()).getOrCreate();
      for (SparkSession session : List.of(registered, extended)) {
        Dataset<Row> vols =
            session
                .read()
                .parquet(table.toString())
                .where("day = 'mon'")
                .selectExpr("bp_vol(price, fwd, strike, t) vol");
        assertThatThrownBy(() -> vols.write().mode("overwrite").parquet(place(Target.MONDAY)))
            .hasMessageMatching(REJECTION);
        vols.write().mode("overwrite").parquet(place(Target.TUESDAY));
      }
    } finally {
      SparkSession.setDefaultSession(spark);
      SparkSession.setActiveSession(spark);
    }
  }

  @Test
  void aCachedFolderIsNotTakenForItsVols() {
    String quotes = folder + "/plain";
    spark.sql(QUOTES).drop("id", "day").write().parquet(quotes);
    assertThat(spark.read().parquet(quotes).cache().count()).isEqualTo(6);
    Row first =
        spark
            .read()
            .format("bpvol")
            .schema("price DOUBLE, fwd DOUBLE, strike DOUBLE, bp_vol DOUBLE")
            .load(quotes)
            .head();
    assertThat(first.getDouble(3)).isCloseTo(DataSourceTest.BP_VOL, within(1e-9));
  }
}
