package io.bpvol;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.testing.Row;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OptionContractTest {
  /**
   * The listed dates are from ORE, CME's calendars, QuantConnect's Lean and two published chains.
   */
  @Test
  void everyListedDateIsTheRules() {
    assertThat(Row.reference("expiries"))
        .hasSizeGreaterThan(400)
        .allSatisfy(
            row -> {
              OptionContract contract = OptionContract.of(row.cells().get("symbol")).orElseThrow();
              assertThat(contract.expiry()).hasToString(row.cells().get("expiry"));
              assertThat(contract.future()).isEqualTo(row.cells().get("future"));
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "OZNF26",
        "OZNF6",
        "OZN F26",
        "oznf2026",
        "OZNJAN26",
        "OZN Jan-26",
        "OZN January 2026",
        "OZN202601",
        " OZN 2026-01 ",
        "OZNF6 C1105",
        "TYF6C 110 Comdty",
        "TYF6P 110.25 COMDTY"
      })
  void eachSpellingGivesOneContract(String symbol) {
    ZonedDateTime end = ZonedDateTime.of(2025, 12, 26, 16, 0, 0, 0, ZoneId.of("America/Chicago"));
    assertThat(OptionContract.of(symbol, LocalDate.of(2025, 11, 3)))
        .contains(
            new OptionContract(
                "OZN", "ZN", end.toLocalDate(), end, "ZNH26", "american", false, 1.0 / 64, 1000));
  }

  /** Each date follows from the exchange's wording and a printed calendar. */
  @ParameterizedTest
  @CsvSource({
    "S0H25, S0, 2025-03-14, SR3H26, american, false",
    "S2J25, S2, 2025-04-11, SR3M27, american, false",
    "SR3J22, SR3, 2022-04-14, SR3M22, american, false",
    "ZB1F16, ZB, 2015-12-31, ZBH16, american, false",
    "ZB4G16, ZB, 2016-02-26, ZBM16, american, false",
    "OZCK11, ZC, 2011-04-21, ZCK11, american, false",
    "C Z5C 450 Comdty, ZC, 2025-11-21, ZCZ25, american, false",
    "OZSV25, ZS, 2025-09-26, ZSX25, american, false",
    "LO2X24, CL, 2024-11-08, CLZ24, american, false",
    "LO3X24, CL, 2024-11-15, CLF25, american, false",
    "WL4F25, CL, 2025-01-22, CLH25, american, false",
    "WAF25, WA, 2024-12-18, CLF25-CLG25, european, false",
    "LNEF25, NG, 2024-12-26, NGF25, european, false",
    "NGU5C 3 Comdty, NG, 2025-08-26, NGU25, american, false",
    "OGZ22, GC, 2022-11-22, GCZ22, american, false",
    "LEJ26, LE, 2026-04-02, LEJ26, american, false",
    "BG25, B, 2024-12-23, BG25, american, true",
    "TFOJ24, TFM, 2024-03-26, TFMJ24, european, true",
    "IH26, I, 2026-03-16, IH26, american, true",
    "IJ26, I, 2026-04-10, IM26, american, true",
    "K2H26, K2, 2026-03-13, IH28, american, true",
    "OGBLH26, FGBL, 2026-02-20, FGBLH26, american, true",
    "RXF6C 130 Comdty, FGBL, 2025-12-23, FGBLH26, american, true"
  })
  void eachKindOfProductHasItsTerms(
      String symbol,
      String family,
      LocalDate expiry,
      String future,
      String exercise,
      boolean margined) {
    assertThat(OptionContract.of(symbol, LocalDate.of(2025, 8, 1)).orElseThrow())
        .extracting("family", "expiry", "future", "exercise", "margined")
        .containsExactly(family, expiry, future, exercise, margined);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "OZN",
        "XYZF26",
        "OZNF6",
        "OZNA26",
        "OZN202613",
        "ZNH26",
        "CLF26",
        "TYH26 Comdty",
        "LCZ25",
        "BF16",
        "ZN5G26",
        "ZN6F26",
        "HY4X25",
        "OZNF26 and more"
      })
  void noDateIsGuessed(String symbol) {
    assertThat(OptionContract.of(symbol)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2025-11-03, CLZ25", "2026-11-30, CLZ25", "2027-01-04, CLZ35", "2017-01-03, CLZ25"})
  void aYearOfOneDigitIsAtMostAYearPast(LocalDate asOf, String future) {
    assertThat(OptionContract.of("LOZ5", asOf).orElseThrow().future()).isEqualTo(future);
  }

  @ParameterizedTest
  @CsvSource({"TFOF26, 744", "TFOH26, 743", "TFOV26, 745"})
  void aLotOfGasHasTheHoursOfItsMonth(String symbol, double hours) {
    assertThat(OptionContract.of(symbol).orElseThrow().multiplier()).isEqualTo(hours);
  }
}
