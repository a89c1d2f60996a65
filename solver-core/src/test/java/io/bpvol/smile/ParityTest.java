package io.bpvol.smile;

import static io.bpvol.OptionType.CALL;
import static io.bpvol.OptionType.PUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.American;
import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.smile.Parity.Quote;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParityTest {
  private static final double FWD = -3.3;

  @ParameterizedTest
  @CsvSource({"0.97, NaN", "0.97, 0.97", "8.5, NaN", "8.5, 8.5"})
  void staleAndMinimumTickWingsMoveNothingThoughTheyAreMost(double discount, double given) {
    List<Quote> quotes = new ArrayList<>();
    for (int strike = -30; strike <= 60; strike++) {
      double fwd = Math.abs(strike - FWD) < 5 ? FWD : FWD + 1.5;
      for (OptionType type : List.of(CALL, PUT)) {
        quotes.add(
            quote(
                Math.max(0.01, Bachelier.price(4, fwd, strike, 1, type, discount)),
                strike,
                type,
                given));
      }
    }
    quotes.add(quote(99, -3, CALL, given));
    quotes.add(quote(Double.NaN, -4, PUT, given));
    Parity parity = Parity.of(quotes).orElseThrow();
    assertThat(parity.fwd()).isCloseTo(FWD, within(1e-12));
    assertThat(parity.discount()).isCloseTo(discount, within(1e-12));
    assertThat(parity.pairs()).isEqualTo(91);
    Collections.shuffle(quotes, new Random(1));
    assertThat(Parity.of(quotes)).contains(parity);
  }

  @Test
  void pricesInTicksGiveTheForwardToATick() {
    Random random = new Random(3);
    for (int i = 0; i < 300; i++) {
      double fwd = random.nextDouble(10, 30);
      double discount = random.nextDouble(0.9, 1);
      List<Quote> quotes = new ArrayList<>();
      for (int strike = 0; strike < 80; strike++) {
        for (OptionType type : List.of(CALL, PUT)) {
          quotes.add(
              quote(
                  Math.max(1, Math.rint(100 * Bachelier.price(6, fwd, strike, 1, type, discount)))
                      / 100,
                  strike,
                  type,
                  Double.NaN));
        }
      }
      assertThat(Parity.of(quotes).orElseThrow().fwd()).isCloseTo(fwd, within(0.01));
      assertThat(Parity.of(quotes).orElseThrow().discount()).isCloseTo(discount, within(0.003));
    }
  }

  /** The step between strikes is in standard deviations. */
  @ParameterizedTest
  @CsvSource({"0.1, 0.01", "0.25, 0.01", "0.5, 0.01", "0.25, 1e-13", "0.5, 1e-13"})
  void aTenthOfTheQuotesMayBeStale(double step, double tick) {
    Random random = new Random(4);
    for (int i = 0; i < 400; i++) {
      double fwd = random.nextDouble(40, 60);
      double vol = random.nextDouble(2, 8);
      double earlier = fwd + 0.3 * vol * random.nextGaussian();
      List<Quote> quotes = new ArrayList<>();
      for (int k = -20; k <= 20; k++) {
        double strike = Math.rint(fwd) + k * Math.rint(20 * step * vol) / 20;
        for (OptionType type : List.of(CALL, PUT)) {
          double price =
              Bachelier.price(vol, random.nextInt(10) == 0 ? earlier : fwd, strike, 1, type, 0.95);
          quotes.add(
              quote(
                  tick * Math.max(1, Math.rint(price / tick)),
                  strike,
                  type,
                  i % 2 == 0 ? 0.95 : Double.NaN));
        }
      }
      assertThat(Parity.of(quotes).orElseThrow().fwd())
          .as("chain %d", i)
          .isCloseTo(fwd, within(Math.max(tick, 1e-8)));
    }
  }

  @Test
  void americanOptionsAtTheirIntrinsicValueGiveTheForward() {
    double[] calls = {0.5375, 0.4125, 0.2875, 0.1625, 0.055, 0.0075, 0.0025, 0.0025, 0.0025};
    double[] puts = {0.0025, 0.0025, 0.0025, 0.0025, 0.0175, 0.095, 0.2125, 0.3375, 0.4625};
    List<Quote> quotes = new ArrayList<>();
    for (int i = 0; i < calls.length; i++) {
      quotes.add(new Quote(calls[i], 95.125 + i / 8.0, CALL, Math.exp(-0.05 * 7 / 365), true));
      quotes.add(new Quote(puts[i], 95.125 + i / 8.0, PUT, Math.exp(-0.05 * 7 / 365), true));
    }
    assertThat(Parity.of(quotes).orElseThrow().fwd()).isCloseTo(95.6625, within(1e-4));
  }

  @Test
  void americanPricesInTicksGiveTheirDiscount() {
    List<Quote> quotes = new ArrayList<>();
    for (double strike = 100; strike <= 124; strike += 0.5) {
      for (OptionType type : List.of(CALL, PUT)) {
        double ticks = Math.rint(64 * American.price(6, 112.25, strike, 0.5, type, 0.975));
        quotes.add(new Quote(Math.max(1, ticks) / 64, strike, type, Double.NaN, true));
      }
    }
    assertThat(Parity.of(quotes).orElseThrow().discount()).isCloseTo(0.975, within(0.003));
  }

  @Test
  void onePairNeedsTheDiscount() {
    assertThat(Parity.of(List.of(quote(3, 10, CALL, 0.5), quote(1, 10, PUT, 0.5))))
        .contains(new Parity(14, 0.5, 1));
    assertThat(Parity.of(List.of(quote(3, 10, CALL, Double.NaN), quote(1, 10, PUT, Double.NaN))))
        .isEmpty();
    assertThat(Parity.of(List.of())).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.97, NaN", "0.97, 0.97", "0.999, NaN", "0.4, NaN", "0.4, 0.4", "1.01, NaN"})
  void americanPairsGiveTheForwardOfOneVol(double discount, double given) {
    List<Quote> quotes = new ArrayList<>();
    for (int strike = -20; strike <= 20; strike++) {
      double vol = 4 + 0.01 * strike * strike;
      for (OptionType type : List.of(CALL, PUT)) {
        quotes.add(
            new Quote(
                American.price(vol, FWD, strike, 1, type, discount), strike, type, given, true));
      }
    }
    assertThat(Parity.of(quotes).orElseThrow().fwd()).isCloseTo(FWD, within(1e-8));
    assertThat(Parity.of(quotes).orElseThrow().discount()).isCloseTo(discount, within(1e-8));
  }

  private static Quote quote(double price, double strike, OptionType type, double discount) {
    return new Quote(price, strike, type, discount, false);
  }

  @Test
  void anAmericanCallAndAEuropeanPutAreNoPair() {
    assertThat(
            Parity.of(
                List.of(
                    new Parity.Quote(5, 70, OptionType.CALL, 0.9, true),
                    new Parity.Quote(4, 70, OptionType.PUT, 0.9, false))))
        .isEmpty();
  }
}
