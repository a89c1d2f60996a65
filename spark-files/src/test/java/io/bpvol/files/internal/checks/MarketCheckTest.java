package io.bpvol.files.internal.checks;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.Bachelier;
import io.bpvol.files.internal.infer.Drafts;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.Samples;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Lone quotes at the money, a year from expiry, whose vols come from the premiums as they stand.
 */
class MarketCheckTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          side    | payer | 0.04 | 0.059 |              | NO_ANNUITY WARNING
          side    | payer | 0.04 | 0.061 |              | NO_ANNUITY ERROR
          side    | payer | 0.4  | 0.2   |              | NO_ANNUITY WARNING
          side    | payer | 0.04 | 0.061 | discount=1   | ''
          side    | payer | 0.04 | 0.061 | rate=0       | NO_ANNUITY ERROR
          side    | call  | 0.04 | 0.061 |              | ''
          tenor   | 10Y   | 0.04 | 0.061 |              | NO_ANNUITY ERROR
          tenor   | 10Y   | 0.04 | 0.061 | unit=price   | ''
          annuity | 8     | 0.04 | 0.098 |              | NO_ANNUITY ERROR
          df      | 0.97  | 0.04 | 0.01  |              | ''
          """)
  void swaptionsWithoutAnAnnuityGetAWarningOrStop(
      String header, String cell, double fwd, double vol, String options, String found) {
    TableSample table = Samples.of("price,f,k,t,%s / 1,1,1,1,%s".formatted(header, cell));
    Plan plan = Drafts.of(table, options);
    SampledQuote quote =
        new SampledQuote(
            Bachelier.price(vol, fwd, fwd, 1),
            0,
            fwd,
            fwd,
            1,
            "C",
            1,
            false,
            "",
            List.of(),
            List.of());
    QuoteSample sample = new QuoteSample(List.of(quote), true);
    assertThat(
            new MarketCheck(sample, sample.smiles(List.of()), plan, table)
                .run()
                .map(each -> each.code() + " " + each.diagnostic(plan, Map.of()).severity())
                .orElse(""))
        .isEqualTo(found.replace("'", ""));
  }

  /** The column says days and holds 0.87, and the vol is 0.9 if that counts years. */
  @ParameterizedTest
  @CsvSource({
    "percent, 96, 96.25, ERROR",
    "price, 96, 96.125, ERROR",
    "price, 96, 96.25, WARNING",
    "price, 70, 70.25, ''"
  })
  void yearsInAColumnOfDaysGiveVolsThatNoRateFutureHas(
      String unit, double fwd, double strike, String found) {
    Plan plan = Drafts.of(Samples.of("price,f,k,dte / 1,1,1,0.87"), "unit=" + unit);
    SampledQuote quote =
        new SampledQuote(
            Bachelier.price(0.9, fwd, strike, 0.87),
            0,
            fwd,
            strike,
            0.87 / 365,
            "C",
            1,
            false,
            "",
            List.of(),
            List.of());
    assertThat(
            new TimeCheck(new QuoteSample(List.of(quote), true), plan)
                .run()
                .map(each -> each.diagnostic(plan, Map.of()).severity().name())
                .orElse(""))
        .isEqualTo(found);
  }

  @ParameterizedTest
  @CsvSource({
    "-0.051, ERROR",
    "-0.049, ''",
    "0.59, ''",
    "0.61, WARNING",
    "1.49, WARNING",
    "1.51, ERROR"
  })
  void aRateThatNoCurrencyHasHadIsInPercent(double rate, String found) {
    Plan plan = Drafts.of(Samples.of("price,f,k,t / 1,1,1,1"), "rate=" + rate);
    SampledQuote quote =
        new SampledQuote(1, 0, 70, 70, 1, "C", Math.exp(-rate), false, "", List.of(), List.of());
    assertThat(
            new TimeCheck(new QuoteSample(List.of(quote), true), plan)
                .ofRate()
                .map(each -> each.diagnostic(plan, Map.of()).severity().name())
                .orElse(""))
        .isEqualTo(found);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          trade_id  | 7,payer,5 / 7,receiver,5                   | true
          Exec Time | 10:31:07,payer,5 / 10:31:07,receiver,5     | true
          trade_id  | 7,payer,5 / 8,receiver,5                   | false
          trade_id  | 7,payer,5 / 7,receiver,4                   | false
          trade_id  | 7,payer,5 / 7,payer,5                      | false
          time      | 16:00,C,5 / 16:00,P,5 / 16:00,C,4          | false
          desk      | 7,payer,5 / 7,receiver,5                   | false
          """)
  void twoLegsOfOneTradeWithOnePremiumMayBeAStraddle(String link, String rows, boolean isFound) {
    TableSample table =
        Samples.of(link + ",side,price,f,k,t / " + rows.replace(" / ", ",3,3,1 / ") + ",3,3,1");
    assertThat(StraddleLegs.in(Drafts.of(table, null), table).isPresent()).isEqualTo(isFound);
  }
}
