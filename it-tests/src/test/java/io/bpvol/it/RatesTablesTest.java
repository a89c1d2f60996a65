package io.bpvol.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The SQL functions of swaps, curves and caps, against tables that QuantLib 1.44 wrote. */
class RatesTablesTest {
  private static final Path TABLES =
      Path.of(System.getProperty("project.root"), "solver-core/src/test/resources/reference/rates");
  private static final String SAME_DATES = "s.start = date(start_date) AND s.end = date(end_date)";

  private static SparkSession spark;

  @BeforeAll
  static void readTheTables() throws IOException, AnalysisException {
    spark = Sessions.extended().getOrCreate();
    try (Stream<Path> files = Files.list(TABLES)) {
      for (Path file : files.toList()) {
        String name = file.getFileName().toString().replace(".csv", "");
        spark
            .read()
            .option("header", true)
            .csv(file.toString())
            .repartition(3)
            .createTempView(name);
      }
    }
    spark
        .sql(
            "SELECT curve, discount_curve(date, discount) c, discount_curve(date, projection) p FROM curves GROUP BY curve")
        .cache()
        .createTempView("built");
    spark
        .sql(
            """
            WITH single AS (SELECT curve, par_curve(rate, as_of, tenor, convention) c FROM par_quotes WHERE discounted_by IS NULL GROUP BY curve)
            SELECT curve, c, c p FROM single UNION ALL
            SELECT q.curve, first(c), par_curve(rate, as_of, tenor, convention, c) FROM par_quotes q JOIN single ON discounted_by = single.curve GROUP BY q.curve
            """)
        .cache()
        .createTempView("bootstrapped");
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      other_swaptions | expiry, tenor, convention, p
      dated_swaptions | expiry, end, convention, p, start
      dated_swaptions | date(expiry), date(end), convention, p, start => date(start)
      month_ends | expiry, tenor, concat(convention, '; end_of_month=', end_of_month), p
      """)
  void swapsHaveQuantLibsDatesForwardsAndVols(String table, String arguments) {
    assertSwaptions(table, "built", arguments, SAME_DATES, 1e-12);
  }

  @Test
  void swaptionsOnParCurvesHaveQuantLibsVols() {
    assertSwaptions("par_swaptions", "bootstrapped", "expiry, tenor, convention, p", "true", 1e-10);
  }

  /** Each convention is written as changes to another. */
  @Test
  void everyTermOfAConventionCanBeChanged() throws AnalysisException {
    spark
        .sql(
            """
            SELECT other_swaptions.*, concat_ws(';', 'gbp sonia', 'calendar=' || calendar, ' spot_lag = ' || spot_lag, 'payment_lag=' || payment_lag,
              'fixed_months=' || fixed_months, 'fixed_day_count=' || fixed_day_count, 'index_months=' || index_months,
              'floating_day_count=' || floating_day_count) changed
            FROM other_swaptions JOIN conventions USING (convention)
            """)
        .createTempView("changed_swaptions");
    assertSwaptions("changed_swaptions", "built", "expiry, tenor, changed, p", SAME_DATES, 1e-12);
  }

  @Test
  void forwardPremiumsGiveQuantLibsVols() {
    assertBelow(
        "forward_premiums",
        """
        SELECT abs(paid / premium_discount - 1), abs(normal_vol(price, s.fwd, strike, s.t, option_type, s.annuity / paid) / vol - 1)
        FROM (SELECT *, discount_factor(c, CASE premium_date WHEN 'start' THEN s.start WHEN 'expiry' THEN s.expiry
                WHEN 'spot' THEN swap_forward(c, '0D', 1, convention).start ELSE date(premium_date) END) paid
              FROM (SELECT *, swap_forward(c, expiry, tenor, convention, p) s FROM forward_premiums JOIN built USING (curve)))
        """,
        1e-12,
        1e-8);
  }

  @Test
  void discountFactorsAreQuantLibsOrNull() {
    assertBelow(
        "discount_factors",
        "SELECT if(discount IS NULL, nvl2(discount_factor(c, date), 1D, 0D), abs(discount_factor(c, date) / discount - 1)) FROM discount_factors JOIN built USING (curve)",
        1e-12);
  }

  @Test
  void parCurvesHaveQuantLibsPillarsAndFactors() {
    assertBelow(
        "par_quotes",
        """
        SELECT abs(element_at(p.discounts, int(array_position(p.dates, date(pillar)))) / discount - 1),
               abs(swap_forward(c, '0D', tenor, convention, p).fwd - rate)
        FROM par_quotes JOIN bootstrapped USING (curve)
        """,
        1e-10,
        1e-13);
  }

  @Test
  void capletVolsAreThoseThatMadeTheFlatVols() {
    assertBelow(
        "caplet_vols",
        """
        SELECT abs(x.vol / caplet_vol - 1)
        FROM (SELECT curve, strike, explode(caplet_vols(flat_vol, c, tenor, strike, convention, p)) x FROM caplet_vols JOIN built USING (curve) GROUP BY curve, strike) a
        JOIN caplet_vols b ON a.curve = b.curve AND a.strike = b.strike AND int(x.tenor) || 'Y' = b.tenor
        """,
        1e-8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1e4", "1e6", "1e300"})
  void aCubeKeepsAHeavyQuoteAndHasNoButterfly(String weight) {
    Row worst =
        spark
            .sql(
                """
                SELECT count(miss), max(miss), min(least_butterfly) FROM (
                  SELECT abs(cube_vol(c, 0, t) - atm) miss,
                    array_min(transform(sequence(1, 1199), i -> prices[i - 1] - 2 * prices[i] + prices[i + 1])) least_butterfly
                  FROM (SELECT *, transform(sequence(-600, 600), i -> bachelier_price(cube_vol(c, i * 5e-5, t), 0, i * 5e-5, t)) prices
                        FROM (SELECT vol_cube(vol, fwd, strike, t, weight => if(is_atm = 1, %s, 1)) c, double(max(t)) t, max(if(is_atm = 1, double(vol), 0)) atm
                              FROM dented_smiles GROUP BY smile)))
                """
                    .formatted(weight))
            .head();
    assertThat(worst.getLong(0)).isEqualTo(24);
    assertThat(worst.getDouble(1)).isLessThan(0.01e-4);
    assertThat(worst.getDouble(2)).isGreaterThan(-1e-16);
  }

  private static void assertSwaptions(
      String table, String curves, String arguments, String hasRightDates, double tolerance) {
    assertBelow(
        table,
        """
        SELECT if(%s AND s.t = double(t), 0D, 1D), abs(s.fwd - fwd), abs(s.annuity / annuity - 1),
               abs(normal_vol(price, s.fwd, strike, s.t, option_type, s.annuity) / vol - 1)
        FROM (SELECT *, swap_forward(c, %s) s FROM %s JOIN %s USING (curve))
        """
            .formatted(hasRightDates, arguments, table, curves),
        0.5,
        1e-12,
        tolerance,
        1e-8);
  }

  /** The query gives errors for each row of a table, and each of its columns has a limit. */
  private static void assertBelow(String table, String errors, double... limits) {
    var rows = spark.sql(errors).collectAsList();
    assertThat(rows).hasSize((int) spark.table(table).count());
    for (int i = 0; i < limits.length; i++) {
      int column = i;
      double worst = rows.stream().mapToDouble(row -> row.getDouble(column)).max().orElseThrow();
      System.out.println(table + ": the worst error in column " + column + " is " + worst);
      assertThat(worst).as("%s, column %s", table, column).isLessThan(limits[i]);
    }
  }
}
