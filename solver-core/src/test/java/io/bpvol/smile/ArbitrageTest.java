package io.bpvol.smile;

import static io.bpvol.OptionType.CALL;
import static io.bpvol.OptionType.PUT;
import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.American;
import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.smile.Arbitrage.Quote;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArbitrageTest {
  @Test
  void rightPricesInTicksWithAMinimumOfOneAreNeverFlagged() {
    Random random = new Random(5);
    for (int smile = 0; smile < 1000; smile++) {
      double fwd = random.nextInt(5000, 9000) / 100.0;
      double vol = random.nextDouble(2, 20);
      double discount = random.nextDouble(0.9, 1);
      boolean isAmerican = random.nextBoolean();
      List<Arbitrage.Quote> quotes = new ArrayList<>();
      for (int strike = 20; strike <= 120; strike += 2) {
        for (OptionType type : List.of(OptionType.CALL, OptionType.PUT)) {
          double price =
              isAmerican
                  ? American.price(vol, fwd, strike, 1, type, discount)
                  : Bachelier.price(vol, fwd, strike, 1, type, discount);
          double quoted = Math.max(1, Math.rint(100 * price)) / 100;
          quotes.add(new Arbitrage.Quote(quoted, fwd, strike, type, discount, 0.01, isAmerican));
        }
      }
      assertThat(Arbitrage.find(quotes).orElseThrow()).as("smile %d", smile).isEmpty();
    }
  }

  @Test
  void modelPricesHaveNoneExactOrRoundedToATick() {
    Random random = new Random(5);
    for (int i = 0; i < 1000; i++) {
      double vol = Math.exp(random.nextDouble(-8, 4));
      double fwd = vol * random.nextDouble(-300, 300);
      double discount = random.nextDouble(0.5, 20);
      double tick = i % 2 * vol / 50;
      List<Quote> quotes = new ArrayList<>();
      for (int k = 0; k < 60; k++) {
        double strike = fwd + vol * random.nextInt(-900, 900) / 60;
        for (OptionType type : OptionType.values()) {
          double price = Bachelier.price(vol, fwd, strike, 1, type, discount);
          if (random.nextBoolean()) {
            quotes.add(
                quote(
                    tick == 0 ? price : tick * Math.rint(price / tick),
                    fwd,
                    strike,
                    type,
                    discount,
                    tick));
          }
        }
      }
      assertThat(Arbitrage.find(quotes).orElseThrow()).isEmpty();
    }
  }

  /** Forward 100, discount one half. The sizes are worked out from each bound's definition. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          C90=4.5                  | below_intrinsic 90.0 0.5
          C100=2 C110=2.25         | call_spread 110.0 0.25
          C90=8 C100=2             | call_spread 90.0 1.0
          P90=2.25 P100=2          | put_spread 90.0 0.25
          P100=2 P110=8            | put_spread 110.0 1.0
          C100=4 C110=3.5 C140=0   | butterfly 110.0 0.5
          P90=1 C100=4 C110=1      | butterfly 100.0 0.5
          C90=6 P90=1.25           | parity 90.0 0.25
          """)
  void findsEachFaultAtItsStrike(String prices, String expected) {
    List<Quote> quotes = new ArrayList<>();
    for (String quote : prices.split(" ", -1)) {
      String[] parts = quote.substring(1).split("=", -1);
      quotes.add(
          quote(
              Double.parseDouble(parts[1]),
              100,
              Double.parseDouble(parts[0]),
              quote.startsWith("C") ? CALL : PUT,
              0.5,
              0));
    }
    assertThat(
            Arbitrage.find(quotes).orElseThrow().stream()
                .map(a -> a.kind() + " " + a.strike() + " " + a.size()))
        .containsExactly(expected);
  }

  /** Each step is within the tolerance. The chord from 8 to 2 is 1.5 under the middle price. */
  @Test
  void aGentleHumpIsHeldAgainstTheHull() {
    List<Quote> quotes = new ArrayList<>();
    for (int i = 0; i <= 40; i++) {
      double price = Math.rint(100 * (8 - 0.015 * i * i / 4)) / 100;
      quotes.add(quote(price, 100, 100 + i / 2.0, CALL, 1, 0.01));
    }
    assertThat(Arbitrage.find(quotes).orElseThrow())
        .hasSize(39)
        .allMatch(found -> found.kind().equals("butterfly"))
        .contains(new Arbitrage("butterfly", 110, 1.5));
  }

  @ParameterizedTest
  @CsvSource({"CALL, 1, call_spread", "PUT, -1, put_spread"})
  void aGentleRiseIsHeldAgainstTheRunningMinimum(OptionType type, int side, String kind) {
    List<Quote> quotes = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      quotes.add(quote(1 + i / 64.0, 100, 100 + side * i, type, 1, 1 / 64.0));
    }
    assertThat(Arbitrage.find(quotes).orElseThrow())
        .hasSize(28)
        .contains(new Arbitrage(kind, 100 + side * 29, 29 / 64.0));
  }

  @Test
  void withoutAUsableQuoteThereIsNoVerdict() {
    assertThat(
            Arbitrage.find(
                List.of(quote(Double.NaN, 1, 1, CALL, 1, 0), quote(1, 1, 1, CALL, 0, 0))))
        .isEmpty();
  }

  @Test
  void americanPricesKeepTheAmericanBoundsAndBreakTheEuropean() {
    Random random = new Random(6);
    for (int i = 0; i < 500; i++) {
      double discount = Math.exp(-Math.exp(random.nextDouble(-5, 0.6)));
      double fwd = random.nextDouble(-100, 100);
      List<Quote> american = new ArrayList<>();
      List<Quote> european = new ArrayList<>();
      for (int k = -30; k <= 30; k++) {
        double strike = Math.rint(fwd) + k / 8.0;
        for (OptionType type : List.of(CALL, PUT)) {
          double price = American.price(1, fwd, strike, 1, type, discount);
          european.add(quote(price, fwd, strike, type, discount, 0));
          if (random.nextBoolean()) {
            american.add(new Quote(price, fwd, strike, type, discount, 0, true));
          }
        }
      }
      assertThat(Arbitrage.find(american).orElseThrow()).isEmpty();
      assertThat(Arbitrage.find(european).orElseThrow()).isNotEmpty();
    }
  }

  /** Forward 100, discount one half. */
  @ParameterizedTest
  @CsvSource({"9, 1, below_intrinsic, 1", "12.5, 1, parity, 0.5"})
  void findsAmericanFaults(double call, double put, String kind, double size) {
    assertThat(
            Arbitrage.find(
                    List.of(
                        new Quote(call, 100, 90, CALL, 0.5, 0, true),
                        new Quote(put, 100, 90, PUT, 0.5, 0, true)))
                .orElseThrow())
        .containsExactly(new Arbitrage(kind, 90, size));
  }

  private static Quote quote(
      double price, double fwd, double strike, OptionType type, double discount, double tolerance) {
    return new Quote(price, fwd, strike, type, discount, tolerance, false);
  }
}
