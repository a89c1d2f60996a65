package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.testing.OutsideFiles;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Real files, against their publishers' vols and against counts and vols found with mpmath. */
class MarketFilesTest {
  private static final String TENORS =
      "`1M`, `3M`, `6M`, `1Y`, `2Y`, `3Y`, `5Y`, `7Y`, `10Y`, `15Y`, `20Y`, `25Y`, `30Y`, `50Y`";

  private static final String CUBE =
      """
      SELECT regexp_replace(_c1, '/(ATM|Smile.*)', '') AS smile, _c2 AS vol,
             coalesce(try_cast(substring_index(_c1, '/', -1) AS DOUBLE), 0) AS k,
             year_fraction(_c0, regexp_extract(_c1, '/([0-9]+[DWMY][0-9MW]*)/')) AS t
      FROM cube
      """;
  private static final String OIL =
      """
      SELECT day, type, price, double(k) AS strike
      FROM (
        SELECT _c0 AS day, type, from_json(to_json(struct(* EXCEPT (type, _c0))), 'map<string, double>') AS prices
        FROM (SELECT 'call' AS type, * FROM calls UNION ALL SELECT 'put', * FROM puts))
      LATERAL VIEW explode(prices) AS k, price
      """;

  @Test
  void cmeSwaptionsGiveCmesOwnVols() {
    Run run =
        Run.invert(
            file("CME_ATM_VolCube_20200610.csv"),
            "--price OptionPrice --fwd Strike --strike Strike --discount Annuity --expiry Expiry --as-of Date --date-format MM/dd/yyyy");
    double[] published = run.numbers("NormalVol");
    double[] ours = run.numbers("normal_vol");
    assertThat(ours).hasSize(35);
    for (int i = 0; i < ours.length; i++) {
      assertThat(ours[i]).isCloseTo(published[i], within(1e-12 * published[i]));
    }
  }

  @Test
  void eurodollarOptions() {
    Path file = file("edo_full_data.csv");
    assertThat(Run.invert(file, "--unit percent").err())
        .contains("422 rows: 364 ok, 56 below_intrinsic, 2 at_intrinsic", "--discount 'dfactor'");
    assertThat(Run.invert(file, "--unit percent --discount dfactor").err())
        .contains("26 below_intrinsic");
  }

  @Test
  void sofrOptions() {
    Path file = file("SFRH6_mar_20250812.parquet");
    String flags = "--unit percent --as-of 2025-08-12 --price ";
    assertThat(Run.invert(file, flags + "last_price").err())
        .contains("126 rows", "31 at_intrinsic");
    Run mids = Run.invert(file, flags + "(bid+ask)/2");
    assertThat(mids.err()).contains("10 below_intrinsic");
    assertThat(
            Double.parseDouble(
                mids.column("bp_vol").get(mids.column("opt_strike_px").indexOf("96.5"))))
        .isCloseTo(74.6, within(0.05));
  }

  @Test
  void americanSofrCallsAndPutsHaveOneVol() {
    String gap =
        "SELECT median(gap) FROM (SELECT 100 * (max(vol) - min(vol)) AS gap FROM (SELECT opt_strike_px AS k, normal_vol(last_price, future_px, opt_strike_px, 213 / 365, type, 0.9755, exercise => '%s') AS vol FROM q) WHERE vol > 0 GROUP BY k HAVING count(*) = 2)";
    String table = "q=" + file("SFRH6_mar_20250812.parquet");
    double american = Double.parseDouble(firstRow(gap.formatted("american"), "-t", table).get(0));
    double european = Double.parseDouble(firstRow(gap.formatted("european"), "-t", table).get(0));
    System.out.printf(
        "SOFR, median gap of call and put vols: %.2f bp; as European %.2f%n", american, european);
    assertThat(american).isLessThan(0.5);
    assertThat(european).isGreaterThan(3);
  }

  @Test
  void aWideCubeOfPremiums() {
    List<String> counts =
        firstRow(
            """
            SELECT count(*), count_if(status = 'below_intrinsic'), count_if(status = 'at_intrinsic'), count_if(price = 0 AND status = 'at_intrinsic')
            FROM (
              SELECT price, bp_vol_status(price, fwd, Strike, Year_frac, p.Type) AS status
              FROM (SELECT * FROM premiums UNPIVOT (price FOR tenor IN (@)) WHERE Type != 'SLN_vol') p
              JOIN (SELECT * FROM vols UNPIVOT (fwd FOR tenor IN (@)) WHERE Type = 'Forward') USING (Option_expiry, tenor)
              JOIN expiries USING (Option_expiry))
            """
                .replace("@", TENORS),
            "-t",
            "premiums=" + file("pysabr_premiums.csv"),
            "-t",
            "vols=" + file("pysabr_vols.csv"),
            "-t",
            "expiries=" + file("pysabr_option_expiries.csv"));
    assertThat(counts).containsExactly("48076", "2618", "9381", "5135");
  }

  @Test
  void aCubeOfVolsSurvivesTheRoundTrip() {
    String error = "abs(normal_vol(bachelier_price(vol, 0, abs(k), t), 0, abs(k), t) / vol - 1)";
    assertThat(
            firstRow(
                "SELECT count(*), count_if(" + error + " < 1e-15) FROM (" + CUBE + ")",
                cubeTable()))
        .containsExactly("4424", "4424");
  }

  @Test
  void oilMatrices() {
    List<String> result =
        firstRow(
            """
            SELECT count(*), count_if(status = 'at_intrinsic'), count_if(status = 'below_intrinsic'), count_if(price = 0.01),
                   round(max(vol) FILTER (WHERE type = 'put' AND strike = 11.5), 2), round(max(vol) FILTER (WHERE type = 'put' AND strike = 2.5), 2)
            FROM (
              SELECT *, bp_vol_status(price, 11.57, strike, 23 / 365, type) AS status, normal_vol(price, 11.57, strike, 23 / 365, type) AS vol
              FROM (@) WHERE day = 20200421)
            """
                .replace("@", OIL),
            oilTables());
    assertThat(result).containsExactly("386", "32", "0", "111", "66.15", "58.54");
  }

  @Test
  void oilForwardsFromParity() {
    Run run =
        Run.sql(
            "SELECT parity_forward(price, strike, type).fwd AS fwd FROM ("
                + OIL
                + ") WHERE day IN (20200420, 20200421) GROUP BY day ORDER BY day",
            oilTables());
    assertThat(run.numbers("fwd")).containsExactly(new double[] {20.43, 11.57}, within(0.02));
  }

  @Test
  void everySmileOfTheVolCubeHasASabrFit() {
    List<String> result =
        firstRow(
            "SELECT count(*), count(fit), median(1e4 * fit.rmse), max(1e4 * fit.rmse) FROM (SELECT sabr_fit(vol, 0, k, t) AS fit FROM ("
                + CUBE
                + ") GROUP BY smile HAVING count(DISTINCT k) > 2)",
            cubeTable());
    System.out.println(
        "SABR on the vol cube: smiles, fits, median and worst rmse in bp: " + result);
    assertThat(result.get(1)).isEqualTo(result.get(0)).isNotEqualTo("0");
  }

  @Test
  void aSettlementReportInTicks() {
    List<String> result =
        firstRow(
            """
            SELECT count(*), count_if(_c11 LIKE "%'%" AND parse_ticks(_c11, 8) IS NOT NULL), count_if(_c11 = 'CAB'), count_if(_c6 < 0),
                   collect_list(round(normal_vol(parse_ticks(_c11, 8), 84.25, _c6 / 10, 163 / 365, _c2), 1)) FILTER (WHERE _c1 LIKE 'CC6 J%' AND _c6 = 800)
            FROM report WHERE _c2 != 'F'
            """,
            "--no-header", "-t", "report=" + file("cme_ag_settlements_20110112_sample.csv"));
    assertThat(result).containsExactly("1208", "954", "16", "42", "[101.5, 101.5]");
  }

  @Test
  void aDownloadWithAFooter() {
    String flags =
        "--strike rtrim('CP',Strike) --as-of 2025-12-10 --expiry 2025-12-12 --unit price ";
    Run latest =
        Run.invert(file("barchart_TN_Dec10.csv"), flags + "--price Latest --fwd 114.78125");
    // The median of strike + call - put over the mids. Two days out, its fourth decimal counts.
    Run mids =
        Run.invert(file("barchart_TN_Dec10.csv"), flags + "--price (Bid+Ask)/2 --fwd 115.08378125");
    assertThat(latest.err()).contains("40 rows", "11 at_intrinsic", "Downloaded from");
    int row = latest.column("Strike").indexOf("115.00C");
    assertThat(Double.parseDouble(latest.column("normal_vol").get(row)))
        .isCloseTo(6.77, within(0.005));
    assertThat(Double.parseDouble(mids.column("normal_vol").get(row)))
        .isCloseTo(6.69, within(0.005));
  }

  private static Object[] cubeTable() {
    return new Object[] {"--no-header", "-t", "cube=" + file("ore_swaption_nvol_20250210.csv")};
  }

  private static Object[] oilTables() {
    return new Object[] {
      "-t", "calls=" + file("wti_202006call.csv"), "-t", "puts=" + file("wti_202006put.csv")
    };
  }

  private static List<String> firstRow(String query, Object... flags) {
    return Run.sql(query, flags).rows().get(1);
  }

  private static Path file(String name) {
    return OutsideFiles.get("market/" + name);
  }
}
