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
  void pricesInTicksLoseTheirNoise() {
    Random random = new Random(1);
    double quotedSquares = 0;
    double fittedSquares = 0;
    for (int i = 0; i < 100; i++) {
      double rho = random.nextDouble(-0.5, 0.5);
      double nu = random.nextDouble(0.2, 0.8);
      DoubleUnaryOperator truth = k -> Sabr.normalVol(0, k, 1, 5, 0, rho, nu, 0);
      double[] offsets = IntStream.range(-40, 40).mapToDouble(k -> 0.3 * k).toArray();
      double[] vols = Arrays.stream(offsets).map(k -> inTicks(truth.applyAsDouble(k), k)).toArray();
      SmileFit fit = fit(offsets, vols);
      assertThat(fit.vol() / truth.applyAsDouble(0)).isCloseTo(1, within(0.0025));
      for (int k = 0; k < offsets.length; k++) {
        quotedSquares += Math.pow(vols[k] - truth.applyAsDouble(offsets[k]), 2);
        fittedSquares += Math.pow(vol(fit, offsets[k]) - truth.applyAsDouble(offsets[k]), 2);
      }
    }
    assertThat(fittedSquares).isLessThan(0.5 * quotedSquares);
  }

  /**
   * One quote of a SABR smile, in bp, creeps up until it is an arbitrage. The others may have
   * noise. No vol may move by more than twenty times the step, out to twice the outer strikes.
   */
  @ParameterizedTest
  @CsvSource({
    "5, 0",
    "9, 0.2",
    "13, 0.2",
    "14, 0",
    "14, 0.2",
    "19, 0.1",
    "20, 0.1",
    "45, 0",
    "45, 0.02",
    "100, 0"
  })
  void theFitIsContinuousInAQuoteAndKeepsItsNumberOfKnots(int strikes, double noise) {
    Random random = new Random(strikes);
    double[] offsets =
        IntStream.range(0, strikes).mapToDouble(i -> 400.0 * i / (strikes - 1) - 200).toArray();
    for (int trial = 0; trial < 8; trial++) {
      double rho = random.nextDouble(-0.5, 0.5);
      double[] vols =
          Arrays.stream(offsets)
              .map(
                  k -> Sabr.normalVol(0, k, 1, 200, 0, rho, 0.6, 0) + noise * random.nextGaussian())
              .toArray();
      int moving = strikes / 2 + random.nextInt(-strikes / 5, strikes / 5 + 1);
      SmileFit last = fit(offsets, vols);
      for (int step = 0; step < 150; step++) {
        vols[moving] += 0.01;
        SmileFit next = fit(offsets, vols);
        assertThat(next.shape().size()).isEqualTo(last.shape().size());
        for (double offset = -400; offset <= 400; offset += 35) {
          assertThat(vol(next, offset)).isCloseTo(vol(last, offset), within(0.2));
        }
        last = next;
      }
    }
  }

  /** The quotes are flat at 1 but for the one at the money. */
  @ParameterizedTest
  @CsvSource({"7, 0.85", "7, 1.05", "21, 0.85", "21, 1.05"})
  void theQuoteAtTheMoneyIsKeptOnRequest(int strikes, double atTheMoney) {
    double[] offsets =
        IntStream.range(0, strikes).mapToDouble(k -> 0.05 * (k - strikes / 2)).toArray();
    double[] vols = ones(strikes);
    vols[strikes / 2] = atTheMoney;
    assertThat(SmileFit.of(offsets, vols, ones(strikes), 1, true, 0).vol())
        .isCloseTo(atTheMoney, within(1e-6));
    assertThat(fit(offsets, vols).vol()).isNotCloseTo(atTheMoney, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0.01", "0.1", "10", "100"})
  void aMisprintInAWingLeavesTheMoneyAlone(double factor) {
    double[] offsets = IntStream.rangeClosed(-10, 10).mapToDouble(k -> 0.25 * k).toArray();
    double[] vols = ones(offsets.length);
    vols[18] = factor;
    assertThat(fit(offsets, vols).vol()).isCloseTo(1, within(0.01));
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
        SmileFit.of(
            offsets,
            new double[] {1, 1, 1.03, 1, 1},
            new double[] {1, 1, weight, 1, 1},
            1,
            false,
            0);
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

  private static SmileFit fit(double[] offsets, double[] vols) {
    return SmileFit.of(offsets, vols, ones(offsets.length), 1, false, 0);
  }
}
