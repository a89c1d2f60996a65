package io.bpvol.internal.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.Bachelier;
import io.bpvol.internal.conventions.OptionTypes;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactorVerdictTest {
  /** The prices are multiplied by the second, and the table has a column of the third. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          CP | 8.5 | 8.5 | INCLUDED
          CP | 1   | 8.5 | NOT_INCLUDED
          CP | 4   | 8.5 | UNKNOWN
          CP | 0.9 | 0.9 | INCLUDED
          C  | 8.5 | 8.5 | INCLUDED
          C  | 1   | 8.5 | UNKNOWN
          C  | 0.9 | 0.9 | UNKNOWN
          """)
  void parityOrTheSlopesShowAFactor(
      String sides, double inPrices, double factor, FactorVerdict expected) {
    List<SampledQuote> quotes = new ArrayList<>();
    for (double strike = 40; strike <= 100; strike += 5) {
      for (String side : sides.split("", 0)) {
        double price = Bachelier.price(25, 70, strike, 0.2, OptionTypes.parse(side), inPrices);
        quotes.add(
            new SampledQuote(
                price, 0, 70, strike, 0.2, side, 1, false, "", List.of(), List.of(factor)));
      }
    }
    QuoteSample sample = new QuoteSample(quotes, true);
    assertThat(FactorVerdict.of(sample, sample.smiles(List.of()), 0)).isEqualTo(expected);
  }
}
