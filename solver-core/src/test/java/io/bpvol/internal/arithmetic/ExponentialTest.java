package io.bpvol.internal.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExponentialTest {
  @Test
  void isWithinAnUlpOfTheJdks() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 200_000; i++) {
      double x = random.nextDouble(-1, 1) * (i % 2 == 0 ? 1 : 709);
      assertThat(Math.abs(Exponential.of(x) - StrictMath.exp(x)))
          .isLessThanOrEqualTo(Math.ulp(StrictMath.exp(x)));
    }
  }
}
