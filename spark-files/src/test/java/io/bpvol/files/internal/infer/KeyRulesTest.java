package io.bpvol.files.internal.infer;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.files.internal.sample.Samples;
import io.bpvol.files.internal.sample.TableSample;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyRulesTest {
  /** Each table has calls and puts, and one or two more columns. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          ticker   | A                 | B                 |            | ticker VALUE NAME
          x        | A                 | B                 |            | x VALUE PRICES
          x        | A                 | A                 |            |
          x        | 7                 | 8                 |            |
          x        | 7                 | 8                 | group_by=x | x VALUE USER
          ticker,x | A,7               | B,8               | group_by=x | x VALUE USER
          date     | 2025-01-02        | 2025-01-03        |            | date TIMESTAMP NAME, date DAY NAME
          expiry   | 2025-01-02        | 2025-01-03        |            | expiry EXPIRY NAME
          f,x      | 70,A              | 71,B              |            | f FORWARD NAME
          s        | XY250515C00060000 | XY250515P00060000 |            | s SYMBOL CELLS
          """)
  void listsTheColumnsThatMayTellSmilesApart(
      String header, String first, String second, String options, String expected) {
    TableSample table =
        Samples.of("k,price,t,cp,%s / 60,1,1,C,%s / 60,1,1,P,%s".formatted(header, first, second));
    assertThat(
            Drafts.of(table, options).smileKeys().stream()
                .map(key -> key.column() + " " + key.kind() + " " + key.origin())
                .collect(joining(", ")))
        .isEqualTo(Objects.toString(expected, ""));
  }
}
