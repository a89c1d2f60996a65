package io.bpvol.internal.conventions;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionSymbolTest {
  @ParameterizedTest
  @CsvSource({
    "XRP_USDC-27JUN25-2d1-C, XRP_USDC, 2.1",
    "DOGE_USDC-4JUL25-0d175-P, DOGE_USDC, 0.175",
    "BTC-250627-60000-C, BTC, 60000"
  })
  void aDashedSymbolHasItsRootAndItsStrike(String symbol, String root, String strike) {
    assertThat(OptionSymbol.parse(symbol))
        .extracting(OptionSymbol::root, OptionSymbol::strike)
        .containsExactly(root, strike);
  }
}
