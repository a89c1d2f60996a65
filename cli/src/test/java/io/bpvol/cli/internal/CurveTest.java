package io.bpvol.cli.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurveTest {
  private static final Path REFERENCE =
      Run.ROOT.resolve("solver-core/src/test/resources/reference");
  private static final String CURVES =
      """
      as_of,date,df
      2025-01-15,2025-01-15,1
      2025-01-15,2026-01-15,0.96
      2025-01-16,2025-01-16,1
      2025-01-16,2026-01-15,0.96
      2025-01-16,2026-01-15,0.95
      2025-01-17,2025-01-17,0.99
      2025-01-17,2026-01-15,0.96
      2025-01-20,2025-01-20,1
      2025-01-20,2026-01-15,oops
      """;

  @TempDir Path folder;

  @Test
  void theReferenceSwaptionsGiveQuantLibsVolsInTheirOrder() {
    Run run =
        Run.invert(
            REFERENCE.resolve("swaptions.csv"),
            "--expiry expiry --curve " + REFERENCE.resolve("curves.csv"));
    assertThat(run.numbers("normal_vol"))
        .hasSize(400)
        .containsExactly(run.numbers("vol"), within(1e-12));
    assertThat(run.numbers("implied_discount"))
        .containsExactly(run.numbers("annuity"), within(1e-12));
  }

  /**
   * On a flat curve a one-year SONIA swap has forward 1/24 and annuity 0.96^2, so 3,676,652 is 100
   * bp.
   */
  @Test
  void eachBadTradeGetsItsReasonAndNoOtherSuffers() throws IOException {
    Run run =
        invert(
            """
        2025-01-15,1Y,1Y,payer,GBP-SONIA
        2025-01-16,1Y,1Y,payer,GBP-SONIA
        2025-01-17,1Y,1Y,payer,GBP-SONIA
        2025-01-20,1Y,1Y,payer,GBP-SONIA
        2025-01-21,1Y,1Y,payer,GBP-SONIA
        2025-01-15,2024-12-02,1Y,payer,GBP-SONIA
        2025-01-15,1Y,soon,payer,GBP-SONIA
        2025-01-15,1Y,,payer,GBP-SONIA
        2025-01-15,1Y,1Y,cap,GBP-SONIA
        2025-01-15,1Y,1Y,payer,GBP-LIBOR
        2025-01-15,90Y,90Y,payer,GBP-SONIA
        2025-01-15,2026-01-15,1,receiver,gbp sonia
        """,
            "--notional notional --unit percent");
    assertThat(run.column("bp_vol_status"))
        .containsExactly(
            "ok",
            "bad_curve",
            "bad_curve",
            "bad_curve",
            "no_curve",
            "expired",
            "unreadable",
            "missing",
            "not_a_swaption",
            "unknown_convention",
            "outside_calendar",
            "ok");
    assertThat(run.okVols()).allSatisfy(vol -> assertThat(vol).isCloseTo(1, within(1e-6)));
    assertThat(run.err())
        .contains(
            "2025-01-16 cannot be used: a date has two factors",
            "the first factor is not 1",
            "not a positive number");
  }

  @Test
  void aBermudanOrAmericanSwaptionGetsNoEuropeanVol() throws IOException {
    String trades =
        Stream.of("European", "Bermudan", "AMERICAN", "", "e")
            .map(style -> "1Y,10Y,payer,0.04,0.03," + style)
            .collect(joining("\n", "expiry,tenor,side,strike,price,style\n", ""));
    Run run =
        Run.invert(
            Files.writeString(folder.resolve("trades.csv"), trades),
            "--convention USD-SOFR --curve " + Run.ROOT + "/examples/curve.csv");
    assertThat(run.column("bp_vol_status"))
        .containsExactly("ok", "not_european", "not_european", "ok", "ok");
    assertThat(run.column("bp_vol").subList(1, 3)).containsOnly("");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --notional notional | --unit percent
      --notional 1bn --unit percent --convention USD-LIBOR | USD-SOFR
      --t 1 | does not go with --curve
      --tenor 5.01 | not a whole number of months
      """)
  void rejectsWithTheFix(String flags, String suggestion) throws IOException {
    invert("2025-01-15,1Y,1Y,payer,GBP-SONIA\n", flags).assertRejected(suggestion);
  }

  @Test
  void curvesThatTheTradesCannotTellApartAreRejected() throws IOException {
    Path curves =
        Files.writeString(
            folder.resolve("two.csv"),
            "ccy,date,df\nUSD,2025-01-15,1\nUSD,2026-01-15,0.9\nEUR,2025-01-15,1\nEUR,2027-01-15,0.9\n");
    Run.invert(Run.ROOT.resolve("examples/blotter.csv"), "--convention USD-SOFR --curve " + curves)
        .assertRejected("told apart by ccy");
  }

  @Test
  void theOutputNeverReplacesTheCurve() throws IOException {
    invert("2025-01-15,1Y,1Y,payer,GBP-SONIA\n", "");
    Path curve = folder.resolve("curves.csv");
    assertThat(
            Run.of(
                    "invert",
                    folder.resolve("trades.csv"),
                    "--curve",
                    curve,
                    "--notional",
                    "notional",
                    "--unit",
                    "percent",
                    "-o",
                    curve,
                    "--overwrite")
                .code())
        .isEqualTo(2);
    assertThat(curve).hasContent(CURVES);
  }

  private Run invert(String trades, String flags) throws IOException {
    String table =
        "date,expiry,tenor,side,convention,strike,notional,premium\n"
            + trades.replace("\n", ",4.16666667,1bn,3.676652m\n");
    return Run.invert(
        Files.writeString(folder.resolve("trades.csv"), table),
        flags + " --curve " + Files.writeString(folder.resolve("curves.csv"), CURVES));
  }
}
