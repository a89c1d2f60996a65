package io.bpvol.smile;

import static io.bpvol.OptionType.CALL;
import static io.bpvol.OptionType.PUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.smile.VolCube.Quote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class VolCubeTest {
  private static final double BP = 1e-4;
  private static final double[][] NINE_OFFSETS = {
    {-200, -100, -50, -25, 0, 25, 50, 100, 200}, {-200, -150, -100, -50, 0, 50, 100, 150, 200}
  };

  @Test
  void isWithinHalfABasisPointBetweenNineQuotesOfSabr() {
    Random random = new Random(1);
    double[] worst = new double[2];
    for (int i = 0; i < 600; i++) {
      double t = Math.exp(random.nextDouble(Math.log(0.02), Math.log(30)));
      double beta = i % 4 < 2 ? 0 : 0.5;
      double alpha = random.nextDouble(0.004, 0.015) / Math.pow(0.06, beta);
      double rho = random.nextDouble(-0.7, 0.7);
      double nu = random.nextDouble(0.1, Math.min(1.5, 1.3 / Math.sqrt(t)));
      DoubleUnaryOperator sabr = k -> Sabr.normalVol(0, k, t, alpha, beta, rho, nu, 0.06);
      VolCube cube = VolCube.of(smile(sabr, NINE_OFFSETS[i % 2], t, 0));
      assertThat(cube.smiles().get(0).moved()).as("smile %d", i).isZero();
      for (double k = -200 * BP; k < 200 * BP; k += 2.5 * BP) {
        int kind = beta == 0 ? 0 : 1;
        worst[kind] = Math.max(worst[kind], Math.abs(cube.vol(k, t) - sabr.applyAsDouble(k)) / BP);
      }
    }
    System.out.printf("Between SABR quotes: %.3f bp at beta 0, %.3f at 0.5%n", worst[0], worst[1]);
    assertThat(Math.max(worst[0], worst[1])).isLessThan(0.5);
  }

  /** Mixtures of normal laws have several peaks, and next to no density between them. */
  @Test
  void passesThroughAnyQuotesWithoutArbitrage() {
    Random random = new Random(2);
    for (int i = 0; i < 300; i++) {
      double share = random.nextDouble(0.05, 0.95);
      double gap = 1.5 * random.nextGaussian();
      double[] vols = random.doubles(2, 0.15, 1.5).toArray();
      List<Quote> quotes = new ArrayList<>();
      for (double k : random.doubles(2 + random.nextInt(30), -3, 3).toArray()) {
        OptionType type = k > 0 ? CALL : PUT;
        double price =
            share * Bachelier.price(vols[0], (1 - share) * gap, k, 1, type)
                + (1 - share) * Bachelier.price(vols[1], -share * gap, k, 1, type);
        quotes.add(new Quote(Bachelier.normalVol(price, 0, k, 1, type), 0, k, 1));
      }
      VolCube cube = VolCube.of(quotes);
      for (Quote quote : quotes) {
        assertThat(cube.vol(quote.strike(), 1))
            .as("smile %d", i)
            .isCloseTo(quote.vol(), within(1e-7 * quote.vol()));
      }
    }
  }

  @Test
  void hasNoArbitrageAnywhereHoweverWildAndRaggedItsQuotes() {
    Random random = new Random(3);
    for (int i = 0; i < 60; i++) {
      List<Quote> quotes = new ArrayList<>();
      double noise = Math.pow(10, random.nextDouble(-3, 0));
      for (int smile = 0; smile < 8; smile++) {
        double t = Math.exp(random.nextDouble(-6, 3.4));
        double tenor = 1 + random.nextInt(3);
        double from = random.nextDouble(-0.03, 0.01);
        int strikes = random.nextInt(4) == 0 ? 1 : 2 + random.nextInt(i % 10 == 0 ? 200 : 12);
        for (double k : random.doubles(strikes, from, from + 0.04).toArray()) {
          double vol = (0.01 + 8 * k * k) * Math.exp(noise * random.nextGaussian());
          quotes.add(new Quote(vol, 0.02, 0.02 + k, t, tenor));
        }
      }
      VolCube cube = VolCube.of(quotes);
      for (int query = 0; query < 12; query++) {
        Quote any = quotes.get(random.nextInt(quotes.size()));
        double t = query < 4 ? any.t() : Math.exp(random.nextDouble(-7, 4.5));
        double tenor = query < 4 ? any.tenor() : random.nextDouble(0.5, 4);
        assertNoArbitrage(cube, t, tenor, query % 2 == 0 ? 0.01 : 0.2);
      }
      for (VolCube.Smile smile : cube.smiles()) {
        double furthest =
            quotes.stream()
                .filter(quote -> quote.t() == smile.t())
                .mapToDouble(q -> Math.abs(cube.vol(q.strike() - 0.02, q.t(), q.tenor()) - q.vol()))
                .max()
                .orElseThrow();
        assertThat(smile.vol()).as("at the money, however far its quotes are").isBetween(1e-5, 1.0);
        assertThat(smile.moved()).isCloseTo(furthest, within(1e-8 * smile.vol()));
      }
    }
  }

  /**
   * The middle of three quotes is too dear. With the one condition {@code v . move = -excess},
   * where v is the butterfly's vegas, the least move is {@code -excess v / |v|^2}, to first order.
   */
  @Test
  void movesQuotesWithAButterflyNoMoreThanItMust() {
    double[] offsets = {-100, -10, 0, 10, 100};
    DoubleUnaryOperator dented = k -> k == 0 ? 0.0103 : 0.01;
    VolCube cube = VolCube.of(smile(dented, offsets, 1, 0));
    double wing = Bachelier.price(0.01, 0, 10 * BP, 1) + 5 * BP;
    double excess = Bachelier.price(0.0103, 0, 0, 1) - wing;
    double middle = Bachelier.greeks(0.0103, 0, 0, 1).vega();
    double side = 0.5 * Bachelier.greeks(0.01, 0, 10 * BP, 1).vega();
    double least = excess * middle / (middle * middle + 2 * side * side);
    assertThat(cube.smiles().get(0).moved()).isBetween(0.999 * least, 1.01 * least);
    assertThat(cube.vol(100 * BP, 1)).isCloseTo(0.01, within(1e-9));
    assertNoArbitrage(cube, 1, 0, 0.01);
  }

  @Test
  void followsTotalVarianceAndKeepsItsVolsBeyondTheExpiries() {
    List<Quote> quotes = smile(k -> 0.010, NINE_OFFSETS[0], 1, 0);
    quotes.addAll(smile(k -> 0.008, new double[] {-30, 70, 80}, 5, 0));
    VolCube cube = VolCube.of(quotes);
    for (double k : new double[] {-0.2, 0, 0.003, 0.05}) {
      assertThat(new double[] {cube.vol(k, 0), cube.vol(k, 0.5), cube.vol(k, 2), cube.vol(k, 50)})
          .containsExactly(
              new double[] {0.01, 0.01, Math.sqrt((0.75e-4 + 0.25 * 5 * 0.64e-4) / 2), 0.008},
              within(1e-12));
    }
  }

  @Test
  void followsTotalVarianceCloselyAwayFromTheMoneyToo() {
    DoubleUnaryOperator early = k -> Sabr.normalVol(0, k, 1, 0.010, 0, -0.3, 0.5, 0);
    DoubleUnaryOperator late = k -> Sabr.normalVol(0, k, 2, 0.009, 0, -0.2, 0.4, 0);
    List<Quote> quotes = smile(early, NINE_OFFSETS[0], 1, 0);
    quotes.addAll(smile(late, NINE_OFFSETS[1], 2, 0));
    VolCube cube = VolCube.of(quotes);
    for (double k = -0.02; k < 0.021; k += 0.005) {
      double variance =
          0.5 * Math.pow(early.applyAsDouble(k), 2) + Math.pow(late.applyAsDouble(k), 2);
      assertThat(cube.vol(k, 1.5)).isCloseTo(Math.sqrt(variance / 1.5), within(0.5 * BP));
    }
  }

  @Test
  void aSmileOfOneStrikeTakesItsNeighboursShape() {
    DoubleUnaryOperator skewed = k -> Sabr.normalVol(0, k, 1, 0.01, 0, -0.4, 0.5, 0);
    List<Quote> quotes = smile(skewed, NINE_OFFSETS[0], 1, 10);
    quotes.add(new Quote(2 * skewed.applyAsDouble(0), 0.03, 0.03, 1, 20));
    quotes.add(new Quote(0.009, 0.03, 0.034, 3, 10));
    VolCube cube = VolCube.of(quotes);
    assertThat(cube.vol(0.02, 1, 20)).isCloseTo(2 * skewed.applyAsDouble(0.01), within(1e-10));
    assertThat(cube.vol(0, 1, 15)).isCloseTo(1.5 * skewed.applyAsDouble(0), within(1e-10));
    assertThat(cube.vol(0.004, 3, 10)).isCloseTo(0.009, within(1e-12));
    assertThat(cube.vol(0, 3, 10)).isGreaterThan(0.0091);
    assertThat(cube.vol(0, 1)).as("without a tenor").isNaN();
  }

  /** A real smile that is all but an arbitrage at 12.5 bp. The market's vol at 200 bp is 87.69. */
  @Test
  void aWingGoesOnAsTheMarketsDoes() {
    double[] offsets = {-50, 0, 12.5, 25, 50, 75, 100, 150};
    for (double third : new double[] {75.178, 75.180}) {
      double[] vols = {73.34, 74.51, third, 75.16, 76.8, 77.8, 79.71, 83.32};
      VolCube cube =
          VolCube.of(
              IntStream.range(0, 8).mapToObj(i -> new Quote(vols[i], 0, offsets[i], 3)).toList());
      assertThat(cube.vol(200, 3)).isCloseTo(87.69, within(1.0));
    }
  }

  @Test
  void anOffsetHasItsDeltaAtItsOwnVol() {
    List<Quote> quotes = smile(k -> 0.01 - 0.1 * k + 3 * k * k, NINE_OFFSETS[0], 1, 0);
    quotes.addAll(smile(k -> 0.008 + 2 * k * k, NINE_OFFSETS[1], 3, 0));
    VolCube cube = VolCube.of(quotes);
    for (double t : new double[] {0.01, 1, 2.2, 40}) {
      for (double delta : new double[] {1e-12, 0.1, 0.25, 0.5, 0.9, -0.25, -1e-6, -0.999}) {
        double offset = cube.offset(delta, t);
        assertThat(
                Bachelier.greeks(cube.vol(offset, t), 0, offset, t, delta > 0 ? CALL : PUT).delta())
            .isCloseTo(delta, within(1e-11 * Math.abs(delta)));
      }
    }
  }

  @Test
  void skipsBadQuotesAveragesRepeatedOnesAndIgnoresOrder() {
    List<Quote> quotes = smile(k -> 0.01 + 3 * k * k, NINE_OFFSETS[0], 1, 0);
    quotes.addAll(smile(k -> 0.0102 + 3 * k * k, NINE_OFFSETS[0], 1, 0));
    quotes.add(new Quote(0, 0, 0.001, 1));
    quotes.add(new Quote(0.01, Double.NaN, 0.001, 1));
    quotes.add(new Quote(0.01, 0, 0.001, 0));
    VolCube cube = VolCube.of(quotes);
    assertThat(cube.smiles()).hasSize(1);
    assertThat(cube.smiles().get(0).quotes()).isEqualTo(18);
    assertThat(cube.smiles().get(0).moved()).isCloseTo(BP, within(1e-3 * BP));
    assertThat(cube.vol(0.015, 1)).isCloseTo(0.0101 + 3 * 0.015 * 0.015, within(0.3 * BP));
    Collections.shuffle(quotes, new Random(1));
    assertThat(VolCube.of(quotes).vol(0.003, 1)).isEqualTo(cube.vol(0.003, 1));
  }

  @Test
  void rejectsWhatMakesNoCube() {
    assertThatThrownBy(() -> VolCube.of(List.of())).hasMessageContaining("usable");
    assertThatThrownBy(() -> VolCube.of(smile(k -> 100, NINE_OFFSETS[0], 1, 0)))
        .hasMessageContaining("not bp vols");
  }

  /** By prices: they must be convex, and fall, at steps of so many standard deviations. */
  private static void assertNoArbitrage(VolCube cube, double t, double tenor, double step) {
    double width = step * cube.vol(0, t, tenor) * Math.sqrt(t);
    for (int side = -1; side <= 1; side += 2) {
      double[] prices = new double[300];
      for (int i = 0; i < prices.length; i++) {
        double distance = (i - 1) * width;
        prices[i] = Bachelier.price(cube.vol(side * distance, t, tenor), 0, distance, t);
        if (i > 1 && !(prices[i] < 1e-290)) {
          double butterfly = prices[i] - 2 * prices[i - 1] + prices[i - 2];
          if (!(butterfly >= -1e-13 * prices[i] && prices[i] < prices[i - 1])) {
            throw new AssertionError(
                "Arbitrage at %s, t %s: %s, %s, %s"
                    .formatted(side * distance, t, prices[i - 2], prices[i - 1], prices[i]));
          }
        }
      }
    }
  }

  private static List<Quote> smile(DoubleUnaryOperator vol, double[] bps, double t, double tenor) {
    return new ArrayList<>(
        DoubleStream.of(bps)
            .mapToObj(k -> new Quote(vol.applyAsDouble(k * BP), 0, k * BP, t, tenor))
            .toList());
  }
}
