package io.bpvol.internal.cube;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.internal.cube.FittedCube.Quote;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CubeStatusTest {
  /** Each of five strikes, which are a step apart, has all the vols, at two years. */
  @ParameterizedTest
  @CsvSource({
    "0.0025, 0.01, OK",
    "25, 100, OK",
    "0.0025, 100, MIXED_UNITS",
    "25, 0.01, MIXED_UNITS",
    "0.5, 0.01, MIXED_UNITS",
    "25, 100 0.01 100, MIXED_UNITS",
    "25, 100 100 100, OK",
    "25, 100 109, OK",
    "25, 100 111, CONFLICTING_VOLS",
    "25, 100 101 102.9, OK",
    "25, 100 101 103.1, CONFLICTING_VOLS"
  })
  void theQuotesMustBeInOneUnitAndAgreeAtEachPoint(double step, String vols, CubeStatus status) {
    List<Quote> quotes = new ArrayList<>();
    for (int k = -2; k <= 2; k++) {
      for (String vol : vols.split(" ", -1)) {
        quotes.add(new Quote(Double.parseDouble(vol), 0, k * step, 2, 0, 1));
      }
    }
    assertThat(FittedCube.of(quotes, FittedCube.Rules.OF_VOLS).status()).isEqualTo(status);
  }

  @Test
  void tradesAtOneStrikeAreAveraged() {
    List<Quote> trades = List.of(new Quote(100, 0, 0, 1, 0, 1), new Quote(120, 0, 0, 1, 0, 1));
    assertThat(FittedCube.of(trades, FittedCube.Rules.OF_PRICES).cube().vol(0, 1, 0))
        .isEqualTo(110);
  }
}
