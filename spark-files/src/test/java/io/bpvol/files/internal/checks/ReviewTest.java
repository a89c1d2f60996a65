package io.bpvol.files.internal.checks;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.Bachelier;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.sample.Samples;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both sides of each threshold that the manual states, on a smile at forward 70 and vol 25. */
class ReviewTest {
  /**
   * @param sides C, P or both
   * @param scale what the prices were multiplied by
   * @param fwd and t as the table has them; the prices are for 0.2 years
   */
  @ParameterizedTest
  @CsvSource({
    "CP, 1,     70,   0.2,   ''",
    "CP, 0.997, 70,   0.2,   ''",
    "CP, 0.975, 70,   0.2,   WRONG_DISCOUNT WARNING",
    "CP, 0.965, 70,   0.2,   WRONG_DISCOUNT ERROR",
    "CP, 1.035, 70,   0.2,   WRONG_DISCOUNT ERROR",
    "C,  1.24,  70,   0.2,   ''",
    "C,  1.3,   70,   0.2,   WRONG_DISCOUNT ERROR",
    "C,  1e6,   70,   0.2,   CASH_PRICES ERROR",
    "CP, 1,     70.17, 0.2,   ''",
    "CP, 1,     70.19, 0.2,   WRONG_FORWARD WARNING",
    "CP, 1,     114,  0.2,   WRONG_FORWARD WARNING",
    "CP, 1,     115,  0.2,   WRONG_FORWARD ERROR",
    "CP, 1,     70,   6,     ''",
    "CP, 1,     70,   50,    WRONG_TIME WARNING",
    "CP, 1,     70,   49,    WRONG_TIME ERROR",
    "CP, 1,     70,   99.5,  WRONG_TIME WARNING",
    "CP, 1,     70,   100.5, WRONG_TIME ERROR",
  })
  void findsWhatThePricesContradict(
      String sides, double scale, double fwd, double t, String found) {
    assertThat(findings(smile(sides, scale, fwd, t), Origin.NAME)).isEqualTo(found);
  }

  @ParameterizedTest
  @CsvSource({"60, ''", "61, WRONG_TIME ERROR"})
  void wholeYearsEndAtSixtyWhateverTheVols(double t, String found) {
    List<SampledQuote> lone = List.of(quote(60, 70, 70, t, "C"));
    assertThat(findings(lone, Origin.NAME)).isEqualTo(found);
  }

  @ParameterizedTest
  @CsvSource({"5.1, 8.1, WRONG_UNIT ERROR", "5.1, 7.9, ''", "4.9, 8.1, ''"})
  void strikesFarAboveAPriceAreInAnotherUnit(double fwd, double ratio, String found) {
    List<SampledQuote> calls =
        Stream.of(ratio * fwd, 10 * fwd, 12 * fwd)
            .map(strike -> quote(Bachelier.price(30, fwd, strike, 1), fwd, strike, 1, "C"))
            .toList();
    assertThat(findings(calls, Origin.NAME)).isEqualTo(found);
  }

  /** The rows are two Fridays and the Mondays after them. */
  @ParameterizedTest
  @CsvSource({"30, 29, 25, 24, WRONG_TIME", "30, 27, 23, 20, ''", "30, 29, 25, 22, ''"})
  void tradingDaysFallByOneOverWeekends(
      int first, int second, int third, int fourth, String found) {
    TableSample table =
        Samples.of(
            "date,days / 2025-03-07,%d / 2025-03-10,%d / 2025-03-14,%d / 2025-03-17,%d"
                .formatted(first, second, third, fourth));
    List<PlannedColumn> columns =
        Stream.of("date", "days")
            .map(name -> new PlannedColumn(name, "STRING", Content.TEXT, Map.of()))
            .toList();
    Plan plan =
        new Plan(
            Map.of(Setting.T, new Decision("days", Origin.NAME, "")), List.of(), columns, Map.of());
    assertThat(
            new CellChecks(plan, table)
                .run().stream().map(each -> each.code().name()).findFirst().orElse(""))
        .isEqualTo(found);
  }

  @Test
  void theUsersOwnChoiceOnlyGetsAWarning() {
    List<SampledQuote> putsAsCalls =
        smile("P", 1, 70, 0.2).stream().map(quote -> quote.withWord("C")).toList();
    assertThat(findings(putsAsCalls, Origin.NAME)).isEqualTo("WRONG_TYPE ERROR");
    assertThat(findings(putsAsCalls, Origin.USER)).isEqualTo("WRONG_TYPE WARNING");
  }

  @ParameterizedTest
  @CsvSource({"10, false", "11, true"})
  void overATenthOfLargeForwardsPutTheUnitInDoubt(long large, boolean isInDoubt) {
    Summary summary =
        new Summary(Map.of("ok", 100L), Map.of(), Map.of(Summary.Count.LARGE_FORWARDS, large));
    assertThat(summary.doubtsTheUnit(new Plan(Map.of(), List.of(), List.of(), Map.of())))
        .isEqualTo(isInDoubt);
  }

  private static List<SampledQuote> smile(String sides, double scale, double fwd, double t) {
    List<SampledQuote> quotes = new ArrayList<>();
    for (double strike = 40; strike <= 100; strike += 5) {
      for (String side : sides.split("", 0)) {
        double price = Bachelier.price(25, 70, strike, 0.2, OptionTypes.parse(side), scale);
        quotes.add(quote(price, fwd, strike, t, side));
      }
    }
    return quotes;
  }

  private static SampledQuote quote(
      double price, double fwd, double strike, double t, String side) {
    return new SampledQuote(price, 0, fwd, strike, t, side, 1, false, "", List.of(), List.of());
  }

  private static String findings(List<SampledQuote> quotes, Origin origin) {
    Map<Setting, Decision> decisions = new EnumMap<>(Map.of(Setting.UNIT, Decision.given("price")));
    List<PlannedColumn> columns = new ArrayList<>();
    for (Setting role :
        List.of(Setting.PRICE, Setting.FWD, Setting.STRIKE, Setting.T, Setting.OPTION_TYPE)) {
      decisions.put(role, new Decision(role.toString(), origin, ""));
      columns.add(new PlannedColumn(role.toString(), "STRING", Content.TEXT, Map.of()));
    }
    Plan plan = new Plan(decisions, List.of(), columns, Map.of());
    TableSample table = Samples.of("price,fwd,strike,t,option-type / 1,1,1,1,C");
    return Review.of(plan, table, new Given(new QuoteSample(quotes, true)), note -> {})
        .findings()
        .stream()
        .map(finding -> finding.code() + " " + finding.diagnostic(plan, Map.of()).severity())
        .findFirst()
        .orElse("");
  }

  private record Given(QuoteSample sample) implements Probe {
    @Override
    public QuoteSample eachFamily(Plan plan) {
      return sample;
    }

    @Override
    public Map<String, Content> columnsRead(Plan plan) {
      return Map.of();
    }

    @Override
    public QuoteSample sampled(Plan plan, List<String> factors) {
      return sample;
    }

    @Override
    public QuoteSample wholeSmiles(Plan plan, List<String> factors, QuoteSample first) {
      return sample;
    }

    @Override
    public Summary summary(Plan plan) {
      return new Summary(Map.of(), Map.of(), Map.of());
    }

    @Override
    public Optional<QuoteSample> eachProduct(Plan plan, Map<String, QuoteSample> known) {
      return Optional.empty();
    }
  }
}
