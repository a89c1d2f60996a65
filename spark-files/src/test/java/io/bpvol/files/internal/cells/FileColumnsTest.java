package io.bpvol.files.internal.cells;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileColumnsTest {
  @ParameterizedTest
  @CsvSource({
    "Prices of 3 March 2025; Expiry 2025-04-15,     2025-03-03",
    "Prices of 3 March 2025; Saved 2025-03-03,      2025-03-03",
    "Trade date: 03/03/2025; Generated 10-Mar-2025,",
    "2025-03-03 for expiry 2025-04-15; 10-Mar-2025,",
    "Exp. 15-Apr-2025,",
    "Last trading day 15 Apr 2025,",
  })
  void aTitleGivesTheDateOnlyIfItHasNoOther(String lines, String date) {
    assertThat(FileColumns.dateIn(List.of(lines.split("; ")))).isEqualTo(date);
  }
}
