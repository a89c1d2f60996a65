package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders that a job wrote: no deleted, replaced or uncommitted row comes back. */
class JobFoldersTest {
  private static final String QUOTE = "0.0021D price, 0.031D fwd, 0.035D strike";
  private static final String BP_VOL = "133.535393011343";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "_delta_log/00000000000000000000.json, delta-spark",
    "metadata/v1.metadata.json, iceberg-spark-runtime",
    ".hoodie/hoodie.properties, hudi-spark-bundle"
  })
  void aTableWithALogNeedsItsConnector(String log, String connector) throws IOException {
    Path table = folder.resolve("table");
    rows("id, 0.5 t, id % 2 day").write().partitionBy("day").parquet(table.toString());
    write("table/" + log, "{}");
    Run.invert(table, "").assertRejected(connector, "--jars", "--conf");
    for (Object part : List.of(table + "/day=0", table + "/*/*.parquet", folder)) {
      Run.invert(part, "").assertRejected("deleted or replaced rows", table.toString());
    }
  }

  @Test
  void aFolderThatIsMerelyNamedMetadataIsNoTable() throws IOException {
    write("metadata/a.csv", csv(1));
    assertThat(Run.invert(folder, "").column("id")).containsExactly("1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv", "json"})
  void aStreamingSinkGivesOnlyTheCommittedParts(String format) throws Exception {
    Path sink = folder.resolve("sink");
    SparkSession spark = Run.spark();
    spark.conf().set("spark.sql.streaming.fileSink.log.compactInterval", 2);
    for (int id = 0; id < 3; id++) {
      write("in/" + id + ".csv", csv(id));
    }
    spark
        .readStream()
        .schema("id INT, price DOUBLE, fwd DOUBLE, strike DOUBLE, t DOUBLE")
        .options(Map.of("header", "true", "maxFilesPerTrigger", "1"))
        .csv(folder + "/in")
        .writeStream()
        .format(format)
        .options(Map.of("header", "true", "checkpointLocation", folder + "/checkpoint"))
        .trigger(Trigger.AvailableNow())
        .start(sink.toString())
        .awaitTermination();
    assertThat(sink.resolve("_spark_metadata/1.compact")).exists();
    Files.copy(firstPart(sink), sink.resolve("part-00000-orphan." + format));
    Path moved = Files.move(sink, folder.resolve("moved"));

    for (Object input : List.of(moved, moved + "/part-*")) {
      Run run = Run.invert(input, "");
      assertThat(run.column("id")).containsExactlyInAnyOrder("0", "1", "2");
      assertThat(run.err()).contains("orphan", "not committed");
    }
    Run.invert(moved + "/part-00000-orphan." + format, "").assertRejected("never committed");
    Files.delete(moved.resolve("_spark_metadata/1.compact"));
    Run.invert(moved, "").assertRejected("batch 1 is not in it");
  }

  @Test
  void databricksMarksKeepReplacedAndUncommittedPartsOut() throws IOException {
    for (int job = 1; job <= 3; job++) {
      write("day=1/_started_" + job, "");
      write("day=1/part-00000-tid-%d-ab-c000.csv".formatted(job), csv(job));
    }
    write("day=1/_committed_1", "{\"added\":[\"part-00000-tid-1-ab-c000.csv\"],\"removed\":[]}");
    write(
        "day=1/_committed_2",
        "{\"added\":[\"part-00000-tid-2-ab-c000.csv\"],\"removed\":[\"part-00000-tid-1-ab-c000.csv\"]}");
    write("day=1/part-00000-tid-2-lost-attempt-c000.csv", csv(2));
    write("day=1/part-00000-tid-4-vacuumed-c000.csv", csv(4));
    for (Object input : List.of(folder, folder + "/*/part-*")) {
      Run run = Run.invert(input, "");
      assertThat(run.column("id")).containsExactly("2", "4");
      assertThat(run.err()).contains("tid-1", "and 2 more", "replaced");
    }
    assertThat(Run.invert(folder + "/*/*tid-4*", "").err()).doesNotContain("Skipped");
    Run.invert(folder + "/day=1/part-00000-tid-1-ab-c000.csv", "").assertRejected("replaced");
    for (String cutShort : List.of("{\"removed\":[", "")) {
      write("day=1/_committed_2", cutShort);
      Run.invert(folder, "").assertRejected("_committed_2 is damaged");
    }
  }

  @Test
  void whatSparkHidesIsHiddenAtAnyDepth() throws IOException {
    write("day=2024-01-02/a.csv", csv(1));
    write("_temporary/0/task_1/day=2024-01-02/b.csv", csv(2));
    write(".spark-staging-1/day=2024-01-02/c.csv", csv(3));
    write("day=2024-01-02/d.csv._COPYING_", csv(4));
    write("_desk=rates/day=2024-01-03/e.csv", csv(5));
    for (Object input : List.of(folder, folder + "/**.csv")) {
      assertThat(Run.invert(input, "").column("id")).containsExactly("5", "1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "csv", "json"})
  void partitionsAreColumnsAndKeepTheirText(String format) {
    rows("id, '30D' expiry, '2024-01-02' as_of, '007' desk, if(id = 0, NULL, 'a/b=c') book")
        .write()
        .partitionBy("as_of", "expiry", "desk", "book")
        .format(format)
        .option("header", true)
        .save(folder + "/q");
    Run run = Run.invert(folder + "/q", "");
    assertThat(run.rows().get(0).subList(4, 8)).containsExactly("as_of", "expiry", "desk", "book");
    assertThat(run.rows().get(1).subList(4, 8)).containsExactly("2024-01-02", "30D", "007", "");
    assertThat(run.rows().get(2).get(7)).isEqualTo("a/b=c");
    // The vol goes as the inverse root of the time.
    assertThat(run.numbers("bp_vol")[0])
        .isCloseTo(Double.parseDouble(BP_VOL) * Math.sqrt(0.5 * 365 / 30), within(1e-9));
    assertThat(
            Run.sql("SELECT typeof(as_of), id FROM q WHERE book > ''", "-t", "q=" + folder + "/q")
                .rows()
                .get(1))
        .containsExactly("date", "1");
  }

  @Test
  void eachParquetFileHasItsOwnUnitOfTimeAndNoZoneIsAdded() throws IOException {
    long noon = LocalDate.of(2020, 7, 1).toEpochDay() * 86_400 + 43_200;
    timed("a.parquet", "MICROS", noon * 1_000_000);
    timed("b.parquet", "NANOS", noon * 1_000_000_000);
    timed("c.parquet", "MILLIS", noon * 1000);
    Run run = Run.invert(folder, "--price 0.0021 --fwd 0.031 --strike 0.035 --as-of 2020-01-01");
    assertThat(run.column("expiry")).hasSize(3).containsOnly("2020-07-01 12:00:00");
    assertThat(run.column("bp_vol")).allMatch(vol -> vol.startsWith(BP_VOL));
    for (Object input : List.of(folder, folder + "/b.parquet")) {
      assertThat(Run.sql("SELECT DISTINCT typeof(expiry) t FROM q", "-t", "q=" + input).column("t"))
          .containsExactly("timestamp_ntz");
    }
  }

  @Test
  void manyParquetFilesKeepTheOrderOfTheirNames() {
    Run.spark()
        .sql(
            "SELECT id, 0.5 t, %s, repeat(uuid(), int(id * id %% 97)) pad FROM range(0, 120, 1, 40)"
                .formatted(QUOTE))
        .write()
        .parquet(folder + "/q");
    assertThat(Run.invert(folder + "/q", "").column("id"))
        .isEqualTo(IntStream.range(0, 120).mapToObj(Integer::toString).toList());
  }

  private void timed(String name, String unit, long value) throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required int64 expiry (TIMESTAMP(%s,false)); }".formatted(unit));
    try (var writer =
        ExampleParquetWriter.builder(new LocalOutputFile(folder.resolve(name)))
            .withType(schema)
            .build()) {
      writer.write(new SimpleGroup(schema).append("expiry", value));
    }
  }

  private static Path firstPart(Path sink) throws IOException {
    try (Stream<Path> files = Files.list(sink)) {
      return files
          .filter(file -> file.getFileName().toString().startsWith("part-"))
          .findFirst()
          .orElseThrow();
    }
  }

  private static Dataset<Row> rows(String columns) {
    return Run.spark().sql("SELECT " + QUOTE + ", " + columns + " FROM range(0, 2, 1, 1)");
  }

  private static String csv(int id) {
    return "id,price,fwd,strike,t\n" + id + ",0.0021,0.031,0.035,0.5\n";
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }
}
