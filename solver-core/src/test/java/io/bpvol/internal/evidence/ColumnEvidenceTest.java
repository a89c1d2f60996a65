package io.bpvol.internal.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnEvidenceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          5000 2000 100 | 5 2 0.1 | 1000
          10 4 2        | 5 2 1   | 2
          9 3.6 1.8     | 5 2 1   | NaN
          5000 2100 110 | 5 2 0.1 | NaN
          0 NaN         | 5 2     | NaN
          """)
  void cashIsAConstantMultipleOfThePrice(String cash, String quoted, double expected) {
    assertThat((Double) ColumnEvidence.multiplier(numbers(cash), numbers(quoted)))
        .isEqualTo((Double) expected);
  }

  @ParameterizedTest
  @CsvSource({"1 2 4 7, 1", "7 4 2 1, -1", "1 2 2 2, 0", "1 2 1 2, 0", "1 NaN 2 3, 0"})
  void aTrendNeedsTwoStepsAndAClearMajority(String prices, int trend) {
    assertThat(ColumnEvidence.trend(numbers(prices), numbers("60 65 70 75"))).isEqualTo(trend);
  }

  /** The market is 10 to 12. */
  @ParameterizedTest
  @CsvSource({"11, 1, 0", "13, 1, 0", "13.1, 1, 1", "8.9, 1, 1", "0, 0, 0"})
  void aPriceIsOutsideBeyondHalfASpread(String price, long quoted, long outside) {
    assertThat(ColumnEvidence.againstMarket(numbers(price), numbers("10"), numbers("12")))
        .isEqualTo(new ColumnEvidence.Market(quoted, outside));
  }

  /** The dates are 73 days apart. */
  @ParameterizedTest
  @CsvSource({"0.2, 1", "0.208, 1", "0.21, 1.05", "73, 365"})
  void aWeekendExplainsSomeOfATime(String years, double ratio) {
    assertThat(ColumnEvidence.timeRatio(numbers(years), numbers("0"), numbers("73")))
        .isCloseTo(ratio, within(1e-12));
  }

  private static double[] numbers(String text) {
    return Stream.of(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "8, 10, 18, 8",
    "8, 10, 17, 0",
    "10, 10, 40, 0",
    "64, 100, 14, 64",
    "32, 100, 14, 32"
  })
  void packedTicksNeverReachTheirDenominator(int denominator, int base, int count, int found) {
    double[] prices =
        IntStream.range(0, count).mapToDouble(i -> base * (i + 1) + 7 * i % denominator).toArray();
    assertThat(ColumnEvidence.packedDenominator(prices)).isEqualTo(found);
    assertThat(
            ColumnEvidence.packedDenominator(
                Arrays.stream(prices).map(price -> 5 * price).toArray()))
        .isZero();
  }
}
