package io.bpvol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.testing.Quotes;
import io.bpvol.testing.Row;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PricingTest {
  @Test
  void priceAndGreeksKeepFourteenDigitsWhereverTheyAreNormalDoubles() {
    int checked = 0;
    for (Row row : Row.reference("price_greeks", "price_greeks_extremes")) {
      double vol = row.get("vol");
      double fwd = row.get("fwd");
      double strike = row.get("strike");
      double price = Bachelier.price(vol, fwd, strike, row.get("t"), row.type(), row.discount());
      Greeks g = Bachelier.greeks(vol, fwd, strike, row.get("t"), row.type(), row.discount());
      Map<String, Double> values =
          Map.of(
              "price", price, "delta", g.delta(), "gamma", g.gamma(), "vega", g.vega(), "theta",
              g.theta(), "vanna", g.vanna(), "volga", g.volga());
      for (String name : values.keySet().stream().filter(row.cells()::containsKey).toList()) {
        double exact = row.get(name);
        double error = Math.max(1e-14 * Math.abs(exact), 2 * Double.MIN_VALUE);
        assertThat(values.get(name)).as("%s of %s", name, row).isCloseTo(exact, within(error));
        checked++;
      }
    }
    assertThat(checked).isEqualTo(2400 * 5 + 300 * 7);
  }

  @Test
  void withoutVarianceAnOptionIsItsPayoff() {
    assertThat(Bachelier.price(0.01, 3, 3, 0)).isZero();
    assertThat(Bachelier.price(0, 5, 3, 1, OptionType.CALL, 0.5)).isEqualTo(1);
    assertThat(Bachelier.price(0.01, 3, 5, 0, OptionType.STRADDLE)).isEqualTo(2);
    assertThat(Bachelier.greeks(0.01, 3, 3, 0)).isEqualTo(new Greeks(0.5, 0, 0, 0, 0, 0));
    assertThat(Bachelier.greeks(0.01, 3, 3, 0, OptionType.PUT).delta()).isEqualTo(-0.5);
    assertThat(Bachelier.greeks(0, 3, 5, 1, OptionType.PUT))
        .isEqualTo(new Greeks(-1, 0, 0, 0, 0, 0));
    assertThat(Bachelier.greeks(0, 3, 3, 4).vega())
        .isCloseTo(Math.sqrt(2 / Math.PI), within(1e-15));
  }

  @Test
  void exactlyTheBadArgumentsGiveNaN() {
    for (double vol : Quotes.AWKWARD) {
      for (double fwd : Quotes.AWKWARD) {
        for (double t : Quotes.AWKWARD) {
          boolean good = vol >= 0 && t >= 0 && Double.isFinite(0 * vol + 0 * fwd + 0 * t);
          Greeks g = Bachelier.greeks(vol, fwd, -fwd, t);
          for (double greek :
              new double[] {g.delta(), g.gamma(), g.vega(), g.theta(), g.vanna(), g.volga()}) {
            assertThat(Double.isNaN(greek)).as("%s %s %s", vol, fwd, t).isEqualTo(!good);
          }
          assertThat(good || Double.isNaN(Bachelier.price(vol, fwd, -fwd, t))).isTrue();
        }
      }
    }
    assertThat(Bachelier.price(1, 1, 1, 1, OptionType.CALL, 0)).isNaN();
  }
}
