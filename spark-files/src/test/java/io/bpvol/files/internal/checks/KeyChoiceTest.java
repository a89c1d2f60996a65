package io.bpvol.files.internal.checks;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.Bachelier;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyChoiceTest {
  /** Two underlyings, at forwards of 70 and 170, unless the offset is 0. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          UNDERLYING    | NAME   | 100 | true
          UNDERLYING    | PRICES | 100 | true
          SIDE          | NAME   | 0   | false
          SIDE          | USER   | 0   | true
          ROW           | NAME   | 100 | false
          WING          | PRICES | 0   | false
          """)
  void keepsAKeyThatLeavesCallsBesideTheirPuts(
      Holds holds, Origin origin, double offset, boolean isKept) {
    List<SampledQuote> quotes = new ArrayList<>();
    for (double fwd : DoubleStream.of(70, 70 + offset).distinct().toArray()) {
      for (int step = -3; step <= 3; step++) {
        for (String side : List.of("C", "P")) {
          double price = Bachelier.price(25, fwd, fwd + 5 * step, 0.2, OptionTypes.parse(side), 1);
          Object key =
              switch (holds) {
                case UNDERLYING -> fwd;
                case SIDE -> side;
                case ROW -> quotes.size();
                case WING -> step > 0;
              };
          quotes.add(
              new SampledQuote(
                  price,
                  0,
                  Double.NaN,
                  fwd + 5 * step,
                  0.2,
                  side,
                  1,
                  false,
                  "",
                  List.of(key.toString()),
                  List.of()));
        }
      }
    }
    var choice =
        new KeyChoice(
            new QuoteSample(quotes, true),
            List.of(new SmileKey("x", SmileKey.Kind.VALUE, origin)),
            "");
    assertThat(choice.keys()).hasSize(isKept ? 1 : 0);
  }

  enum Holds {
    UNDERLYING,
    SIDE,
    ROW,
    WING
  }
}
