package io.bpvol.files.internal.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReservoirTest {
  @ParameterizedTest
  @CsvSource({"1, 1000000", "3, 50000", "200, 1000", "5000, 300"})
  void everyFifthOfThePartsAndOfTheirRowsIsSampled(int parts, int rows) {
    List<int[]> sample = sample(parts, rows);
    assertThat(sample.size()).isBetween(Reservoir.MAX_ROWS - 128, Reservoir.MAX_ROWS + 128);
    assertThat(sample.stream().map(row -> 5L * row[1] / rows).distinct()).hasSize(5);
    assertThat(sample.stream().map(row -> 5 * row[0] / parts).distinct())
        .hasSize(Math.min(parts, 5));
  }

  @ParameterizedTest
  @CsvSource({"1, 2048", "200, 10", "1, 0"})
  void aSmallInputIsKeptWholeAndInOrder(int parts, int rows) {
    assertThat(sample(parts, rows).stream().map(row -> row[0] * rows + row[1]))
        .containsExactlyElementsOf(IntStream.range(0, parts * rows).boxed().toList());
  }

  /** Each row is its part and its place there. */
  private static List<int[]> sample(int parts, int rows) {
    List<Reservoir.Block<int[]>> blocks = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      Reservoir<int[]> reservoir = new Reservoir<>(part, parts);
      for (int row = 0; row < rows; row++) {
        List<int[]> block = reservoir.next();
        if (block != null) {
          block.add(new int[] {part, row});
        }
      }
      blocks.addAll(reservoir.blocks(row -> row));
    }
    return Reservoir.merge(blocks.stream()).stream()
        .flatMap(block -> block.rows().stream())
        .toList();
  }
}
