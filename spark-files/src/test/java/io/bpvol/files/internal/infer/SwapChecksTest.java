package io.bpvol.files.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.Samples;
import io.bpvol.files.internal.sample.TableSample;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwapChecksTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Prem Settle   | 2026-01-20 |            | UNUSED_TERM {premium-date=Prem Settle}
          premium_type  | forward    |            | UNUSED_TERM {premium-date=start}
          effective     | 2027-01-20 |            | UNUSED_TERM {start=effective}
          fwd_start     | 2          |            | UNUSED_TERM
          start_date    | 2025-01-17 |            |
          maturity_date | 2037-01-20 |            | UNUSED_TERM {tenor=maturity_date}
          maturity_date | 2036-01-20 |            |
          premium_date  | start      |            |
          premium_date  | start      | discount=1 | UNUSED_TERM
          note          | none       | discount=1 | UNUSED_TERM
          """)
  void namesAColumnThatWouldChangeTheTrade(
      String name, String cell, String option, String expected) {
    TableSample table =
        Samples.of(
            "expiry,tenor,side,strike,price,%s / 2026-01-15,10Y,payer,0.04,0.03,%s"
                .formatted(name, cell));
    Plan plan =
        Drafts.of(
            table, ("curve=c.csv convention=USD-SOFR " + Objects.toString(option, "")).strip());
    assertThat(Drafts.described(new SwapChecks(plan, table).all()))
        .isEqualTo(Objects.toString(expected, ""));
  }
}
