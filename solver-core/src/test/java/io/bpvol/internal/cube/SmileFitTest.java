package io.bpvol.internal.cube;

import static io.bpvol.OptionType.CALL;
import static io.bpvol.OptionType.PUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.smile.Sabr;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmileFitTest {
  @Test
  void pricesInTicksGetAFewKnotsAndLoseTheirNoise() {
    Random random = new Random(1);
    double quotedSquares = 0;
    double fittedSquares = 0;
    for (int i = 0; i < 100; i++) {
      double rho = random.nextDouble(-0.5, 0.5);
      double nu = random.nextDouble(0.2, 0.8);
      DoubleUnaryOperator truth = k -> Sabr.normalVol(0, k, 1, 5, 0, rho, nu, 0);
      double[] offsets = IntStream.range(-40, 40).mapToDouble(k -> 0.3 * k).toArray();
      double[] vols = Arrays.stream(offsets).map(k -> inTicks(truth.applyAsDouble(k), k)).toArray();
      SmileFit fit = SmileFit.of(offsets, vols, ones(offsets.length), 1);
      assertThat(fit.shape().size()).isLessThan(offsets.length / 2);
      assertThat(fit.vol() / truth.applyAsDouble(0)).isCloseTo(1, within(0.0025));
      for (int k = 0; k < offsets.length; k++) {
        quotedSquares += Math.pow(vols[k] - truth.applyAsDouble(offsets[k]), 2);
        fittedSquares += Math.pow(vol(fit, offsets[k]) - truth.applyAsDouble(offsets[k]), 2);
      }
    }
    assertThat(fittedSquares).isLessThan(0.5 * quotedSquares);
  }

  /** The quotes are flat but for a dent in the middle one. */
  @ParameterizedTest
  @CsvSource({"19, true", "20, false"})
  void onlyTwentyStrikesOrMoreAreSmoothed(int strikes, boolean keepsTheOthers) {
    double[] offsets = IntStream.range(-9, strikes - 9).mapToDouble(k -> 0.1 * k).toArray();
    double[] vols = ones(strikes);
    vols[9] = 1.008;
    SmileFit fit = SmileFit.of(offsets, vols, ones(strikes), 1);
    assertThat(Math.abs(vol(fit, offsets[4]) - 1) < 1e-6).isEqualTo(keepsTheOthers);
  }

  /**
   * The middle of three quotes is too dear. By Lagrange's condition, each quote moves in proportion
   * to its vega in the butterfly, over its weight.
   */
  @ParameterizedTest
  @CsvSource({"1", "10", "0.1"})
  void aQuoteMovesInInverseProportionToItsWeight(double weight) {
    double[] offsets = {-1, -0.1, 0, 0.1, 1};
    SmileFit fit =
        SmileFit.of(offsets, new double[] {1, 1, 1.03, 1, 1}, new double[] {1, 1, weight, 1, 1}, 1);
    double vegas =
        Bachelier.greeks(1, 0, 0, 1).vega() / (0.5 * Bachelier.greeks(1, 0, 0.1, 1).vega());
    assertThat((1.03 - vol(fit, 0)) / (vol(fit, 0.1) - 1) * weight / vegas)
        .isCloseTo(1, within(0.05));
  }

  private static double inTicks(double vol, double offset) {
    OptionType type = offset > 0 ? CALL : PUT;
    double price = Math.rint(100 * Bachelier.price(vol, 0, offset, 1, type)) / 100;
    return Bachelier.normalVol(price, 0, offset, 1, type);
  }

  private static double vol(SmileFit fit, double offset) {
    return fit.vol() / Blend.of(fit.shape()).atOffset(offset / fit.vol());
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
