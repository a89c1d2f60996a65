package io.bpvol.files.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bpvol.files.internal.plan.CurvePlan;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurveRulesTest {
  private static final Plan TRADES =
      Drafts.of(Samples.of("price,f,k,t,ccy / 1,2,2,1,USD"), "unit=percent");

  /** The last is the pillars, the values, the as-of date, the keys, and the unit of par rates. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          date,df / 2025-01-15,1                          | date df null {}
          as_of,date,discount / 2025-01-15,2026-01-15,0.9 | date discount as_of {}
          date,maturity,df / 2025-01-15,2026-01-15,0.9    | maturity df date {}
          CCY,curve,date,df / USD,a,2025-01-15,1          | date df null {CCY=ccy, curve=}
          index,date,df / 0,2025-01-15,1                  | date df null {}
          tenor,par_rate / 1Y,0.04                        | tenor par_rate null {} decimal
          tenor,par_rate / 1Y,4.1                         | tenor par_rate null {} percent
          day,term,swap rate (bp) / 2025-01-15,1Y,410     | term swap rate (bp) day {} bp
          """)
  void findsTheColumnsOfACurve(String table, String expected) {
    CurvePlan curve = rules(table).infer(false, TRADES, "USD-SOFR");
    assertThat(
            String.join(
                    " ",
                    curve.pillar(),
                    curve.value(),
                    curve.asOf(),
                    curve.keys().toString(),
                    curve.swaps() == null ? "" : curve.swaps().unit().toString())
                .strip())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          date,value / 2025-01-15,1 | needs one column of dates and one of discount factors
          tenor,par_rate / 1Y,0.04  | add a column convention
          """)
  void saysWhatAFileLacks(String table, String message) {
    assertThatThrownBy(() -> rules(table).infer(false, TRADES, null)).hasMessageContaining(message);
  }

  private static CurveRules rules(String table) {
    return new CurveRules("c.csv", Samples.of(table), Samples.options(null));
  }
}
