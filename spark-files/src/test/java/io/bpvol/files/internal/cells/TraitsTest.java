package io.bpvol.files.internal.cells;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TraitsTest {
  @Test
  void theQuickWayAgreesWithTheGeneralOne() {
    SplittableRandom random = new SplittableRandom(1);
    String[] pieces = {
      "0",
      "1",
      "9",
      "00",
      "000",
      "234",
      "-",
      ".",
      ",",
      "e",
      "E-",
      "+",
      "2024-02-29",
      "T",
      " ",
      "12:30",
      ":00",
      "Z",
      "99999999999999999"
    };
    int quick = 0;
    for (int i = 0; i < 200_000; i++) {
      String cell =
          random
              .ints(random.nextInt(1, 6), 0, pieces.length)
              .mapToObj(piece -> pieces[piece])
              .collect(joining());
      byte[] bytes = cell.getBytes(UTF_8);
      int traits = Traits.ofCommonForm(bytes, 0, bytes.length);
      if (traits != 0) {
        quick++;
        assertThat(traits).as(cell).isEqualTo(Traits.of(cell));
      }
    }
    assertThat(quick).isGreaterThan(10_000);
  }
}
