package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.bpvol.testing.OutsideFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The data source and the command are one reader. */
class SameAsSourceTest {
  /** Lines of a file's name, a bar, and its options. Python's tests read them too. */
  static List<String> cases() throws IOException {
    return Files.readAllLines(Run.ROOT.resolve("it-tests/market-options.txt"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theyGiveTheSameBitsInTheSameOrder(String line) {
    String[] parts = line.split(" *\\| *", -1);
    Path file = OutsideFiles.get("market/" + parts[0]);
    Map<String, String> options = new HashMap<>();
    List<Object> command = new ArrayList<>(List.of("invert", file, "-o", "-"));
    for (String option : List.of(parts).subList(1, parts.length)) {
      options.put(option.split("=", 2)[0], option.split("=", 2)[1]);
      command.add("--" + option);
    }
    Run run = Run.of(command.toArray());
    SparkSession spark = Run.spark();
    spark.conf().set("spark.sql.session.timeZone", "America/New_York");
    List<Row> rows =
        spark.read().format("bpvol").options(options).load(file.toString()).collectAsList();
    assertThat(run.column("bp_vol_status")).contains("ok");
    for (String name : List.of("normal_vol", "bp_vol", "bp_vol_status")) {
      assertThat(rows.stream().map(row -> row.<Object>getAs(name)).toList())
          .isEqualTo(run.column(name).stream().map(cell -> value(name, cell)).toList());
    }
  }

  private static Object value(String name, String cell) {
    return name.endsWith("status") ? cell : cell.isEmpty() ? null : Double.valueOf(cell);
  }
}
