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

/** Made-up files with the faults that real chains and blotters have shown, and their known vols. */
class ChainCasesTest {
  private static final Path CASES = Run.ROOT.resolve("cli/src/test/resources");

  @TestFactory
  Stream<DynamicTest> eachGivesItsVolsOrNamesTheFix() throws IOException {
    return Stream.concat(casesIn(CASES.resolve("chains")), casesIn(CASES.resolve("desks")));
  }

  private static Stream<DynamicTest> casesIn(Path folder) throws IOException {
    return new Run(0, Files.readString(folder.resolve("cases.csv")), "")
        .rows().stream()
            .skip(1)
            .map(
                row ->
                    DynamicTest.dynamicTest(
                        row.get(0) + " " + row.get(1), () -> check(folder, row)));
  }

  private static void check(Path folder, List<String> row) {
    Run run = Run.on("invert", folder.resolve(row.get(0)), Run.words(row.get(1)));
    List<Double> vols = run.code() == 0 ? run.okVols() : List.of();
    double vol = Double.parseDouble(row.get(4));
    double tolerance = Double.parseDouble(row.get(5));
    boolean isRight =
        run.code() == 0
            && vols.size() == Integer.parseInt(row.get(3))
            && vols.stream().allMatch(each -> Math.abs(each / vol - 1) <= tolerance);
    if (!isRight) {
      assertThat(row.get(2)).as("%s: %s%n%s", row.get(0), vols, run.err()).isNotEmpty();
      assertThat(run.err()).as(row.get(0)).contains(row.get(2).split(" "));
      assertThat(vols)
          .as(row.get(0))
          .allSatisfy(each -> assertThat(each / vol).isCloseTo(1, within(0.25)));
    }
  }
}
