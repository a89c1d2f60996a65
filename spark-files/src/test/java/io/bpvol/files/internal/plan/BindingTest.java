package io.bpvol.files.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.infer.Drafts;
import io.bpvol.files.internal.sample.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BindingTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          price,f,k,t / 1,2,2,1                       |                                                 | FWD          | FromColumn[index=1]
          price,f,k,t / 1,2,2,1                       |                                                 | DISCOUNT     | UNUSED
          price,f,k,t / 1,2,2,1                       | fwd=100-f                                       | FWD          | Formula[text=100-f]
          price,f,k,t / 1,2,2,1                       | fwd=Parity                                      | FWD          | FROM_PARITY
          price,parity,k,t / 1,2,2,1                  | fwd=parity                                      | FWD          | FromColumn[index=1]
          price,parity,k,t,cp / 1,2,2,1,C / 1,2,2,1,P |                                                 | FWD          | FROM_PARITY
          price,f,k,t / 1,2,2,1                       | fwd=curve                                       | FWD          | Formula[text=curve]
          price,k,expiry,tenor,curve / 1,2,1Y,1Y,a    | curve=c convention=USD-SOFR                     | DISCOUNT     | FROM_CURVE
          price,k,expiry,tenor / 1,2,1Y,1Y            | curve=c convention=USD-SOFR premium_date=expiry | PREMIUM_DATE | Formula[text=expiry]
          """)
  void aDecisionIsAColumnAKeywordOrAFormula(
      String table, String options, Role role, String binding) {
    assertThat(Drafts.of(Samples.of(table), options).binding(role)).hasToString(binding);
  }
}
