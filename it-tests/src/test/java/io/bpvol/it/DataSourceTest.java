package io.bpvol.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a session without the extension, and with settings that are not the reader's. */
@Tag("long")
class DataSourceTest {
  static final String EXAMPLE = System.getProperty("project.root") + "/examples/swaptions.csv";

  /** From mpmath, for price 0.0021, fwd 0.031, strike 0.035 and half a year. */
  static final double BP_VOL = 133.535393011343;

  private static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark =
        Sessions.plain()
            .config("spark.sql.ansi.enabled", true)
            .config("spark.sql.caseSensitive", true)
            .config("spark.sql.codegen.fallback", false)
            .config("spark.sql.session.timeZone", "America/New_York")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void itIsATableInSql() {
    spark.sql(
        "CREATE TEMPORARY VIEW q USING bpvol OPTIONS (path '%s', Discount 'annuity')"
            .formatted(EXAMPLE));
    assertThat(spark.table("q").schema().simpleString())
        .startsWith(
            "struct<as_of:date,currency:string,expiry:string,tenor:string,type:string,forward:double")
        .endsWith("normal_vol:double,bp_vol:double,bp_vol_status:string>");
    assertThat(spark.table("q").head().<Double>getAs("bp_vol")).isCloseTo(39.7306, within(1e-4));
    assertThat(spark.sql("SELECT count(*) FROM q WHERE bp_vol_status = 'ok'").head().getLong(0))
        .isEqualTo(80);
    assertThat(
            spark
                .sql(
                    "SELECT 1 FROM q a JOIN q b ON a.bp_vol = b.bp_vol AND a.strike = b.strike WHERE a.bp_vol > 0")
                .count())
        .isEqualTo(80);
    assertThat(spark.conf().get("spark.sql.ansi.enabled")).isEqualTo("true");
    assertThat(spark.catalog().functionExists("bp_vol")).isFalse();
  }

  @Test
  void withoutVolsItIsTheTypedTable() throws IOException {
    Dataset<Row> rows =
        read("vols", "false").load(write("day;n;code;at\n31.01.2024;1,5;007;2024-03-10 01:30\n"));
    assertThat(rows.schema().simpleString())
        .isEqualTo("struct<day:date,n:double,code:string,at:timestamp>");
    assertThat(rows.selectExpr("string(day)", "n", "code", "string(at)").head().mkString(","))
        .isEqualTo("2024-01-31,1.5,007,2024-03-10 01:30:00");
  }

  @Test
  void aBadRowEndsNoJobUnlessStrict() throws IOException {
    String file = write("p,fwd,strike,t,n\n0.0021,0.031,0.035,0.5,1\n0.0021,0.031,0.035,0.5,0\n");
    List<Row> rows =
        read("price", "p / n").load(file).select("bp_vol", "bp_vol_status").collectAsList();
    assertThat(rows.get(0).getDouble(0)).isCloseTo(BP_VOL, within(1e-11));
    assertThat(rows.get(1).getString(1)).isEqualTo("missing");
    assertThatThrownBy(() -> read("price", "p / n").option("strict", true).load(file))
        .hasMessageContaining("1 missing");
  }

  @Test
  void optionsAreTheFlagsInAnySpelling() {
    assertThat(read("OPTION_type", "put").option("asOf", "2021-03-15").load(EXAMPLE).count())
        .isEqualTo(84);
    assertThatThrownBy(() -> read("header", "true").load(EXAMPLE))
        .hasMessageContainingAll("no option 'header'", "date-format", "vols");
    assertThatThrownBy(() -> read("price", "nothing").load(EXAMPLE))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("no column 'nothing' for the option price");
  }

  @Test
  void aFileThatChangesAfterItsLoadIsNotMisread() throws IOException {
    Dataset<Row> rows = read("vols", "false").load(write("a,b\n1,2\n"));
    write("a,b\n10,20\n");
    assertThatThrownBy(rows::collectAsList).hasMessageContaining("has changed");
  }

  @Test
  void parquetFilesKeepTheirOrderUnderAFilter() {
    spark
        .sql(
            "SELECT id, 0.0021D price, 0.031D fwd, 0.035D strike, 0.5D t, repeat(uuid(), int(id)) pad FROM range(0, 60, 1, 6)")
        .write()
        .parquet(folder + "/q");
    Dataset<Row> rows =
        read("solver", "precise").load(folder + "/q").where("id % 2 = 0 AND bp_vol > 133");
    assertThat(rows.select("id").collectAsList().stream().map(row -> row.getLong(0)))
        .containsExactlyElementsOf(LongStream.range(0, 30).map(i -> 2 * i).boxed().toList());
  }

  private static DataFrameReader read(String option, String value) {
    return spark.read().format("bpvol").option(option, value);
  }

  private String write(String text) throws IOException {
    return Files.writeString(folder.resolve("q.csv"), text).toString();
  }
}
