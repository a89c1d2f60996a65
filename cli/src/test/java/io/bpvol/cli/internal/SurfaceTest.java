package io.bpvol.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.testing.OutsideFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurfaceTest {
  @TempDir Path folder;

  @Test
  void theWtiHistoryIsOneCommand() {
    Run run =
        Run.of(
            "surface",
            OutsideFiles.get("market/wti_202006put.csv").resolveSibling("wti_202006*.csv"),
            "--matrix",
            "--expiry=2020-05-14",
            "--unit=price",
            "--maturities=listed",
            "-o-");
    List<String> days = run.column("as_of");
    assertThat(days).hasSize(118).isSorted();
    // The put at 11.5, beside a forward of 11.57, has a vol of 66.15 by high-precision arithmetic.
    assertThat(Double.parseDouble(run.column("atm").get(days.indexOf("2020-04-21"))))
        .isCloseTo(66.15, within(0.5));
    assertThat(run.column("atm").get(days.indexOf("2020-04-10"))).isEmpty();
  }

  @Test
  void aMonthInDigitsComesOutOfItsKey() {
    Path file = Run.ROOT.resolve("cli/src/test/resources/desks/months_as_yymm.csv");
    assertThat(Run.of("surface", file, "--unit=price", "--maturities=2M,3M", "-o-").column("atm"))
        .hasSize(2)
        .allSatisfy(vol -> assertThat(Double.parseDouble(vol)).isCloseTo(160, within(0.16)));
  }

  /** Each vol lies between those of the puts and the calls that are next to the money. */
  @Test
  void whereCallsAndPutsDisagreeThoseOutOfTheMoneyMakeTheSurface() {
    Run run =
        Run.of(
            "surface",
            OutsideFiles.get("market/edo_full_data.csv"),
            "--unit=percent",
            "--maturities=listed",
            "-o-");
    assertThat(run.column("ccode")).containsExactly("2E", "1E", "3E", "ED");
    assertThat(run.column("atm").stream().mapToDouble(Double::parseDouble).toArray())
        .containsExactly(new double[] {0.38, 0.31, 0.55, 0.34}, within(0.015));
    assertThat(run.err()).contains("the quotes out of the money");
  }

  /** The file's vol for 30 years into 10 is 12 bp under its neighbours. */
  @Test
  void aJsonCubeOfVolsKeepsItsQuoteAtTheMoney() {
    Run run =
        Run.of(
            "surface",
            OutsideFiles.get("market/volcube_2024-03-15.json"),
            "--matrix",
            "--vol=vol",
            "--strike=ATM+list",
            "--unit=bp",
            "--maturities=30Y",
            "-o-");
    assertThat(run.column("tenor")).hasSize(14);
    assertThat(Double.parseDouble(run.column("atm").get(run.column("tenor").indexOf("10Y"))))
        .isCloseTo(71.03, within(0.005));
  }

  @Test
  void aStoredCubeRepricesTheSofrOptionsInsideTheirBidsAndAsks() {
    Path cubes = folder.resolve("cubes.parquet");
    Run run =
        Run.of(
            "cube",
            OutsideFiles.get("market/SFRH6_mar_20250812.parquet"),
            "--unit=percent",
            "--as-of=2025-08-12",
            "--exercise=american",
            "--rate=0.042",
            "-o",
            cubes);
    assertThat(run.code()).as(run.err()).isZero();
    String query = "SELECT quotes, inside >= 0.95, round(100 * cube_vol(cube, 0, 0.58)) FROM c";
    assertThat(Run.sql(query, "-t", "c=" + cubes).rows().get(1))
        .containsExactly("71", "true", "76.0");
  }

  @Test
  void aDayWithoutUsableQuotesIsCountedAndHasNulls() throws IOException {
    // At the money, the vol is the price times sqrt(2 pi / t).
    Path file =
        Files.writeString(
            folder.resolve("atm.csv"),
            """
            date,fwd,strike,t,price
            2025-03-03,70,70,0.25,4.001
            2025-03-04,70,70,0.25,
            someday,70,70,0.25,4.001
            """);
    Run run = Run.of("surface", file, "--unit=price", "--maturities=3M", "--deltas=25", "-o-");
    assertThat(run.rows()).hasSize(3);
    assertThat(Double.parseDouble(run.column("atm").get(0)))
        .isCloseTo(4.001 * Math.sqrt(8 * Math.PI), within(1e-9));
    assertThat(run.rows().get(2)).containsExactly("2025-03-04", "3M", "", "", "");
    assertThat(run.err())
        .contains(
            "On 1 day there are no usable quotes", "leaves out 1 quote without a readable date");
  }

  @Test
  void aMatrixIsRejectedWithTheFlagThatReadsItAndItsPlanTakesNewStrikes() throws IOException {
    Path calls = Run.ROOT.resolve("examples/recipes/matrix-calls.csv");
    Run.invert(calls, "").assertRejected("--matrix\n");
    Path plan = folder.resolve("plan.json");
    Run inspect =
        Run.of(
            "inspect",
            calls,
            "--matrix",
            "--expiry=2020-05-14",
            "--fwd=20.5",
            "--unit=price",
            "-o",
            plan);
    assertThat(inspect.code()).as(inspect.err()).isZero();
    Path later =
        Files.writeString(folder.resolve("puts.csv"), ",20.5,-5\n20200422,4,\n20200423,,\n");
    Run run = Run.invert(later, "--plan " + plan);
    assertThat(run.column("strike")).containsExactly("20.5", "");
    assertThat(run.column("bp_vol_status")).containsExactly("ok", "missing");
    assertThat(run.okVols().get(0)).isCloseTo(4 * Math.sqrt(2 * Math.PI * 365 / 22), within(1e-9));
  }

  @Test
  void theQuotesAreNeverReplacedByTheirSurface() throws IOException {
    Path chain = Run.ROOT.resolve("examples/chain.csv");
    Path copy = Files.copy(chain, folder.resolve("chain.csv"));
    Run.of("surface", copy, "--unit=price", "-o", copy, "--overwrite")
        .assertRejected("would be lost");
    assertThat(copy).hasSameBinaryContentAs(chain);
  }

  @Test
  void aMatrixOfUnknownTypeIsNotTakenForCalls() throws IOException {
    Path file = Files.writeString(folder.resolve("output.csv"), ",20,25\n20200422,4,2\n");
    Run.invert(file, "--matrix --expiry 2020-05-14 --fwd 20 --unit price")
        .assertRejected("Fill in what is in capitals", "--option-type COLUMN_OR_TYPE");
  }

  @Test
  void aPreviewComesAfterItsSummary() {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    Main.run(
        new Console(both, new PrintWriter(new OutputStreamWriter(both, UTF_8))),
        "invert",
        Run.ROOT.resolve("examples/swaptions.csv").toString());
    assertThat(both.toString(UTF_8))
        .containsSubsequence("84 rows: 80 ok", "normal_vol", " 39.7306  ok");
  }

  @Test
  void aMaturityThatIsAQuotedExpiryTooHasOneRow() {
    Run run =
        Run.of(
            "surface",
            Run.ROOT.resolve("examples/swaptions.csv"),
            "--discount",
            "annuity",
            "--maturities",
            "3M,listed",
            "-o",
            "-");
    assertThat(run.column("maturity")).contains("3M");
    assertThat(run.rows().stream().map(row -> row.subList(0, row.size() - 5)))
        .doesNotHaveDuplicates();
  }
}
