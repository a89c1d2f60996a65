package io.bpvol.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PreviewTest {
  @Test
  void numbersShareTheirDecimalsAndNonePassesForZero() {
    assertThat(readable("133.53539301134", "9.5", "", "0.0", "-1.0E-9"))
        .containsExactly("133.535", "9.500", "", "0.000", "-1.0e-09");
    assertThat(readable("55", "55.5")).containsExactly("55.0", "55.5");
    assertThat(readable("100000000", "2096")).containsExactly("100000000", "2096");
  }

  @Test
  void aQuerysDigitsStayWithTheirPointsInLine() {
    assertThat(NumberColumn.aligned(List.of("133.53539301134", "9.5"), NumberColumn.Digits.ALL))
        .containsExactly("133.53539301134", "9.5          ");
  }

  @Test
  void codesAreNoNumbers() {
    assertThat(NumberColumn.holdsNumbers(List.of("1", "007"))).isFalse();
    assertThat(NumberColumn.holdsNumbers(List.of("12E4"))).isFalse();
  }

  @Test
  void aWideTableKeepsItsEndsWithinTheWidth() {
    List<TextTable.Column> columns =
        Stream.of("trade", "book", "comment", "strike", "bp_vol")
            .map(name -> new TextTable.Column(name, List.of("x"), false))
            .toList();
    assertThat(TextTable.fitting(columns, 36).hiddenColumns()).isZero();
    TextTable narrow = TextTable.fitting(columns, 30);
    assertThat(narrow.hiddenColumns()).isEqualTo(2);
    assertThat(narrow.text()).isEqualTo("trade  ...  strike  bp_vol\nx      ...  x       x\n");
  }

  private static List<String> readable(String... cells) {
    return NumberColumn.aligned(List.of(cells), NumberColumn.Digits.READABLE).stream()
        .map(String::strip)
        .toList();
  }
}
