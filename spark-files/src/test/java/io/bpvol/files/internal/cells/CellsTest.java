package io.bpvol.files.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          . | DECIMAL | 0.1            | 0.1
          . | DECIMAL | .5             | 0.5
          . | DECIMAL | +1.5E+3        | 1500
          . | DECIMAL | 5e-324         | 4.9e-324
          . | DECIMAL | 1,234,567.5    | 1234567.5
          . | DECIMAL | 12,34,567      | 1234567
          . | DECIMAL | 1'234.5        | 1234.5
          , | DECIMAL | 1.234,5        | 1234.5
          , | DECIMAL | 1\u202f234,5 € | 1234.5
          , | DECIMAL | -2,1e-3        | -0.0021
          . | DECIMAL | (0.25)         | -0.25
          . | DECIMAL | ($1,000.25)    | -1000.25
          . | DECIMAL | -$0.25         | -0.25
          . | DECIMAL | $ (0.25)       | -0.25
          . | DECIMAL | 0.25-          | -0.25
          . | DECIMAL | \u22120.25     | -0.25
          . | DECIMAL | ０.２５         | 0.25
          . | DECIMAL | 0.07%          | 0.0007
          . | PERCENT | 0.07 %         | 0.07
          . | BP      | 0.07%          | 7
          . | DECIMAL | 21bp           | 0.0021
          , | DECIMAL | (2,5%)         | -0.025
          . | DECIMAL | -inf           | -Infinity
          """)
  void readsNumbersToTheNearestDouble(char mark, Unit unit, String cell, double expected) {
    assertThat(new Numbers(mark, unit).read(cell)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,5", "1,23", "0,125", "1.2.3", "1d", "0x10", "1e", "--1", "(1", "-(1)", "1 2", "110'082",
        "2²", "1½", "about 1", "#DIV/0!", "$", "1.5M"
      })
  void neverGuessesANumber(String cell) {
    assertThat(new Numbers('.', Unit.DECIMAL).read(cell)).isNaN();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "NA", "n/a", "#N/A", "NaN", "NULL", "-", "----", "CAB"})
  void knowsTheMarksOfAMissingNumber(String cell) {
    assertThat(new Numbers('.', Unit.DECIMAL).read(cell)).isNull();
  }
}
