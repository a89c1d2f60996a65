package io.bpvol.cli.internal.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ShortestDigitsTest {
  @Test
  void theDigitsAreJacksons() {
    SplittableRandom random = new SplittableRandom(1);
    DoubleStream any = random.doubles(1_000_000, -4, 8).map(power -> Math.pow(10, power));
    DoubleStream decimal =
        random
            .split()
            .doubles(300_000, 0, 8)
            .map(x -> Math.rint(Math.pow(10, x)) / Math.pow(10, random.nextInt(9)));
    DoubleStream binary =
        DoubleStream.generate(
                () ->
                    Math.scalb(
                        (double) random.nextLong(1L << random.nextInt(1, 54)), -random.nextInt(64)))
            .limit(300_000);
    DoubleStream odd =
        DoubleStream.of(0, -0.0, -1.5, Double.NaN, Double.MIN_VALUE, -Double.MAX_VALUE);
    assertThat(
            DoubleStream.concat(DoubleStream.concat(any, decimal), DoubleStream.concat(binary, odd))
                .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x)))
                .filter(x -> !written(x).equals(NumberOutput.toString(x, true)))
                .limit(5))
        .isEmpty();
  }

  private static String written(double value) {
    byte[] out = new byte[3 + ShortestDigits.MAX_LENGTH];
    return new String(out, 3, ShortestDigits.write(value, out, 3) - 3, US_ASCII);
  }
}
