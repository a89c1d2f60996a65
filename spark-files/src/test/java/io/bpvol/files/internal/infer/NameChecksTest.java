package io.bpvol.files.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bpvol.files.internal.sample.Samples;
import io.bpvol.files.internal.sample.TableSample;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameChecksTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          price,f,k,t,cp / 1,2,2,1,C                       |                          |
          price,f,k,t / 1,2,2,1                            |                          | NO_TYPE
          price,f,k,t,cp,x / 1,2,2,1,C,1 / 1,2,2,1,C,-1    |                          | NO_TYPE {option-type=x}
          price,f,k,t,cp / 1,2,2,1,C                       | exercise=american        | NO_RATE
          price,f,k,t,cp / 1,2,2,1,C                       | exercise=american rate=0 |
          price,f,k (bp),t,cp / 1,2,2,1,C                  |                          | WRONG_UNIT {unit=bp}
          price,f,k (bp),t,cp / 1,2,2,1,C                  | unit=bp                  |
          price,f,k,t,cp / 1,2,2,1,C / 1,,3,1,C / 1,,4,1,C |                          | WRITTEN_ONCE {fill-down=true}
          price,f,k,t,cp / 1,2,2,1,C / 1,,3,1,C            |                          |
          """)
  void pointsOutWhatTheNamesSay(String text, String options, String expected) {
    TableSample table = Samples.of(text);
    assertThat(Drafts.described(new NameChecks(Drafts.of(table, options), table).all()))
        .isEqualTo(Objects.toString(expected, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          price (bp),f (%),k,t / 1,2,2,1               | --price '`price (bp)` / 100' --unit percent
          price,f,k,t (months) / 1,2,2,30              | --t '`t (months)` / 12'
          price,f,k,t (weeks) / 1,2,2,30               | --t '`t (weeks)` / 52'
          price,f,k,expiry,date / 1,2,2,0.5,2025-01-02 | expiry holds numbers
          """)
  void rejectsHeadersInOtherUnits(String text, String message) {
    TableSample table = Samples.of(text);
    assertThatThrownBy(() -> new NameChecks(Drafts.of(table, null), table).requireRightUnits())
        .hasMessageContaining(message);
  }
}
