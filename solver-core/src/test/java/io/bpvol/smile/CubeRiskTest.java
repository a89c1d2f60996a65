package io.bpvol.smile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.smile.VolCube.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The analytic results against bumps and sums of the cube's own vols, and against known
 * distributions.
 */
class CubeRiskTest {
  private static final double FWD = 0.03;

  static LongStream seeds() {
    return LongStream.range(0, 20);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void greeksAndProbabilitiesAreThoseOfBumps(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    VolCube cube = VolCube.of(randomQuotes(random));
    for (int i = 0; i < 100; i++) {
      double t = random.nextDouble(0.05, 8);
      double tenor = random.nextDouble(1, 12);
      double deviation = 0.01 * Math.sqrt(t);
      double strike = FWD + deviation * random.nextDouble(-4, 4);
      OptionType type = List.of(OptionType.values()).get(i % 3);
      DoubleUnaryOperator price =
          fwd -> Bachelier.price(cube.vol(strike - fwd, t, tenor), fwd, strike, t, type, 4);
      VolCube.Greeks greeks = cube.greeks(FWD, strike, t, type, 4, tenor);
      double step = 1e-6 * deviation;
      assertThat(greeks.price()).isEqualTo(price.applyAsDouble(FWD));
      assertThat(greeks.vega())
          .isEqualTo(
              Bachelier.greeks(cube.vol(strike - FWD, t, tenor), FWD, strike, t, type, 4).vega());
      assertThat(greeks.delta()).isCloseTo(slope(price, FWD, step), within(1e-7));
      assertThat(greeks.gamma())
          .isCloseTo(
              slope(fwd -> cube.greeks(fwd, strike, t, type, 4, tenor).delta(), FWD, step),
              within(1e-5 / deviation));
      DoubleUnaryOperator put =
          k -> Bachelier.price(cube.vol(k, t, tenor), 0, k, t, OptionType.PUT, 1);
      assertThat(cube.probability(strike - FWD, t, tenor))
          .isCloseTo(slope(put, strike - FWD, step), within(1e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void probabilitiesNeverFallWithTheStrike(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    VolCube cube = VolCube.of(randomQuotes(random));
    for (double t : new double[] {0, 0.01, 0.25, 1, 1.7, 30}) {
      double tenor = random.nextDouble(1, 12);
      double[] rising =
          IntStream.rangeClosed(-3000, 3000)
              .mapToDouble(i -> cube.probability(1e-3 * Math.sinh(i / 300.0), t, tenor))
              .toArray();
      assertThat(rising).isSorted();
      assertThat(rising[0]).isZero();
      assertThat(rising[rising.length - 1]).isOne();
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void weightsAreThoseOfRebuiltCubes(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Quote> quotes =
        randomQuotes(random).stream().filter(quote -> quote.strike() == FWD).toList();
    double t = random.nextDouble(0.05, 8);
    double tenor = random.nextDouble(1, 12);
    List<VolCube.Weight> weights = VolCube.of(quotes).weights(t, tenor);
    for (Quote bumped : quotes) {
      DoubleUnaryOperator vol =
          own ->
              VolCube.of(
                      quotes.stream()
                          .map(
                              each ->
                                  each.equals(bumped)
                                      ? new Quote(own, FWD, FWD, each.t(), each.tenor())
                                      : each)
                          .toList())
                  .vol(0, t, tenor);
      double weight =
          weights.stream()
              .filter(each -> each.t() == bumped.t() && each.tenor() == bumped.tenor())
              .mapToDouble(VolCube.Weight::weight)
              .sum();
      assertThat(weight).isCloseTo(slope(vol, bumped.vol(), 1e-7), within(1e-8));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theModelFreeVolIsTheSumOfThePrices(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    VolCube cube = VolCube.of(randomQuotes(random));
    double t = seed % 2 == 0 ? 0.1 : random.nextDouble(0.25, 8);
    double[] sides = new double[2];
    double step = 1e-3;
    for (double x = -12 + step / 2; x < 12; x += step) {
      double offset = 1e-3 * Math.sinh(x);
      sides[x < 0 ? 0 : 1] +=
          Bachelier.price(cube.vol(offset, t, 5), 0, Math.abs(offset), t, OptionType.CALL, 1)
              * 1e-3
              * Math.cosh(x)
              * step;
    }
    VolCube.ModelFreeVol found = cube.modelFreeVol(t, 5);
    assertThat(new double[] {found.vol(), found.down(), found.up()})
        .containsExactly(
            new double[] {
              Math.sqrt(2 * (sides[0] + sides[1]) / t),
              Math.sqrt(4 * sides[0] / t),
              Math.sqrt(4 * sides[1] / t)
            },
            within(1e-7));
  }

  @Test
  void aFlatSmileGivesItsOwnVolAndTheNormalDistribution() {
    VolCube cube =
        VolCube.of(
            IntStream.rangeClosed(-2, 2).mapToObj(i -> new Quote(20, 70, 70 + 10 * i, 4)).toList());
    VolCube.ModelFreeVol vols = cube.modelFreeVol(2.5);
    assertThat(new double[] {vols.vol(), vols.down(), vols.up()})
        .containsOnly(new double[] {20}, within(1e-7));
    assertThat(cube.probability(-40, 4)).isCloseTo(0.158655253931457, within(1e-8));
    assertThat(cube.probability(80, 4)).isCloseTo(0.977249868051821, within(1e-8));
    assertThat(cube.weights(4)).containsExactly(new VolCube.Weight(4, 0, 1));
    assertThat(cube.calendarArbitrage()).isEmpty();
  }

  @Test
  void aCalendarArbitrageIsFoundAtTheMoneyOrInAWing() {
    VolCube falling =
        VolCube.of(
            List.of(new Quote(30, 70, 70, 1), new Quote(10, 70, 70, 4), new Quote(10, 70, 70, 9)));
    assertThat(falling.calendarArbitrage())
        .singleElement()
        .satisfies(
            each -> {
              assertThat(List.of(each.t1(), each.t2(), each.offset()))
                  .containsExactly(1.0, 4.0, 0.0);
              assertThat(each.size()).isCloseTo(10 / Math.sqrt(2 * Math.PI), within(1e-12));
            });

    List<Quote> quotes = new ArrayList<>();
    for (int k = -40; k <= 40; k += 10) {
      quotes.add(new Quote(20 + 0.1 * k, 70, 70 + k, 1));
      quotes.add(new Quote(20, 70, 70 + k, 1.1));
    }
    VolCube skewed = VolCube.of(quotes);
    DoubleUnaryOperator gap =
        k ->
            Bachelier.price(20 + 0.1 * k, 0, k, 1, OptionType.CALL, 1)
                - Bachelier.price(20, 0, k, 1.1, OptionType.CALL, 1);
    double largest =
        IntStream.range(0, 4000).mapToDouble(i -> gap.applyAsDouble(i / 100.0)).max().orElseThrow();
    assertThat(skewed.calendarArbitrage())
        .singleElement()
        .satisfies(
            each -> {
              assertThat(each.size()).isCloseTo(largest, within(1e-3));
              assertThat(gap.applyAsDouble(each.offset())).isCloseTo(largest, within(1e-3));
            });
  }

  @Test
  void aPointOutsideTheModelHasNoAnswer() {
    VolCube cube = VolCube.of(randomQuotes(new SplittableRandom(1)));
    assertThat(
            List.of(
                cube.greeks(FWD, FWD, 1, OptionType.CALL, 1).vol(),
                cube.greeks(FWD, FWD, 1, OptionType.CALL, 0, 5).vol(),
                cube.greeks(Double.NaN, FWD, 1, OptionType.CALL, 1, 5).vega(),
                cube.probability(0, -1, 5),
                cube.probability(Double.POSITIVE_INFINITY, 1, 5),
                cube.modelFreeVol(1, -5).vol()))
        .allMatch(value -> value.isNaN());
    assertThat(cube.weights(1)).isEmpty();
    assertThatIllegalStateException().isThrownBy(cube::calendarArbitrage);
  }

  /** SABR smiles with up to 3% of noise, so that many have arbitrage. */
  private static List<Quote> randomQuotes(SplittableRandom random) {
    List<Quote> quotes = new ArrayList<>();
    double noise = random.nextDouble(0.03);
    for (double tenor : new double[] {2, 10}) {
      for (double t : new double[] {0.25, 1, 5}) {
        double alpha = random.nextDouble(0.007, 0.013);
        double rho = random.nextDouble(-0.6, 0.6);
        for (int i = -4; i <= 4; i++) {
          double strike = FWD + 0.005 * i * Math.sqrt(t);
          double vol = Sabr.normalVol(FWD, strike, t, alpha, 0, rho, 0.5 / Math.sqrt(t), 0);
          quotes.add(
              new Quote(vol * (1 + noise * random.nextDouble(-1, 1)), FWD, strike, t, tenor));
        }
      }
    }
    return quotes;
  }

  private static double slope(DoubleUnaryOperator function, double at, double step) {
    return (function.applyAsDouble(at + step) - function.applyAsDouble(at - step)) / (2 * step);
  }
}
