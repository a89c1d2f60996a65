package io.bpvol.files.internal.infer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.sample.Samples;
import io.bpvol.files.internal.settings.Setting;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnRulesTest {
  /** The last two are the first column's type when it is carried, and when it has the role. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x / 1 / 2 / NA                       | NUMBERS | BIGINT    | DOUBLE
          x / 1 / 2.5                          | NUMBERS | DOUBLE    | DOUBLE
          x;y / 1,5;1 / 2;1                    | NUMBERS | DOUBLE    | DOUBLE
          x / 1007 / 1007C / 1008 / 1009       | NUMBERS | STRING    | DOUBLE
          x / 007 / 1.5                        | NUMBERS | STRING    | DOUBLE
          x / 92826E108                        | NUMBERS | STRING    | DOUBLE
          x / 1e-3 / 1.0E10                    | NUMBERS | DOUBLE    | DOUBLE
          x / 5% / 6%                          | NUMBERS | STRING    | DOUBLE
          x / 12345678901234567 / 1.5          | NUMBERS | STRING    | DOUBLE
          x;y / 0.5;1 / 0,25;1 / 0.75;1        | NUMBERS | STRING    | DOUBLE
          x / NA / NA                          | NUMBERS | STRING    | DOUBLE
          x / 2025-01-02 / 13/01/2025          | DATES   | DATE      | DATE
          x / 2025-01-02 / soon                | DATES   | STRING    | DATE
          x / 2025-01-02 / 2025-01-02 10:30    | DATES   | TIMESTAMP | TIMESTAMP
          x / 20250102                         | DATES   | BIGINT    | DATE
          x / 1740960000                       | DATES   | BIGINT    | TIMESTAMP
          x / 2025-01-02 / 3M                  | DATES   | STRING    | STRING
          """)
  void typesAColumn(String table, Content use, String carried, String withRole) {
    assertThat(plan(table, Map.of()).columns().get(0).type()).isEqualTo(carried);
    assertThat(plan(table, Map.of("x", use)).columns().get(0).type()).isEqualTo(withRole);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x;y / 1,500;0,25            | NUMBERS | DECIMAL     | ,
          x;y / 1,500;0.25            | NUMBERS | DECIMAL     | .
          x,y / 12.500,1              | NUMBERS | DECIMAL     | .
          x / 01/02/2024 / 13/02/2024 | DATES   | DATE_FORMAT | day-first
          x,y / 01/02/2024,02/13/2024 | DATES   | DATE_FORMAT | month-first
          x / 01/01/2024              | DATES   | DATE_FORMAT |
          """)
  void takesAFormatOnlyFromEvidence(String table, Content use, Setting setting, String format) {
    assertThat(plan(table, Map.of("x", use)).options().get(setting)).isEqualTo(format);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x;y / 1,500;1               | NUMBERS | --decimal
          x / 01/02/2024              | DATES   | day or the month first
          x / 13/02/2024 / 02/13/2024 | DATES   | has both
          """)
  void asksWhereTheCellsLeaveAFormatOpen(String table, Content use, String message) {
    assertThatThrownBy(() -> plan(table, Map.of("x", use))).hasMessageContaining(message);
    assertThat(plan(table, Map.of()).columns().get(0).type()).isEqualTo("STRING");
  }

  @ParameterizedTest
  @CsvSource({"settle, DOUBLE", "put_bid, DOUBLE", "id, STRING"})
  void onlyAColumnNamedAsARoleLosesItsSuffixesInATableAlone(String name, String type) {
    ColumnRules rules =
        new ColumnRules(
            Samples.of(name + " / 1.5 / 2.5 / 3.5S"), Samples.options(null), note -> {});
    assertThat(rules.forReading().columns().get(0).type()).isEqualTo(type);
  }

  private static Plan plan(String table, Map<String, Content> read) {
    ColumnRules rules = new ColumnRules(Samples.of(table), Samples.options(null), note -> {});
    return rules.withCommonFormats(
        rules.withTypes(rules.withFormats(rules.asStored(Map.of()), read), read));
  }
}
