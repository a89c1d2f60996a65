package io.bpvol.internal.american;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.American;
import io.bpvol.OptionType;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmericanParityTest {
  /** The distances run across the exercise boundary, past which a short cut gives the answer. */
  @ParameterizedTest
  @ValueSource(doubles = {0.14, 0.6, 0.95, 0.9999})
  void aCallAndAPutAtOneVolGiveTheirDistanceBack(double discount) {
    double[] distances = IntStream.range(0, 2000).mapToDouble(i -> 0.003 * i).toArray();
    double[] puts = prices(distances, OptionType.PUT, discount);
    double[] calls = prices(distances, OptionType.CALL, discount);
    assertThat(new AmericanParity(discount).distances(puts, calls, 0))
        .containsExactly(distances, within(1e-8));
  }

  private static double[] prices(double[] strikes, OptionType type, double discount) {
    return Arrays.stream(strikes)
        .map(strike -> American.price(1, 0, strike, 1, type, discount))
        .toArray();
  }
}
