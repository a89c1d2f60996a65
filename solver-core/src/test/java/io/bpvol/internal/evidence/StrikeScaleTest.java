package io.bpvol.internal.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.Bachelier;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.listed.Contracts;
import io.bpvol.internal.listed.Notation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrikeScaleTest {
  @ParameterizedTest
  @CsvSource({
    "CL, 70, 1, 100, call put",
    "CL, 70, 1, 1, call put",
    "CL, -2, 1, 100, call put",
    "CL, 400, 5, 1, call put",
    "ZC, 1700, 10, 1, call put",
    "ZN, 110, 0.25, 100, call put",
    "CL, 12, 1, 100, call",
    "CL, 200, 1, 1, put",
    "ZC, 450, 10, 10, call",
    "ZN, 110, 0.25, 100, call",
    "WA, 0.5, 0.25, 100, call",
    "WA, 0.5, 0.25, 1, call",
    "XYZ, 500, 10, 1, call"
  })
  void theScaleIsFoundAtAnyPrice(
      String family, double fwd, double step, double scale, String types) {
    List<SampledQuote> quotes = new ArrayList<>();
    for (String type : types.split(" ", -1)) {
      for (int i = -4; i <= 4; i++) {
        double strike = fwd + i * step;
        double price = Bachelier.price(5 * step, fwd, strike, 0.5, OptionTypes.parse(type), 0.98);
        quotes.add(
            new SampledQuote(
                price,
                0,
                Double.NaN,
                scale * strike,
                0.5,
                type,
                1,
                true,
                "",
                List.of(),
                List.of()));
      }
    }
    assertThat(StrikeScale.of(new QuoteSample(quotes, true), List.of(), Contracts.notation(family)))
        .isEqualTo(scale);
  }

  @ParameterizedTest
  @CsvSource({
    "SR3, 9606, 100, 96.0625", "SR3, 9618, 100, 96.1875", "SR3, 9600, 100, 96",
        "SR3, 9606.25, 100, 96.0625",
    "SR3, 9603, 100, 96.03", "ZN, 1102, 10, 110.25", "ZN, 1107, 10, 110.75",
        "ZN, 11025, 100, 110.25",
    "ZT, 1033, 10, 103.375", "ZN, 110, 1, 110", "CL, -250, 100, -2.5", "NG, 3150, 1000, 3.15"
  })
  void digitsThatAReportCutsOffComeBack(
      String family, double written, double scale, double strike) {
    assertThat(Notation.strike(written, scale, Contracts.notation(family).strikeStep()))
        .isEqualTo(strike);
  }
}
