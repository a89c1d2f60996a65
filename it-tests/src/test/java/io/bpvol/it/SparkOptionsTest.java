package io.bpvol.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Spark's own readers do, and so users expect of the data source. */
class SparkOptionsTest {
  private static final String HEADER = "id,price,fwd,strike,t\n";

  private static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark = Sessions.extended().getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void aTruncatedGzipFileGivesItsWholeRowsOnlyIfCorruptFilesAreIgnored() throws IOException {
    byte[] packed = gzip(quotes(0, 50_000));
    Files.write(folder.resolve("a.csv.gz"), Arrays.copyOf(packed, packed.length / 2));
    Files.writeString(folder.resolve("b.csv"), quotes(-3, 0));
    Files.writeString(folder.resolve("c.csv"), "<html>Access denied</html>");
    assertThatThrownBy(() -> read(spark).load(folder.toString())).hasMessageContaining("a.csv.gz");

    SparkSession lenient =
        Sessions.with(spark, Map.of("spark.sql.files.ignoreCorruptFiles", "true"));
    for (DataFrameReader reader :
        List.of(read(lenient), read(spark).option("ignoreCorruptFiles", true))) {
      Dataset<Row> rows = reader.load(folder.toString());
      List<Long> ids = ids(rows);
      assertThat(ids.size()).isBetween(20_000, 30_000);
      assertThat(ids)
          .isEqualTo(
              LongStream.concat(LongStream.range(0, ids.size() - 3), LongStream.range(-3, 0))
                  .boxed()
                  .toList());
      // A line that was cut short would have another time, and so another vol.
      assertThat(rows.select("bp_vol").distinct().collectAsList())
          .singleElement()
          .satisfies(
              row ->
                  assertThat(row.getDouble(0)).isCloseTo(DataSourceTest.BP_VOL * 2, within(1e-10)));
    }
  }

  @Test
  void aGzipFileWithAWrongChecksumGivesNoRows() throws IOException {
    byte[] packed = gzip(quotes(0, 50_000));
    packed[packed.length - 6] ^= 1;
    Files.write(folder.resolve("a.csv.gz"), packed);
    Files.writeString(folder.resolve("b.csv"), quotes(-3, 0));
    assertThat(ids(read(spark).option("ignoreCorruptFiles", true).load(folder.toString())))
        .containsExactly(-3L, -2L, -1L);
  }

  @Test
  void corruptParquetFilesAreSkipped() throws IOException {
    Path part = parquet("part.parquet");
    byte[] whole = Files.readAllBytes(part);
    Files.write(folder.resolve("cut.parquet"), Arrays.copyOf(whole, whole.length - 20));
    assertThatThrownBy(() -> read(spark).load(folder.toString()))
        .hasMessageContaining("cut.parquet is a damaged");
    Files.writeString(folder.resolve("bad.parquet"), "no Parquet at all");
    assertThat(ids(read(spark).option("ignoreCorruptFiles", true).load(folder.toString())))
        .containsExactly(0L, 1L, 2L);
  }

  @Test
  void aHealthyFileIsNeverSkippedAsCorrupt() throws IOException {
    parquet("part.parquet");
    Files.writeString(folder.resolve("quotes.csv"), quotes(3, 5));
    assertThatThrownBy(() -> read(spark).option("ignoreCorruptFiles", true).load(folder.toString()))
        .hasMessageContaining("quotes.csv is CSV");
  }

  @Test
  void aFileThatIsGoneIsNamedOrSkipped() throws IOException {
    Path gone = Files.writeString(folder.resolve("a.csv"), quotes(0, 2));
    Files.writeString(folder.resolve("b.csv"), quotes(2, 4));
    Dataset<Row> strict = read(spark).load(folder.toString());
    Dataset<Row> lenient = read(spark).option("ignoreMissingFiles", true).load(folder.toString());
    Files.delete(gone);
    assertThatThrownBy(strict::collectAsList).hasMessageContaining("a.csv is gone");
    assertThat(ids(lenient)).containsExactly(2L, 3L);
  }

  @Test
  void inputFileNameIsThatOfSparksReader() throws IOException {
    Files.writeString(folder.resolve("a b.csv"), quotes(0, 3));
    Files.write(folder.resolve("c.csv.gz"), gzip(quotes(3, 5)));
    String[] columns = {"int(id)", "input_file_name()"};
    assertThat(read(spark).load(folder.toString()).selectExpr(columns).collectAsList())
        .containsExactlyInAnyOrderElementsOf(
            spark
                .read()
                .option("header", true)
                .csv(folder.toString())
                .selectExpr(columns)
                .collectAsList());
  }

  @Test
  void aParquetFileIsReadUnderItsOwnNameWithAColon() throws IOException {
    Files.copy(parquet("quotes 16:30.parquet"), folder.resolve("quotes 17:30.parquet"));
    Dataset<Row> rows = read(spark).load(folder.toString());
    assertThat(ids(rows)).containsExactly(0L, 1L, 2L, 0L, 1L, 2L);
    assertThat(rows.selectExpr("input_file_name()").head().getString(0))
        .endsWith("quotes%2016:30.parquet");
  }

  @Test
  void filesHaveNoVersions() throws IOException {
    Files.writeString(folder.resolve("a.csv"), quotes(0, 2));
    assertThatThrownBy(() -> read(spark).option("versionAsOf", 0).load(folder.toString()))
        .hasMessageContainingAll("has no versions", "versionAsOf");
  }

  private static DataFrameReader read(SparkSession session) {
    return session.read().format("bpvol");
  }

  private static List<Long> ids(Dataset<Row> rows) {
    return rows.selectExpr("bigint(id)").collectAsList().stream()
        .map(row -> row.getLong(0))
        .toList();
  }

  private static String quotes(long from, long to) {
    return LongStream.range(from, to)
        .mapToObj(id -> id + ",0.0021,0.031,0.035,0.125\n")
        .collect(joining("", HEADER, ""));
  }

  private Path parquet(String name) throws IOException {
    Path job = folder.resolve("_job");
    spark
        .sql("SELECT id, 0.0021D price, 0.031D fwd, 0.035D strike, 0.5D t FROM range(0, 3, 1, 1)")
        .write()
        .parquet(job.toString());
    try (Stream<Path> files = Files.list(job)) {
      Path part =
          files.filter(file -> file.toString().endsWith(".parquet")).findFirst().orElseThrow();
      return Files.move(part, folder.resolve(name));
    }
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
