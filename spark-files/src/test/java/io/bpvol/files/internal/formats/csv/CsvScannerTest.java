package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvScannerTest {
  /** Enough rows that many straddle the end of the scanner's buffer. */
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void randomCellsComeBackWithTheirOffsets(String lineEnd) throws IOException {
    SplittableRandom random = new SplittableRandom(2);
    String[] pieces = {
      "a", "0.125", "longer than a word", "é", " ", "", "b", "c", "1", ",", "\"", "\n"
    };
    List<List<String>> rows = new ArrayList<>();
    List<Integer> ends = new ArrayList<>();
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (int i = 0; i < 50_000; i++) {
      List<String> row =
          Stream.generate(
                  () ->
                      random
                          .ints(random.nextInt(3), 0, pieces.length)
                          .mapToObj(piece -> pieces[piece])
                          .collect(joining()))
              .limit(random.nextInt(2, 6))
              .toList();
      String line =
          row.stream()
              .map(
                  cell ->
                      cell.matches("(?s).*[,\"\n].*") || random.nextInt(4) == 0
                          ? '"' + cell.replace("\"", "\"\"") + '"'
                          : cell)
              .collect(joining(",", "", lineEnd));
      rows.add(row);
      file.writeBytes(line.getBytes(UTF_8));
      ends.add(file.size());
    }
    CsvScanner scanner =
        new CsvScanner(new ByteArrayInputStream(file.toByteArray()), "made up", ',', false, 0, 1);
    for (int i = 0; i < rows.size(); i++) {
      assertThat(scanner.hasRow()).isTrue();
      RawRow row = scanner.nextRow();
      assertThat(row.texts(UTF_8)).isEqualTo(rows.get(i));
      assertThat(row.isAscii()).isEqualTo(!rows.get(i).toString().contains("é"));
      assertThat(scanner.offset()).isEqualTo((long) ends.get(i));
    }
    assertThat(scanner.hasRow()).isFalse();
  }
}
