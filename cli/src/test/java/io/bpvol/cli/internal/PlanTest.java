package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.testing.OutsideFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanTest {
  private static final Path STORED = Run.ROOT.resolve("cli/src/test/resources/stored");
  private static final Path CHAIN = Run.ROOT.resolve("examples/chain.csv");

  @TempDir Path folder;

  /** The files hold a vol of 25, and of 100 bp. They and their plans are never written anew. */
  @ParameterizedTest
  @CsvSource({
    "chain, normal_vol, 25, 10,",
    "swaptions, bp_vol, 100, 1, curves-1.csv",
    "forward-premiums, bp_vol, 100, 1, forward-premiums-curves-1.csv"
  })
  void aPlanOfVersionOneStillApplies(
      String name, String column, double vol, int rows, String curves) {
    String curve = curves == null ? "" : " --curve " + STORED.resolve(curves);
    Run run =
        Run.invert(
            STORED.resolve(name + "-1.csv"),
            "--plan " + STORED.resolve(name + "-plan-1.json") + curve);
    assertThat(run.numbers(column)).hasSize(rows);
    assertThat(Arrays.stream(run.numbers(column)))
        .allSatisfy(each -> assertThat(each).isCloseTo(vol, within(1e-4)));
  }

  /** The last quote is one tick of a product whose smile is too sparse to show that tick. */
  @Test
  void aPlanOfVersionTwoStillApplies() {
    String plan = "--plan " + STORED.resolve("products-plan-2.json");
    Run run = Run.invert(STORED.resolve("products-2.csv"), plan);
    assertThat(Arrays.stream(run.numbers("normal_vol")).limit(20))
        .allSatisfy(vol -> assertThat(vol).isCloseTo(25, within(0.05)));
    assertThat(run.column("vol_quality")).startsWith("good").endsWith("thin");
    Run.invert(
            STORED.resolve("products-2.csv"),
            plan + " --price price*100 --strike strike*100 --fwd fwd*100")
        .assertRejected("of 'CL'");
  }

  @Test
  void aRealChainsPlanGivesWhatInvertAloneGives() throws IOException {
    assertSameWithAPlan(
        OutsideFiles.get("market/SFRH6_mar_20250812.parquet"),
        Run.words("--unit percent --as-of 2025-08-12"));
  }

  /** The files are matrices of days and strikes, without forwards. */
  @Test
  void soDoesThatOfARealHistory() throws IOException {
    List<String> lines = new ArrayList<>(List.of("date,type,strike,price"));
    for (String type : List.of("call", "put")) {
      List<String> days = Files.readAllLines(OutsideFiles.get("market/wti_202006" + type + ".csv"));
      String[] strikes = days.get(0).split(",", -1);
      for (String day : days.subList(1, days.size())) {
        String[] cells = day.split(",", -1);
        IntStream.range(1, cells.length)
            .filter(i -> !cells[i].isEmpty())
            .forEach(i -> lines.add(String.join(",", cells[0], type, strikes[i], cells[i])));
      }
    }
    assertSameWithAPlan(
        Files.write(folder.resolve("wti.csv"), lines),
        Run.words("--unit price --expiry 2020-05-14 --exercise american"));
  }

  @Test
  void inspectShowsEachDecisionWithItsOrigin() {
    assertThat(Run.of("inspect", CHAIN, "--unit", "price").out())
        .containsPattern("fwd +parity +default +No column holds a forward")
        .containsPattern("unit +price +user")
        .containsPattern("bid +DOUBLE +numbers +call = call_bid, put = put_bid");
  }

  @Test
  void aSavedPlanIsNotReplacedUnasked() throws IOException {
    Path plan = Files.writeString(folder.resolve("plan.json"), "mine");
    Run.of("inspect", CHAIN, "-o", plan).assertRejected("--overwrite");
    assertThat(plan).hasContent("mine");
  }

  @Test
  void parquetGetsThePlannedTypes() {
    Path plan = folder.resolve("plan.json");
    Run.of("inspect", CHAIN, "--unit", "price", "-o", plan);
    Run.of("invert", CHAIN, "--plan", plan, "-o", folder.resolve("v.parquet"));
    assertThat(
            Run.sql(
                    "SELECT typeof(date) || typeof(strike) AS x FROM v LIMIT 1",
                    "-t",
                    "v=" + folder.resolve("v.parquet"))
                .column("x"))
        .containsExactly("datedouble");
  }

  @Test
  void aBadPlanIsRejectedByItsFileAndField() throws IOException {
    Path plan = Files.writeString(folder.resolve("bad.json"), "{\"version\": 3}");
    Run.invert(CHAIN, "--plan " + plan).assertRejected("bad.json", "field version");
  }

  @Test
  void aHeaderInAPlanStaysAName() throws IOException {
    Path file = Files.writeString(folder.resolve("q.csv"), "raise_error('x') `,f,k,t\n1,0,0,1\n");
    assertSameWithAPlan(file, List.of("--price", "raise_error('x') `"));
  }

  private void assertSameWithAPlan(Path file, List<String> flags) throws IOException {
    assertPlanGives(Run.on("invert", file, flags), file, flags, folder);
  }

  /** Checks that a file's saved plan gives the rows that it gave without one. */
  static void assertPlanGives(Run alone, Path file, List<String> flags, Path folder)
      throws IOException {
    Run inspect = Run.on("inspect", file, flags);
    assertThat(inspect.code()).as(inspect.err()).isZero();
    Path plan = Files.writeString(folder.resolve("plan.json"), inspect.out());
    assertThat(alone.okVols()).isNotEmpty();
    assertThat(Run.invert(file, "--plan " + plan).rows()).isEqualTo(alone.rows());
  }
}
