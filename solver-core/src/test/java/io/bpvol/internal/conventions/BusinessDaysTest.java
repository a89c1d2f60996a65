package io.bpvol.internal.conventions;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BusinessDaysTest {
  /**
   * From the published holidays: Juneteenth, Easter, a state funeral, and a month that ends on a
   * Saturday.
   */
  @ParameterizedTest
  @CsvSource({
    "SOFR, 2025-06-19, 2025-06-20, 2025-06-23, 2025-06-17",
    "TARGET, 2024-03-29, 2024-03-28, 2024-04-03, 2024-03-27",
    "LONDON, 2022-09-17, 2022-09-20, 2022-09-21, 2022-09-15",
    "new york + London, 2025-07-04, 2025-07-07, 2025-07-08, 2025-07-02",
    "NEW_YORK+LONDON, 2025-08-25, 2025-08-26, 2025-08-27, 2025-08-21",
    "TARGET, 2025-05-31, 2025-05-30, 2025-06-03, 2025-05-29"
  })
  void rollsAndCounts(
      String name, LocalDate day, LocalDate rolled, LocalDate twoLater, LocalDate twoEarlier) {
    BusinessDays calendar = BusinessDays.of(BusinessDays.setOf(name));
    int at = (int) day.toEpochDay();
    assertThat(
            IntStream.of(calendar.rolled(at), calendar.plus(at, 2), calendar.plus(at, -2))
                .mapToObj(LocalDate::ofEpochDay))
        .containsExactly(rolled, twoLater, twoEarlier);
  }

  @Test
  void guessesNoDayPastItsTables() {
    assertThat(BusinessDays.of(1).rolled(Days.of(2189, 1, 1))).isEqualTo(BusinessDays.UNKNOWN);
    assertThat(BusinessDays.of(1).plus(Days.of(1990, 12, 31), 2)).isEqualTo(BusinessDays.UNKNOWN);
  }
}
