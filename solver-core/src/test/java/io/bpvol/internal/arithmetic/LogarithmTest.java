package io.bpvol.internal.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LogarithmTest {
  @Test
  void isWithinAnUlpOfTheJdks() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 200_000; i++) {
      double x = Math.exp(random.nextDouble(-1, 1) * (i % 2 == 0 ? 1 : 700));
      double log = StrictMath.log(x);
      double logOfOnePlus = StrictMath.log1p(x);
      assertThat(Math.abs(Logarithm.of(x) - log)).isLessThanOrEqualTo(Math.ulp(log));
      assertThat(Math.abs(Logarithm.ofOnePlus(x) - logOfOnePlus))
          .isLessThanOrEqualTo(Math.ulp(logOfOnePlus));
    }
  }
}
