package io.bpvol.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bpvol.spark.internal.catalog.SqlFunction;
import io.bpvol.spark.internal.tables.TableFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;

class FunctionsTest {
  private static SparkSession interpreted;
  private static SparkSession generated;

  @BeforeAll
  static void start() {
    SparkSession spark = Sessions.extended().config("spark.sql.ansi.enabled", true).getOrCreate();
    interpreted = Sessions.with(spark, Sessions.interpreted());
    generated = Sessions.with(spark, Sessions.generated());
    String optimizer = "org.apache.spark.sql.catalyst.optimizer.";
    generated
        .conf()
        .set(
            "spark.sql.optimizer.excludedRules",
            optimizer + "ConstantFolding," + optimizer + "ConvertToLocalRelation");
  }

  @AfterAll
  static void stop() {
    generated.stop();
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/results.txt", delimiterString = "==>")
  void givesItsResult(String query, String expected) {
    for (SparkSession spark : List.of(interpreted, generated)) {
      assertThat(result(spark, "SELECT " + query)).isEqualTo(expected);
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/analysis-errors.txt", delimiterString = "==>")
  void failsAtAnalysis(String query, String message) {
    assertThatThrownBy(() -> generated.sql("SELECT " + query))
        .isInstanceOf(AnalysisException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/invalid-rows.txt", delimiterString = "==>")
  void aRowWithoutAnAnswerIsNullOrFailsOnRequest(String query, String message) {
    for (SparkSession spark : List.of(interpreted, generated)) {
      assertThat(result(spark, "SELECT " + query)).isEqualTo("null");
      assertThatThrownBy(() -> resultWithFailOnInvalid(spark, "SELECT " + query))
          .hasStackTraceContaining(message);
    }
  }

  @Test
  void aNullArgumentAndAStatusNeverFail() {
    for (SparkSession spark : List.of(interpreted, generated)) {
      assertThat(
              resultWithFailOnInvalid(
                  spark, "SELECT bp_vol(NULL, 1, 1, 0), bp_vol_status(1, 1, 1, 0)"))
          .isEqualTo("null,expired");
    }
  }

  private static String resultWithFailOnInvalid(SparkSession spark, String query) {
    spark.conf().set("spark.bpvol.failOnInvalid", true);
    try {
      return result(spark, query);
    } finally {
      spark.conf().unset("spark.bpvol.failOnInvalid");
    }
  }

  @ParameterizedTest
  @EnumSource
  void theManualsExampleIsTrue(SqlFunction function) {
    String manual = result(generated, "DESCRIBE FUNCTION EXTENDED " + function.sqlName());
    Matcher example = Pattern.compile("> (SELECT .*);\n +(.*)").matcher(manual);
    assertThat(example.find()).as(manual).isTrue();
    assertThat(result(generated, example.group(1))).isEqualTo(example.group(2));
  }

  @Test
  void theSignaturesAreTheReleasedOnes() throws IOException {
    assertThat(Stream.of(SqlFunction.values()).map(SqlFunction::signature))
        .containsExactlyElementsOf(
            Files.readAllLines(
                Path.of(System.getProperty("project.root"), "api/sql-functions.txt")));
    assertThat(Stream.of(TableFunction.values()).map(TableFunction::signature))
        .containsExactlyElementsOf(
            Files.readAllLines(
                Path.of(System.getProperty("project.root"), "api/table-functions.txt")));
  }

  @Test
  void constantsAreFoldedAndPlansSerialise() {
    assertThat(
            interpreted
                .sql("SELECT bp_vol(0.0021, 0.031, 0.035, 0.5) v")
                .queryExecution()
                .optimizedPlan()
                .toString())
        .contains("133.535393011343")
        .doesNotContain("bp_vol");
    assertThat(
            generated
                .sql("SELECT bp_vol(id, 1, 1, 1) FROM range(1)")
                .queryExecution()
                .analyzed()
                .toJSON())
        .contains("ScalarCall");
  }

  @Test
  void aViewFollowsTheSessionsSetting() {
    SparkSession spark = generated.newSession();
    spark.sql("CREATE TEMPORARY VIEW vols AS SELECT bp_vol(1, 1, 1, id) AS vol FROM range(2)");
    assertThat(result(spark, "SELECT round(vol) FROM vols")).isEqualTo("null;25066.0");
    spark.conf().set("spark.bpvol.failOnInvalid", true);
    assertThatThrownBy(() -> result(spark, "SELECT * FROM vols"))
        .hasStackTraceContaining("(expired)");
    spark.conf().set("spark.bpvol.failOnInvalid", "yes");
    assertThatThrownBy(() -> result(spark, "SELECT * FROM vols"))
        .hasStackTraceContaining("true or false");
  }

  private static String result(SparkSession spark, String query) {
    return String.join(
        ";", spark.sql(query).collectAsList().stream().map(row -> row.mkString(",")).toList());
  }

  @Test
  void timesAreReadOnTheSessionsClock() {
    for (SparkSession each : List.of(interpreted, generated)) {
      each.conf().set("spark.sql.session.timeZone", "Europe/London");
      try {
        // The clocks go forward in between, so 23 hours make a day.
        assertThat(
                result(
                    each,
                    "SELECT 365 * year_fraction(timestamp(a), b), 365 * year_fraction(a, TIMESTAMP_NTZ '2024-03-31 12:00:00') FROM VALUES ('2024-03-30T12:00:00Z', '2024-03-31T11:00:00Z') t(a, b)"))
            .isEqualTo("1.0,1.0");
      } finally {
        each.conf().set("spark.sql.session.timeZone", "UTC");
      }
    }
  }
}
