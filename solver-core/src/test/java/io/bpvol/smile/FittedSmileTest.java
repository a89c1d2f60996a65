package io.bpvol.smile;

import static io.bpvol.OptionType.CALL;
import static io.bpvol.OptionType.PUT;
import static io.bpvol.OptionType.STRADDLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.American;
import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.smile.FittedSmile.Quality;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The smiles have a forward of 70, a fifth of a year to expiry, and strikes from 50 to 90. */
class FittedSmileTest {
  private static final double T = 0.2;

  private record Quote(double price, double strike, OptionType type) {}

  @ParameterizedTest
  @CsvSource({"0.99, false", "0.99, true", "4.5, false"})
  void parityGivesBackTheForwardTheDiscountAndTheVols(double discount, boolean isAmerican) {
    List<Quote> quotes = new ArrayList<>();
    for (Quote each : smile(strike -> 25, CALL, PUT)) {
      double price =
          isAmerican
              ? American.price(25, 70, each.strike, T, each.type, discount)
              : discount * each.price;
      quotes.add(new Quote(price, each.strike, each.type));
    }
    FittedSmile smile = (isAmerican ? builder(quotes).american() : builder(quotes)).fit();
    assertThat(smile.fwd()).isCloseTo(70, within(1e-7));
    assertThat(smile.discount()).isCloseTo(discount, within(1e-7));
    assertThat(smile.normalVols()[8]).isCloseTo(25, within(1e-6));
    assertThat(smile.statuses()).containsOnly("ok");
    assertThat(smile.qualities()).containsOnly(Quality.GOOD);
  }

  @ParameterizedTest
  @CsvSource({
    "105, 0.01,  0.01, ok,              THIN",
    "98,  0.02,  0.01, ok,              GOOD",
    "35,  35.01, 0.01, ok,              THIN",
    "35,  35,    0,    at_intrinsic,    THIN",
    "72,  4.2,   0,    ok,              OUTLIER",
    "72,  3.8,   0,    ok,              OUTLIER",
    "72,  3.6,   0,    ok,              GOOD",
    "90,  0.22,  0,    ok,              GOOD",
    "7200, 3.5, 0,    ok,              OUTLIER",
    "35,  34,     0,    below_intrinsic, NO_VOL",
    "72,  NaN,   0,    missing,         NO_VOL"
  })
  void oneMoreCallGetsItsStatusAndQuality(
      double strike, double price, double tick, String status, Quality quality) {
    List<Quote> quotes = smile(any -> 25, CALL, PUT);
    quotes.add(0, new Quote(price, strike, CALL));
    FittedSmile smile = builder(quotes).fwd(70).tick(tick).fit();
    assertThat(smile.statuses().get(0)).isEqualTo(status);
    assertThat(smile.qualities().get(0)).isEqualTo(quality);
    assertThat(smile.qualities().subList(1, quotes.size())).containsOnly(Quality.GOOD);
  }

  @ParameterizedTest
  @CsvSource({"CALL, 0", "CALL, 4", "PUT, 8", "STRADDLE, 0", "STRADDLE, 4", "STRADDLE, 7"})
  void aTripledPriceIsTheOnlyOutlier(OptionType type, int index) {
    List<Quote> quotes = smile(strike -> 25 + 0.1 * (strike - 70), type);
    quotes.set(index, new Quote(3 * quotes.get(index).price, quotes.get(index).strike, type));
    List<Quality> qualities = new ArrayList<>(builder(quotes).fwd(70).fit().qualities());
    assertThat(qualities.remove(index)).isEqualTo(Quality.OUTLIER);
    assertThat(qualities).containsOnly(Quality.GOOD);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.005, 0.02, 0.04})
  void aSteepWingIsNoOutlier(double curvature) {
    List<Quote> quotes = smile(strike -> 20 + curvature * Math.pow(strike - 66, 2), STRADDLE);
    assertThat(builder(quotes).fwd(70).fit().qualities()).containsOnly(Quality.GOOD);
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "2, 2", "3, 9"})
  void aStrikeWithTwoPricesLosesItsVolsAndAQuarterOfThemLoseAll(int repeats, long lostStrikes) {
    List<Quote> quotes = smile(any -> 25, CALL, PUT);
    smile(any -> 26, CALL).stream().limit(repeats).forEach(quotes::add);
    List<String> statuses = builder(quotes).fit().statuses();
    assertThat(
            IntStream.range(0, quotes.size())
                .filter(i -> statuses.get(i).equals("inconsistent_smile"))
                .mapToDouble(i -> quotes.get(i).strike)
                .distinct()
                .count())
        .isEqualTo(lostStrikes);
  }

  @Test
  void twoUnderlyingsAreNoSmile() {
    List<Quote> quotes = smile(any -> 25, CALL, PUT);
    for (Quote each : smile(any -> 25, CALL, PUT)) {
      quotes.add(new Quote(each.price, each.strike + 100, each.type));
    }
    FittedSmile smile = builder(quotes).fit();
    assertThat(smile.statuses()).containsOnly("inconsistent_smile");
    assertThat(smile.fwd()).isNaN();
  }

  @Test
  void callsAloneOrNoQuotesImplyNoForward() {
    assertThat(builder(smile(any -> 25, CALL)).fit().statuses()).containsOnly("missing");
    assertThat(builder(List.of()).fit().fwd()).isNaN();
  }

  @Test
  void aWrongForwardKeepsTheVolsButNoneIsGood() {
    FittedSmile smile = builder(smile(any -> 25, CALL, PUT)).fwd(70.5).fit();
    assertThat(smile.qualities()).contains(Quality.OUTLIER).doesNotContain(Quality.GOOD);
  }

  /** At the money the vol is the price times the root of 2 pi over t. */
  @Test
  void theBidAndTheAskGiveTheRangeAndTheMid() {
    double perPrice = Math.sqrt(2 * Math.PI / T);
    FittedSmile smile =
        builder(Collections.nCopies(4, new Quote(Double.NaN, 70, CALL)))
            .fwd(70)
            .market(new double[] {4, 0, 5, 4}, new double[] {5, 9, 4, 0})
            .fit();
    assertThat(smile.statuses()).containsExactly("ok", "ok", "crossed", "missing");
    assertThat(smile.qualities())
        .containsExactly(Quality.GOOD, Quality.THIN, Quality.NO_VOL, Quality.NO_VOL);
    assertThat(smile.normalVols()[0]).isCloseTo(4.5 * perPrice, within(1e-13));
    assertThat(smile.lowVols()[0]).isCloseTo(4 * perPrice, within(1e-13));
    assertThat(smile.highVols()[0]).isCloseTo(5 * perPrice, within(1e-13));
  }

  @Test
  void theOrderOfTheQuotesChangesNoBit() {
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      List<Quote> quotes = new ArrayList<>();
      for (Quote each : smile(strike -> 25 + 0.1 * (strike - 70), CALL, PUT, STRADDLE)) {
        double stale = random.nextInt(8) == 0 ? 1 + random.nextGaussian() / 5 : 1;
        Quote rounded = new Quote(Math.rint(99 * stale * each.price) / 100, each.strike, each.type);
        quotes.addAll(Collections.nCopies(random.nextInt(3), rounded));
      }
      List<String> first = described(quotes);
      Collections.shuffle(quotes, random);
      assertThat(described(quotes)).as("seed %d", seed).isEqualTo(first);
    }
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatThrownBy(
            () -> FittedSmile.builder(new double[2], new double[3], new OptionType[2], 1))
        .hasMessageContaining("price has 2 and strike has 3");
    assertThatThrownBy(() -> builder(List.of()).discount(0)).hasMessageContaining("discount must");
  }

  private static List<String> described(List<Quote> quotes) {
    FittedSmile smile = builder(quotes).american().fit();
    return IntStream.range(0, quotes.size())
        .mapToObj(
            i ->
                List.of(
                        quotes.get(i),
                        smile.normalVols()[i],
                        smile.lowVols()[i],
                        smile.highVols()[i],
                        smile.qualities().get(i))
                    .toString())
        .sorted()
        .toList();
  }

  private static List<Quote> smile(DoubleUnaryOperator vol, OptionType... types) {
    List<Quote> quotes = new ArrayList<>();
    for (double strike = 50; strike <= 90; strike += 5) {
      for (OptionType type : types) {
        double price = Bachelier.price(vol.applyAsDouble(strike), 70, strike, T, type, 1);
        quotes.add(new Quote(price, strike, type));
      }
    }
    return quotes;
  }

  private static FittedSmile.Builder builder(List<Quote> quotes) {
    return FittedSmile.builder(
        quotes.stream().mapToDouble(Quote::price).toArray(),
        quotes.stream().mapToDouble(Quote::strike).toArray(),
        quotes.stream().map(Quote::type).toArray(OptionType[]::new),
        T);
  }
}
