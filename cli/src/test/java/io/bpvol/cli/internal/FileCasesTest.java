package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Small files with known vols, each in a form that desks bring or with a mistake that they make.
 */
class FileCasesTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> eachCaseHoldsWithAndWithoutAPlan() throws IOException {
    Path list = Run.ROOT.resolve("cli/src/test/resources/cases/cases.csv");
    return new Run(0, Files.readString(list), "")
        .rows().stream()
            .skip(1)
            .map(
                row ->
                    DynamicTest.dynamicTest(
                        row.get(0) + " " + row.get(1),
                        () -> check(list.resolveSibling(row.get(0)), row)));
  }

  private void check(Path file, List<String> row) throws IOException {
    List<String> flags = Run.words(row.get(1));
    Run run = Run.on("invert", file, flags);
    if (!row.get(2).isEmpty()) {
      run.assertRejected(row.get(2).split(" "));
      assertThat(run.err().strip().lines().reduce((first, last) -> last).orElseThrow())
          .startsWith("  bpvol invert ");
      return;
    }
    double vol = Double.parseDouble(row.get(4));
    assertThat(run.okVols())
        .hasSize(Integer.parseInt(row.get(3)))
        .allSatisfy(
            each -> assertThat(each / vol).isCloseTo(1, within(Double.parseDouble(row.get(5)))));
    assertThat(run.err()).doesNotContain("unreadable", "Warning");
    PlanTest.assertPlanGives(run, file, flags, folder);
  }
}
