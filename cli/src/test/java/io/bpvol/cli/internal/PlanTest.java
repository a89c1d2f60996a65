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
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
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

  @TestFactory
  Stream<DynamicTest> aSavedPlanGivesWhatInvertAloneGives() throws IOException {
    Path cases = Run.ROOT.resolve("cli/src/test/resources/cases");
    return new Run(0, Files.readString(cases.resolve("cases.csv")), "")
        .rows().stream()
            .skip(1)
            .filter(row -> row.get(2).isEmpty())
            .map(
                row ->
                    DynamicTest.dynamicTest(
                        row.get(0),
                        () ->
                            assertSameWithAPlan(cases.resolve(row.get(0)), Run.words(row.get(1)))));
  }

  @Test
  void soDoesThatOfARealChain() {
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          "version": 2      | "version": 3             | field version is '3', and this bpvol reads versions 1 to 2. Upgrade
          "version": 2,     | ``                       | field version is missing
          "version": 2,     | "version": 2,,           | is not valid JSON at line 2
          "low_vol":        | "tick": "1", "low_vol":  | field products[0].tick is not a number
          "smile_keys"      | "smile_key"              | field smile_key is unknown
          "strike": {       | "stryke": {              | field decisions.stryke is unknown
          "strike": {       | "notional": {            | field decisions.strike is missing
          "value": "strike" | "value": "k"             | no column 'k'
          "value": "price"  | "value": "bips"          | field decisions.unit.value is not valid
          "type": "DATE"    | "type": "DATE; DROP x"   | field columns[0].type is not a SQL type
          "name": "expiry"  | "name": "date"           | field columns[1].name is empty or appears twice
          "column": "date"  | "column": "day"          | field smile_keys[0].column is 'day'. Write one of
          "put": "put_bid"  | "optional": true         | field columns[2].put is missing
          "origin": "user"  | "origin": ["user"]       | origin is not a text
          """)
  void aBadPlanIsRejectedByItsFileAndField(String text, String edit, String message)
      throws IOException {
    String json = Run.of("inspect", CHAIN, "--unit", "price", "-o", "-").out();
    assertThat(json).contains(text);
    Path plan = Files.writeString(folder.resolve("bad.json"), json.replace(text, edit));
    Run.invert(CHAIN, "--plan " + plan).assertRejected("bad.json", message);
  }

  @Test
  void aHeaderInAPlanStaysAName() throws IOException {
    Path file = Files.writeString(folder.resolve("q.csv"), "raise_error('x') `,f,k,t\n1,0,0,1\n");
    assertSameWithAPlan(file, List.of("--price", "raise_error('x') `"));
  }

  private void assertSameWithAPlan(Path file, List<String> flags) {
    Path plan = folder.resolve("plan.json");
    Run inspect =
        Run.of(
            Stream.concat(Stream.of("inspect", file, "-o", plan, "--overwrite"), flags.stream())
                .toArray());
    assertThat(inspect.code()).as(inspect.err()).isZero();
    Run alone =
        Run.of(Stream.concat(Stream.of("invert", file, "-o", "-"), flags.stream()).toArray());
    assertThat(alone.okVols()).isNotEmpty();
    assertThat(Run.invert(file, "--plan " + plan).rows()).isEqualTo(alone.rows());
  }
}
