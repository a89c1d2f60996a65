package io.bpvol.internal.american;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.American;
import io.bpvol.OptionType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmericanParityTest {
  /** The distances run across the exercise boundary, past which a short cut gives the answer. */
  @ParameterizedTest
  @ValueSource(doubles = {0.14, 0.6, 0.95, 0.9999})
  void aCallAndAPutAtOneVolGiveTheirDistanceBack(double discount) {
    AmericanParity parity = new AmericanParity(discount);
    for (double distance = 0; distance < 6; distance += 0.003) {
      double put = American.price(1, 0, distance, 1, OptionType.PUT, discount);
      double call = American.price(1, 0, distance, 1, OptionType.CALL, discount);
      assertThat(parity.distance(put, call, 0)).isCloseTo(distance, within(1e-8));
    }
  }
}
