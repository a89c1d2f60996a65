package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bpvol.testing.OutsideFiles;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Vendors' chains with no flag but for what they do not hold, against vols found with mpmath, and
 * forwards from the strikes at the money.
 */
class MarketChainsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      cboe_quotedata.csv | --unit price --as-of 2025-09-25 | Oct 31 | Strike | 655 | 665 | 660.93 | 93
      nse_option_chain.csv | --unit price --t 0.01 | | STRIKE | 25400 | 25550 | 25477.4 | 2078
      barchart_side_by_side.csv | --unit price --as-of 2026-06-26 --expiry 2026-07-31 | | Strike | 59000 | 61000 | 59995 | 26170
      barchart_TN_Dec10.csv | --unit price --as-of 2025-12-10 --expiry 2025-12-12 --price Latest | Call | Strike | 115 | 115 | 114.78125 | 6.77
      bloomberg_SFRZ5.xlsx | --unit percent --fwd 96.085 --sheet * --rate finance~rate | | strike price | 96 | 96.2 | | 0.706
      """)
  void givesItsVolsNearTheMoney(
      String file,
      String flags,
      String text,
      String strike,
      double from,
      double to,
      Double fwd,
      double vol) {
    Run run = Run.invert(OutsideFiles.get("market/" + file), flags);
    List<List<String>> rows = run.rows();
    double[] strikes =
        run.column(strike).stream()
            .mapToDouble(cell -> Double.parseDouble(cell.replaceAll("[,CP]", "")))
            .toArray();
    int[] near =
        IntStream.range(0, strikes.length)
            .filter(
                i ->
                    strikes[i] >= from
                        && strikes[i] <= to
                        && (text == null || rows.get(i + 1).toString().contains(text)))
            .toArray();
    assertThat(median(run.column("normal_vol"), near)).isCloseTo(vol, withinPercentage(0.5));
    if (fwd != null) {
      assertThat(median(run.column("implied_fwd"), near)).isCloseTo(fwd, withinPercentage(0.02));
    }
    assertThat(run.err()).doesNotContain("unreadable");
  }

  @Test
  void swaptionsAtTheMoneyShowThatTheyIncludeTheirAnnuity() {
    Run run =
        Run.invert(
            OutsideFiles.get("market/CME_ATM_VolCube_20200610.csv"),
            "--fwd Strike --strike Strike --date-format MM/dd/yyyy");
    assertThat(run.numbers("normal_vol")).containsExactly(run.numbers("NormalVol"), within(1e-14));
  }

  private static double median(List<String> cells, int[] rows) {
    double[] sorted =
        IntStream.of(rows).mapToDouble(i -> Double.parseDouble(cells.get(i))).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
