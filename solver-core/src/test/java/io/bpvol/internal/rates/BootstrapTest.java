package io.bpvol.internal.rates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.internal.conventions.Days;
import io.bpvol.internal.conventions.SwapConvention;
import io.bpvol.internal.conventions.Tenors;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BootstrapTest {
  private static final int TODAY = Days.of(2025, 1, 15);
  private static final SwapConvention SOFR =
      Objects.requireNonNull(SwapConvention.parse("USD-SOFR"));

  /** The weekday decides how far a payment lies past its swap's end. */
  @ParameterizedTest
  @CsvSource({"0, W, 52", "1, W, 52", "2, W, 110", "12, W, 52", "6, W, 52", "0, D, 30"})
  void closeTenorsGiveASmoothCurveThatRepricesThem(int daysLater, String unit, int count) {
    List<Bootstrap.Quote> quotes =
        IntStream.rangeClosed(1, count)
            .mapToObj(n -> new Bootstrap.Quote(Tenors.parse(n + unit), 0.04))
            .toList();
    Curve curve = Bootstrap.of(TODAY + daysLater, quotes, SOFR, null);
    assertThat(curve.fault()).isNull();
    for (Bootstrap.Quote quote : quotes.subList(unit.equals("D") ? 4 : 0, count)) {
      assertThat(swap(curve, "0D", quote.tenor(), SOFR).fwd()).isCloseTo(0.04, within(1e-11));
    }
    for (int i = 1; i < curve.size(); i++) {
      double forward =
          Math.log(curve.factor(i - 1) / curve.factor(i)) * 360 / (curve.day(i) - curve.day(i - 1));
      assertThat(forward).isCloseTo(0.04, within(0.002));
    }
  }

  /** The last three are steep curves that markets have had. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1Y 2Y 3Y 5Y 10Y  | 4.2 0.42 4.1 4.0 4.0  | 2
          1Y 2Y 3Y 5Y 10Y  | 0.42 4.2 4.1 4.0 4.0  | 1
          5Y 10Y 20Y 30Y   | 4.0 4.1 4.2 0.42      | 30
          1Y 2Y 3Y 5Y      | 0.4 4.5 0.5 0.6       | 2
          1Y 2Y 3Y         | 4.0 2.3 4.0           | 2
          1Y 2Y 3Y         | 4.0 2.5 4.0           | 0
          2Y 10Y 30Y       | 0.7 3.6 4.3           | 0
          1M 1Y 2Y 10Y     | 0.3 2.1 2.6 2.4       | 0
          1M 2Y 30Y        | 4.0 2.5 4.3           | 0
          """)
  void aRateFarFromItsNeighboursIsNamed(String tenors, String percents, int years) {
    String[] rates = percents.split(" ", -1);
    List<Bootstrap.Quote> quotes =
        IntStream.range(0, rates.length)
            .mapToObj(
                i ->
                    new Bootstrap.Quote(
                        Tenors.parse(tenors.split(" ", -1)[i]), Double.parseDouble(rates[i]) / 100))
            .toList();
    Curve curve = Bootstrap.of(TODAY, quotes, SOFR, null);
    assertThat(curve.fault()).isEqualTo(years == 0 ? null : Curve.Fault.OUTLYING_RATE);
    assertThat(curve.fault() == null ? 0 : (curve.day(1) - TODAY) / 365).isEqualTo(years);
  }

  /** At a flat continuous rate, a period's simple rate follows from its length alone. */
  @ParameterizedTest
  @CsvSource({
    "CAD-CORRA, 1Y, 1",
    "CAD-CORRA, 9M, 0.75",
    "CAD-CORRA, 18M, 0.5",
    "CAD-CORRA; short_swaps_pay_once=false, 1Y, 0.5"
  })
  void aCorraSwapOfUpToAYearPaysOnce(String convention, String tenor, double period) {
    Curve flat = new Curve(new int[] {TODAY, TODAY + 3650}, new double[] {1, Math.exp(-0.5)}, null);
    assertThat(
            swap(
                    flat,
                    "1Y",
                    Tenors.parse(tenor),
                    Objects.requireNonNull(SwapConvention.parse(convention)))
                .fwd())
        .isCloseTo(Math.expm1(0.05 * period) / period, within(1e-5));
  }

  private static Swap swap(Curve curve, String expiry, long tenor, SwapConvention convention) {
    return Objects.requireNonNull(
        Swap.of(
            curve, curve, new Swap.Terms(Tenors.parse(expiry), tenor, Tenors.ZERO, convention)));
  }
}
