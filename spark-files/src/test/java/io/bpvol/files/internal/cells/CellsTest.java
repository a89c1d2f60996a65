package io.bpvol.files.internal.cells;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellsTest {
  @Test
  void aSeededNumberComesBackAsAnyLocaleWritesItAndAScrapIsNeverMisread() {
    SplittableRandom random = new SplittableRandom(1);
    List<Locale> locales =
        List.of(
            Locale.US,
            Locale.GERMANY,
            Locale.FRANCE,
            Locale.forLanguageTag("de-CH"),
            Locale.forLanguageTag("sv"));
    String[] pieces = "0|1|25|000|.|-|+|e|E-|%|(|)|$| |d|f|x|é".split("\\|", -1);
    for (int i = 0; i < Integer.getInteger("fuzz", 1) * 20_000; i++) {
      BigDecimal value =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(1, 20));
      Locale locale = locales.get(i % locales.size());
      String cell =
          String.format(locale, (i % 3 == 0 ? "%(,." : "%,.") + value.scale() + "f", value);
      Numbers numbers =
          new Numbers(DecimalFormatSymbols.getInstance(locale).getDecimalSeparator(), Unit.DECIMAL);
      assertThat(numbers.parse(cell)).as(cell).isEqualTo(Double.parseDouble(value.toString()));

      String scrap =
          random
              .ints(random.nextInt(6), 0, pieces.length)
              .mapToObj(j -> pieces[j])
              .collect(joining());
      double read = Numbers.POINT.parse(scrap);
      if (!Double.isNaN(read)) {
        double digits = Double.parseDouble(scrap.replaceAll("[%()$ ]|(?<!E|e)[-+]", ""));
        assertThat(Math.abs(read))
            .as(scrap)
            .isCloseTo(digits / (scrap.contains("%") ? 100 : 1), withinPercentage(1e-13));
      }
    }
  }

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
