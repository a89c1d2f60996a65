package io.bpvol.files.internal.checks;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.files.internal.infer.Drafts;
import io.bpvol.files.internal.sample.Samples;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypeCodesTest {
  /** The table has calls under the first code, and puts under the second, where those are given. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          cp      | 2     | 1       | 2
          cp      | 0     | 1       | 0
          cp      |       | 0       | 1
          cp      | Kauf  | Verkauf | kauf
          is_put  | FALSE |         | false
          is_put  |       | 1       | 0
          is_call | 0     | 1       | 1
          cp      | 1     | -1      |
          cp      | C     | P       |
          """)
  void theNameOrThePricesShowWhichCodeIsTheCall(
      String column, String call, String put, String expected) {
    List<SampledQuote> quotes = new ArrayList<>();
    for (double strike = 60; strike <= 80; strike += 5) {
      for (OptionType type : List.of(OptionType.CALL, OptionType.PUT)) {
        String code = type == OptionType.CALL ? call : put;
        if (code != null) {
          quotes.add(
              new SampledQuote(
                  Bachelier.price(25, 70, strike, 0.2, type, 1),
                  0,
                  70,
                  strike,
                  0.2,
                  code,
                  1,
                  false,
                  "",
                  List.of(),
                  List.of()));
        }
      }
    }
    QuoteSample sample = new QuoteSample(quotes, true);
    TypeCodes codes =
        TypeCodes.in(
            sample,
            Drafts.of(
                Samples.of("price,f,k,t," + column + " / 1,2,2,1,1"), "option_type=" + column));
    assertThat(codes == null ? null : codes.inOrder(column, sample, List.of(), note -> {}).call())
        .isEqualTo(expected);
  }
}
