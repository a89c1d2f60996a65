package io.bpvol.internal.smile;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.Exercise;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmileQuotesTest {
  @ParameterizedTest
  @CsvSource({
    "0.25 0.25 1 4.75 2.75 0.25, 0.25",
    "0.25 1 4.75 2.75 0.25, 0",
    "0.25 0.25 1 4.8 2.75 0.25, 0",
    "1 1 1 1, 0",
    "0.5 0.75 1 1.5 2 3 4 6, 0.25"
  })
  void aTickNeedsEightPricesOrThreeStrikesAtTheMinimum(String prices, double tick) {
    SmileQuotes quotes = new SmileQuotes();
    for (String price : prices.split(" ", -1)) {
      quotes.add(
          Double.parseDouble(price), 2, quotes.size(), 1, OptionType.CALL, 1, Exercise.EUROPEAN);
    }
    assertThat(quotes.tick()).isEqualTo(tick);
  }
}
