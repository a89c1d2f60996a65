package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FootersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          strike | Total,,,,1200,         | true
          strike | SUM,,,14.5,1200,       | true
          level  | Grand total:,,,,1200,  | true
          strike | Source: the desk,,,,,  | true
          strike | SUM,C,40,1.5,12,       | false
          strike | SUM,C,40,,,            | false
          strike | TOTAL,,40,1.5,12,      | false
          level  | SUM,C,40,,12,          | false
          level  | SUM,1,40,1.5,12,       | false
          strike | XOM,,,,,               | false
          """)
  void aQuoteIsNoFooterWhateverItsTicker(String strike, String line, boolean isFooter)
      throws IOException {
    Footers footers =
        Footers.below(
            List.of("ticker", "type", strike, "price", "volume", "note"),
            List.of(List.of("XOM", "C", "100", "2.5", "7", ""), List.of(line.split(",", -1))));
    CsvScanner scanner =
        new CsvScanner(new ByteArrayInputStream(line.getBytes(UTF_8)), "q.csv", ',', false, 0, 1);
    assertThat(scanner.hasRow()).isTrue();
    RawRow row = scanner.nextRow();
    assertThat(footers.mayBe(row, row.filledFrom(0), 6)).isEqualTo(isFooter);
  }
}
