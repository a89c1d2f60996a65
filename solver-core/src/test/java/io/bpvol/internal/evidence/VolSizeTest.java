package io.bpvol.internal.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.Bachelier;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VolSizeTest {
  /** The plan's median is 20. */
  @ParameterizedTest
  @CsvSource({
    "20, 20, 119, false",
    "20, 20, 121, true",
    "20, 20, 3.4, false",
    "20, 20, 3.3, true",
    "20, 60, 179, false",
    "20, 60, 181, true",
    "6, 20, 2.1, false",
    "6, 20, 1.9, true"
  })
  void aDayMustBeSixTimesFromTheMedianAndThreeTimesBeyondTheRange(
      double low, double high, double day, boolean contradicts) {
    assertThat(new VolSize(20, low, high).isContradictedBy(new VolSize(day, day, day)))
        .isEqualTo(contradicts);
  }

  @Test
  void neitherWingsNorAMisprintMoveTheSize() {
    List<SampledQuote> smile =
        IntStream.range(60, 200)
            .mapToObj(
                strike -> {
                  double price =
                      strike == 70 ? 999 : Math.max(0.01, Bachelier.price(20, 70, strike, 0.1));
                  return new SampledQuote(
                      price, 0, 70, strike, 0.1, "C", 1, false, "", List.of(), List.of());
                })
            .toList();
    assertThat(Objects.requireNonNull(VolSize.of(new QuoteSample(smile, true))).median())
        .isCloseTo(20, within(1e-9));
  }
}
