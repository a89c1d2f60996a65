package io.bpvol.files.internal.cells;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PlainNumberTest {
  private static final String ODD = "/:.,- e\u00b0\u00b9\u00ff";

  @Test
  void aPlainNumberHasTheJdksValueAndOtherTextHasNone() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100_000; i++) {
      StringBuilder cell = new StringBuilder();
      random.ints(random.nextInt(24), 0, 10).forEach(cell::append);
      cell.insert(random.nextInt(cell.length() + 1), i % 4 == 0 ? "" : ".");
      if (i % 3 == 0) {
        cell.insert(random.nextInt(cell.length() + 1), ODD.charAt(random.nextInt(ODD.length())));
      }
      String text = cell.toString();
      boolean isPlain = text.matches("-?\\d+(\\.\\d*)?(e\\d{1,4})?|\\.\\d{1,14}");
      Double expected = isPlain ? Double.parseDouble(text) : Double.NaN;
      byte[] row = ("1" + text + "123456789").getBytes(ISO_8859_1);
      assertThat((Double) PlainNumber.parse(row, 1, 1 + text.length(), '.'))
          .as(text)
          .isEqualTo(expected);
    }
  }
}
