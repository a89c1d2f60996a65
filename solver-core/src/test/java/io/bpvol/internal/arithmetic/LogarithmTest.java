package io.bpvol.internal.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
      assertThat(Logarithm.of(x)).isCloseTo(log, within(Math.ulp(log)));
      assertThat(Logarithm.ofOnePlus(x)).isCloseTo(logOfOnePlus, within(Math.ulp(logOfOnePlus)));
    }
  }
}
