package io.bpvol;

import static io.bpvol.OptionType.CALL;
import static io.bpvol.OptionType.PUT;
import static io.bpvol.OptionType.STRADDLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmericanTest {
  private record Option(
      double vol, double fwd, double strike, double t, OptionType type, double discount) {
    /** From 4 standard deviations in the money to 8 out, at any rate that the tables hold. */
    static Option any(SplittableRandom random) {
      double vol = Math.exp(random.nextDouble(-7, 4));
      double t = Math.exp(random.nextDouble(-6, 3));
      double fwd = vol * random.nextDouble(-20, 100);
      OptionType type = List.of(CALL, PUT, STRADDLE).get(random.nextInt(3));
      double away = random.nextDouble(-4, 8) * vol * Math.sqrt(t);
      double interest = Math.exp(random.nextDouble(random.nextBoolean() ? -36 : -6, Math.log(2)));
      return new Option(
          vol, fwd, type == PUT ? fwd - away : fwd + away, t, type, Math.exp(-interest));
    }

    double price(double atVol, double atFwd) {
      return American.price(atVol, atFwd, strike, t, type, discount);
    }

    double price() {
      return price(vol, fwd);
    }

    Greeks greeks(double atVol, double atFwd) {
      return American.greeks(atVol, atFwd, strike, t, type, discount);
    }

    double volOf(double price) {
      return American.normalVol(price, fwd, strike, t, type, discount);
    }

    Status status(double price) {
      return American.status(price, fwd, strike, t, type, discount);
    }

    /** The miss of the inverse, as a share of what is allowed. */
    double miss(double price, double vega) {
      return Math.abs(volOf(price) - vol) / (1e-8 * vol + 4 * Math.ulp(price) / vega);
    }
  }

  /** The table's prices come from another discretisation of the boundary, good to 1e-14. */
  @Test
  void matchesTheReference() throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources/reference/american.csv"));
    double[] worst = new double[3];
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      double[] n = Stream.of(cells).skip(2).mapToDouble(Double::parseDouble).toArray();
      Option option = new Option(n[0], n[1], n[2], n[3], cells[1].equals("put") ? PUT : CALL, n[4]);
      double vega = option.greeks(option.vol, option.fwd).vega();
      worst[0] = Math.max(worst[0], Math.abs(option.price() / n[5] - 1));
      if (cells[0].equals("exercised")) {
        assertThat(option.status(n[5])).as(line).isEqualTo(Status.AT_INTRINSIC);
        assertThat(option.volOf(n[5])).isZero();
        assertThat(vega).isZero();
      } else {
        assertThat(option.status(n[5])).as(line).isEqualTo(Status.OK);
        worst[1] = Math.max(worst[1], Math.abs(vega / n[6] - 1));
        worst[2] = Math.max(worst[2], option.miss(n[5], n[6]));
      }
    }
    System.out.printf(
        "American: price %.1e, vega %.1e, vol %.2g of its bound%n", worst[0], worst[1], worst[2]);
    assertThat(lines).hasSize(1201);
    assertThat(worst[0]).isLessThan(1e-9);
    assertThat(worst[1]).isLessThan(1e-3);
    assertThat(worst[2]).isLessThan(1);
  }

  @ParameterizedTest
  @CsvSource({"0, 0.05", "1, 0.05", "1.6, 0.05", "-1.5, 0.2", "0.4, 1", "0, 1.9", "2, 0.002"})
  void matchesATree(double distance, double interest) {
    double extrapolated = 2 * tree(distance, interest, 80_000) - tree(distance, interest, 40_000);
    assertThat(American.price(1, distance, 0, 1, CALL, Math.exp(-interest)))
        .isCloseTo(extrapolated, within(2e-6));
  }

  @Test
  void pricesInvertToTheirVols() {
    SplittableRandom random = new SplittableRandom(1);
    double worst = 0;
    for (int i = 0; i < 500_000; i++) {
      Option option = Option.any(random);
      double price = option.price();
      if (option.status(price) == Status.OK) {
        double miss = option.miss(price, option.greeks(option.vol, option.fwd).vega());
        if (!(miss <= worst)) {
          assertThat(miss).as("%s", option).isLessThan(1);
          worst = miss;
        }
      } else {
        assertThat(option.status(price)).isEqualTo(Status.AT_INTRINSIC);
      }
    }
    System.out.printf("American round trip: %.2g of its bound%n", worst);
  }

  @Test
  void anyScaleAndTheFarTailInvert() {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 50_000; i++) {
      double vol = Math.pow(10, random.nextDouble(-280, 280));
      double away =
          vol * (random.nextBoolean() ? random.nextDouble(-0.4, 1) : random.nextDouble(50));
      Option option = new Option(vol, 0, away, 1, CALL, 1 - Math.exp(random.nextDouble(-36, -0.2)));
      if (option.price() >= Double.MIN_NORMAL) {
        assertThat(option.volOf(option.price()) / vol).as("%s", option).isCloseTo(1, within(1e-8));
      }
    }
  }

  /** The inverse's cells end where {@code 1 + w} or the level is an eighth of a binade. */
  @Test
  void volsRiseWithThePriceAndFallWithTheDiscountAcrossCellBorders() {
    SplittableRandom random = new SplittableRandom(3);
    for (int i = 0; i < 20_000; i++) {
      double level = Math.scalb(1 + random.nextInt(1, 9) / 8.0, random.nextInt(1, 4));
      double w = Math.scalb(1 + random.nextInt(1, 9) / 8.0, random.nextInt(4)) - 1;
      double odds = Math.exp(level - 4);
      double discount = odds / (1 + odds);
      double strike = Math.expm1(w * w) * (1 - discount) / discount - 1;
      double excess = Math.min(1, 1 + strike);
      double vol = American.normalVol(1, 0, strike, 1, CALL, discount);
      double step = Math.max(1e-9 * excess, 1e-14);
      assertThat(vol)
          .isStrictlyBetween(
              American.normalVol(1 - step, 0, strike, 1, CALL, discount),
              American.normalVol(1 + step, 0, strike, 1, CALL, discount));
      double shift = 1e-4 * (1 - discount) * discount;
      assertThat(vol)
          .isBetween(
              American.normalVol(1, 0, strike, 1, CALL, discount + shift) * (1 - 1e-12),
              American.normalVol(1, 0, strike, 1, CALL, discount - shift) * (1 + 1e-12));
    }
  }

  @Test
  void pricesRiseWithTheVolAndLieBetweenTheEuropeanOnes() {
    SplittableRandom random = new SplittableRandom(4);
    for (int i = 0; i < 200_000; i++) {
      Option o = Option.any(random);
      double european = Bachelier.price(o.vol, o.fwd, o.strike, o.t, o.type, o.discount);
      assertThat(o.price())
          .as("%s", o)
          .isBetween(european * (1 - 1e-14), european / o.discount * (1 + 1e-14))
          .isLessThanOrEqualTo(o.price(o.vol * (1 + 1e-9), o.fwd));
    }
  }

  @Test
  void joinsTheEuropeanAnswerAsTheDiscountTendsToOne() {
    for (double strike = -3; strike < 6; strike += 0.125) {
      double price = Bachelier.price(1, 0, strike, 1);
      for (double interest = 1e-6; interest > 1e-16; interest /= 3) {
        assertThat(American.normalVol(price, 0, strike, 1, CALL, 1 - interest))
            .isCloseTo(1, within(1000 * interest + 1e-11));
      }
      for (double discount : new double[] {1, 1.02, 8.5}) {
        assertThat(American.normalVol(price, 0, strike, 1, CALL, discount))
            .isEqualByComparingTo(Bachelier.normalVol(price, 0, strike, 1, CALL, discount));
        assertThat(American.greeks(1, 0, strike, 1, PUT, discount))
            .isEqualTo(Bachelier.greeks(1, 0, strike, 1, PUT, discount));
      }
    }
  }

  @Test
  void greeksAreTheDerivativesOfThePrice() {
    SplittableRandom random = new SplittableRandom(5);
    double h = 1e-6;
    for (int i = 0; i < 5000; i++) {
      Option any = Option.any(random);
      Option o = new Option(2, 0, random.nextDouble(-9, 9), 3, any.type, any.discount);
      Greeks at = o.greeks(2, 0);
      double later = American.price(2, 0, o.strike, 3 - h, o.type, o.discount);
      double earlier = American.price(2, 0, o.strike, 3 + h, o.type, o.discount);
      double[] differences = {
        o.price(2, h) - o.price(2, -h),
        o.greeks(2, h).delta() - o.greeks(2, -h).delta(),
        o.price(2 + h, 0) - o.price(2 - h, 0),
        later - earlier,
        o.greeks(2 + h, 0).delta() - o.greeks(2 - h, 0).delta(),
        o.greeks(2 + h, 0).vega() - o.greeks(2 - h, 0).vega()
      };
      assertThat(
              new double[] {at.delta(), at.gamma(), at.vega(), at.theta(), at.vanna(), at.volga()})
          .as("%s", o)
          .containsExactly(
              Arrays.stream(differences).map(each -> each / (2 * h)).toArray(), within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1.8175, 96.495, 98.3125, 0.58, PUT, 0.9755, AT_INTRINSIC",
    "1.8, 96.495, 98.3125, 0.58, PUT, 0.9755, BELOW_INTRINSIC",
    "1.8175, 96.495, 98.3125, 0.58, STRADDLE, 0.9755, AT_INTRINSIC",
    "0, 1, 2, 1, CALL, 0.9, AT_INTRINSIC",
    "-1, 1, 3, 1, CALL, 0.2, BELOW_INTRINSIC",
    "1, 1, 1, 1, CALL, 0.13, BAD_DISCOUNT",
    "1, 1, 1, 1, CALL, -1, BAD_DISCOUNT",
    "1, 1, 1, 0, CALL, 0.9, EXPIRED",
    "1, 1, 1, 1, , 0.9, MISSING",
    "1, 1, 1, 1, CALL, -Infinity, NOT_FINITE",
    "1, NaN, 1, 1, CALL, 0.9, NOT_FINITE",
    "1e308, 1, 1, 0.01, CALL, 0.9, NOT_FINITE"
  })
  void aQuoteWithoutAVolHasAReason(
      double price,
      double fwd,
      double strike,
      double t,
      OptionType type,
      double discount,
      Status status) {
    assertThat(American.status(price, fwd, strike, t, type, discount)).isEqualTo(status);
    assertThat(American.normalVol(price, fwd, strike, t, type, discount))
        .isEqualByComparingTo(status == Status.AT_INTRINSIC ? 0 : Double.NaN);
  }

  @Test
  void noArgumentsThrowAndTheStatusAlwaysFitsTheVol() {
    double[] odd = {
      0,
      -0.0,
      Double.MIN_VALUE,
      1e-300,
      1e-9,
      0.14,
      0.5,
      Math.nextDown(1.0),
      1,
      3,
      -1,
      1e300,
      -1e308,
      1.7e308,
      Double.NaN,
      Double.POSITIVE_INFINITY
    };
    SplittableRandom random = new SplittableRandom(6);
    for (int i = 0; i < 300_000; i++) {
      double[] n = random.ints(5, 0, odd.length).mapToDouble(at -> odd[at]).toArray();
      Option o = new Option(n[0], n[1], n[2], n[3], List.of(CALL, PUT, STRADDLE).get(i % 3), n[4]);
      Status status = o.status(n[0]);
      assertThat(o.volOf(n[0]) >= 0)
          .as("%s", o)
          .isEqualTo(status == Status.OK || status == Status.AT_INTRINSIC);
      assertThat(o.price() < 0 || o.greeks(o.vol, o.fwd).vega() < 0).as("%s", o).isFalse();
    }
  }

  @Test
  void aBatchHasTheScalarsBits() {
    SplittableRandom random = new SplittableRandom(7);
    List<Option> options = Stream.generate(() -> Option.any(random)).limit(1000).toList();
    double[][] in =
        Stream.<ToDoubleFunction<Option>>of(
                Option::price, Option::fwd, Option::strike, Option::t, Option::discount)
            .map(column -> options.stream().mapToDouble(column).toArray())
            .toArray(double[][]::new);
    OptionType[] types = options.stream().map(Option::type).toArray(OptionType[]::new);
    assertThatThrownBy(
            () -> American.normalVols(in[0], in[1], in[2], in[3], types, in[4], in[0], 0, 1001))
        .isInstanceOf(IndexOutOfBoundsException.class);
    American.normalVols(in[0], in[1], in[2], in[3], types, in[4], in[0], 0, 1000);
    assertThat(in[0]).isEqualTo(options.stream().mapToDouble(o -> o.volOf(o.price())).toArray());
  }

  /** A binomial tree at unit vol and time, with the European price for its last step. */
  private static double tree(double distance, double interest, int steps) {
    double move = Math.sqrt(1.0 / steps);
    double discount = Math.exp(-interest / steps);
    double[] values = new double[steps];
    for (int step = steps - 1; step >= 0; step--) {
      // Nodes past eight standard deviations are never reached.
      int reach = (int) (4 / move);
      for (int up = Math.max(0, step / 2 - reach); up <= Math.min(step, step / 2 + reach); up++) {
        double x = distance + (2 * up - step) * move;
        double held =
            step == steps - 1
                ? Bachelier.price(move, x, 0, 1)
                : 0.5 * (values[up] + values[up + 1]);

        values[up] = Math.max(x, discount * held);
      }
    }
    return values[0];
  }
}
