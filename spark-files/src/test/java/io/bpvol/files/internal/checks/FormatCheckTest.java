package io.bpvol.files.internal.checks;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.sample.Samples;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatCheckTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          decimal=,               | NUMBERS | 15,428 0,5 7                     | false
          decimal=,               | NUMBERS | 15.428 0.5 7                     | true
          decimal=,               | NUMBERS | 15,428 0,5 1,25 2.5              | false
          decimal=,               | NUMBERS | 0,5 1.25 2.5 3.5                 | true
          decimal=.               | NUMBERS | 15,428 0,5 7                     | true
          decimal=.               | NUMBERS | 1,234.5 x y z                    | false
          date_format=month-first | DATES   | 04/03/2025 15/05/2025            | true
          date_format=month-first | DATES   | 04/03/2025 05/15/2025            | false
          date_format=dd/MM/yyyy  | DATES   | 04/03/2025 05/15/2025            | true
          date_format=dd/MM/yyyy  | DATES   | 14/03/2025 05/15/2025 2025-03-04 | false
          unit=price              | DATES   | 04/03/2025                       | true
          """)
  void cellsThatFitOnlyAnotherFormatContradictThePlanUnlessTheyAreSlips(
      String option, Content content, String cells, boolean contradicts) {
    TableSample table = Samples.of("x;y / " + cells.replace(" ", ";0 / ") + ";0");
    Map<Setting, Decision> decisions = new EnumMap<>(Setting.class);
    Samples.options(option)
        .values()
        .forEach((setting, value) -> decisions.put(setting, Decision.given(value)));
    Plan plan =
        new Plan(
            decisions,
            List.of(),
            List.of(new PlannedColumn("x", "STRING", content, Map.of())),
            Map.of());
    assertThat(new FormatCheck(plan, table).of(Map.of("x", content)).isPresent())
        .isEqualTo(contradicts);
  }
}
