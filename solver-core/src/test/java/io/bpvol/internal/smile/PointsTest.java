package io.bpvol.internal.smile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PointsTest {
  @Test
  void theUpperMedianIsThatOfASort() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 3000; trial++) {
      int size = random.nextInt(1, trial % 100 == 0 ? 5000 : 40);
      double[] values =
          switch (trial % 3) {
            case 0 -> random.doubles(size).toArray();
            case 1 -> random.ints(size, 0, 4).asDoubleStream().toArray();
            default ->
                IntStream.range(0, size).mapToDouble(i -> Math.abs(i - size / 2.0)).toArray();
          };
      double expected = Arrays.stream(values).sorted().toArray()[size / 2];
      assertThat(Points.upperMedian(values)).isEqualTo(expected);
    }
  }
}
