package io.bpvol.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Swaptions and caps against QuantLib 1.44's, on twenty random curves. */
class CurvesTest {
  private static final Path ROOT = Path.of(System.getProperty("project.root"));
  private static SparkSession spark;

  @BeforeAll
  static void readTheReference() throws AnalysisException {
    spark = Sessions.extended().getOrCreate();
    for (String name : List.of("curves", "swaptions", "caps")) {
      spark
          .read()
          .option("header", true)
          .csv(ROOT + "/solver-core/src/test/resources/reference/" + name + ".csv")
          .createTempView(name);
    }
    spark
        .sql(
            "SELECT curve, discount_curve(date, discount) c, discount_curve(date, projection) p FROM curves GROUP BY curve")
        .createTempView("built");
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @ParameterizedTest
  @ValueSource(strings = {"expiry", "date(expiry_date)"})
  void swaptionsHaveQuantLibsDatesForwardsAndVols(String expiry) {
    Row worst =
        spark
            .sql(
                """
        SELECT count_if(s.expiry = date(expiry_date) AND s.start = date(start_date) AND s.end = date(end_date) AND s.t = double(t)),
               max(abs(s.fwd - fwd)), max(abs(s.annuity / annuity - 1)), max(abs(normal_vol(price, s.fwd, strike, s.t, option_type, s.annuity) / vol - 1))
        FROM (SELECT *, swap_forward(c, %s, tenor, convention, p) s FROM swaptions JOIN built USING (curve))
        """
                    .formatted(expiry))
            .head();
    System.out.println(
        "Swaptions: rows, and the worst errors of forward, annuity and vol: " + worst);
    assertThat(worst.getLong(0)).isEqualTo(400);
    assertThat(worst.getDouble(1)).isLessThan(1e-12);
    assertThat(worst.getDouble(2)).isLessThan(1e-12);
    assertThat(worst.getDouble(3)).isLessThan(1e-8);
  }

  @Test
  void capsHaveQuantLibsVolsAndPrices() {
    Row worst =
        spark
            .sql(
                """
        SELECT count(v), max(abs(v / vol - 1)), max(abs(value / price - 1))
        FROM (SELECT *, cap_vol(price, c, tenor, strike, convention, option_type, p) v, cap_price(vol, c, tenor, strike, convention, option_type, p) value FROM caps JOIN built USING (curve))
        """)
            .head();
    System.out.println("Caps: rows, and the worst errors of vol and price: " + worst);
    assertThat(worst.getLong(0)).isEqualTo(100);
    assertThat(worst.getDouble(1)).isLessThan(1e-8);
    assertThat(worst.getDouble(2)).isLessThan(1e-8);
  }

  /** The file is never written anew: it stands for what users have stored. */
  @Test
  void aCurveThatVersion1StoredStillWorks() {
    Row swap =
        spark
            .read()
            .parquet(ROOT + "/it-tests/src/test/resources/stored/curve-1.parquet")
            .selectExpr("swap_forward(curve, '3M', '5Y', 'USD-SOFR') s")
            .select("s.*")
            .head();
    assertThat(swap.getDouble(0)).isCloseTo(0.03340224792381226, within(1e-12));
    assertThat(swap.getDouble(1)).isCloseTo(4.570314820141576, within(1e-12));
    assertThat(List.of(swap.getDouble(0), swap.getDouble(1)))
        .as("the results of 0.2.0")
        .containsExactly(0.0334022479238123, 4.570314820141576);
  }
}
