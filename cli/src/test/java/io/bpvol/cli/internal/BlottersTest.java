package io.bpvol.cli.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.testing.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Swaptions as they are traded, from files to the vols with which QuantLib 1.44 priced them. */
class BlottersTest {
  private static final Path TABLES =
      Run.ROOT.resolve("solver-core/src/test/resources/reference/rates");
  private static final String CURVES = "--curve " + TABLES.resolve("curves.csv");
  private static final String TRADE = "curve convention expiry tenor option_type strike price vol";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "forward_premiums, tenor premium_date",
    "dated_swaptions, start end",
    "relative_strikes, tenor",
    "other_swaptions, tenor start_date end_date"
  })
  void aBlotterNeedsOnlyItsCurves(String table, String columns) throws IOException {
    assertRight(Run.invert(write("trades", rows(table), TRADE.replace("tenor", columns)), CURVES));
  }

  @Test
  void aChangedConventionFindsItsCurve() throws IOException {
    List<Row> trades =
        changed(
            rows("month_ends"),
            "convention",
            row -> cell(row, "convention") + "; end_of_month=" + cell(row, "end_of_month"));
    assertRight(Run.invert(write("trades", trades, TRADE), CURVES));
  }

  /** The trades have columns named expiry and start too, and the word must win. */
  @ParameterizedTest
  @CsvSource({"spot", "expiry", "start"})
  void aWordGivesAllPremiumDates(String word) throws IOException {
    List<Row> trades =
        changed(where("forward_premiums", "premium_date", word::equals), "start", row -> "");
    assertRight(
        Run.invert(write("trades", trades, TRADE + " start"), CURVES + " --premium-date " + word));
  }

  @Test
  void aRelativeStrikeBecomesItsRateInADataFrame() throws IOException {
    Dataset<org.apache.spark.sql.Row> vols =
        Run.spark()
            .read()
            .format("bpvol")
            .option("curve", TABLES.resolve("curves.csv").toString())
            .load(write("trades", rows("relative_strikes"), TRADE + " absolute_strike").toString());
    assertThat(vols.where("abs(strike - absolute_strike) < 1e-12").count()).isEqualTo(120);
  }

  @Test
  void offsetsAsStrikesGetASuggestionThatWorks() throws IOException {
    List<Row> trades =
        changed(
            rows("relative_strikes"),
            "strike",
            row -> cell(row, "strike").equals("ATM") ? "0" : cell(row, "strike").substring(3));
    Path file = write("trades", trades, TRADE);
    Run.invert(file, CURVES).assertRejected("offsets from the forward", "ATM+strike");
    assertRight(Run.invert(file, CURVES + " --strike ATM+strike"));
  }

  /** Each day's Euribor quotes project, and its ESTR quotes discount. */
  @Test
  void oneFileOfParRatesServesManyDaysAndConventions() throws IOException {
    Path quotes = write("rates", parQuotes(curve -> true), "as_of convention tenor par_rate");
    Path trades = write("trades", parSwaptions(curve -> true), TRADE.replace("curve", "as_of"));
    assertRight(Run.invert(trades, "--curve " + quotes));
    Path plan = folder.resolve("plan.json");
    assertThat(Run.of("inspect", trades, "--curve", quotes, "-o", plan).code()).isZero();
    assertRight(Run.invert(trades, "--plan " + plan));
  }

  @Test
  void twoFilesOfBareParRatesDiscountAndProject() throws IOException {
    List<Row> trades = parSwaptions("7"::equals);
    Path file = write("trades", trades, "expiry tenor option_type strike price vol");
    String flags =
        "--convention EUR-EURIBOR-6M --as-of " + cell(trades.get(0), "as_of") + " --curve ";
    List<Row> percent =
        changed(parQuotes("6"::equals), "par_rate_pct", row -> "" + 100 * row.get("rate"));
    Path euribor = write("euribor", parQuotes("7"::equals), "tenor par_rate");
    assertRight(
        Run.invert(
            file,
            flags + write("estr", percent, "tenor par_rate_pct") + " --projection " + euribor));
    assertThat(Run.invert(file, flags + euribor).err())
        .contains("one curve both discounts and projects");
    Run.invert(file, "--convention EUR-EURIBOR-6M --curve " + euribor)
        .assertRejected("not their date");
  }

  @Test
  void aBadDayOfParRatesSpoilsOnlyItsOwnTrades() throws IOException {
    Predicate<String> sofr = curve -> Integer.parseInt(curve) < 4;
    List<Row> quotes =
        changed(
            changed(
                parQuotes(sofr),
                "par_rate",
                row -> "" + row.get("rate") * (row.get("curve") == 1 ? 100 : 1)),
            "tenor",
            row ->
                row.get("curve") == 2
                    ? cell(row, "tenor").replace("18M", "12M")
                    : cell(row, "tenor"));
    Run run =
        Run.invert(
            write("trades", parSwaptions(sofr), TRADE.replace("curve", "as_of")),
            "--curve " + write("rates", quotes, "as_of tenor par_rate"));
    assertThat(run.err())
        .contains("24 bad_curve", "24 ok", "not a decimal", "a tenor has two rates");
  }

  @Test
  void oneStrikeInPercentIsImplausible() throws IOException {
    List<Row> trades = where("guards", "case", name -> name.matches("good|strike_in_percent"));
    Run run = Run.invert(write("trades", trades, TRADE), CURVES);
    assertThat(run.column("bp_vol_status"))
        .isEqualTo(
            trades.stream()
                .map(row -> cell(row, "case").equals("good") ? "ok" : "implausible")
                .toList());
    assertRight(Run.invert(write("good", where("guards", "case", "good"::equals), TRADE), CURVES));
  }

  @Test
  void aShortCurveAMissingProjectionAndAMisprintAreNamed() throws IOException {
    String columns = "curve date discount projection";
    List<Row> curves = rows("curves");
    List<Row> tenYears = curves.stream().filter(row -> curves.indexOf(row) % 15 < 10).toList();
    assertThat(guard("past_the_curve", write("short", tenYears, columns)).err())
        .contains("In 20 rows, the swap ends well past the curve's last date");
    assertThat(guard("no_projection", write("single", curves, "curve date discount")).err())
        .contains("In 8 rows, the floating rate is a term rate");
    List<Row> misprinted =
        changed(
            curves,
            "discount",
            row -> "" + row.get("discount") * (curves.indexOf(row) % 15 == 7 ? 10 : 1));
    guard("misprinted_curve", write("misprinted", misprinted, columns))
        .assertRejected("to " + cell(curves.get(7), "date") + ", the factor rises");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Prem Settle | 2026-01-20 | | pass --premium-date 'Prem Settle'
      premium_date | 2025-01-10 | | 1 bad_premium_date
      premium_date | | | 1 missing
      premium_date | soon | | unreadable: premium_date: 'soon'
      swap_start | 2025-06-02 | | 1 bad_swap_dates
      """)
  void aColumnThatWouldChangeTheTradeIsUsedOrNamed(
      String name, String cell, String flags, String message) throws IOException {
    assertThat(oneTrade(name, cell, flags).err()).contains(message);
  }

  private Run oneTrade(String name, String cell, String flags) throws IOException {
    String trade =
        "expiry,tenor,side,strike,price,%s\n2026-01-15,10Y,payer,0.04,0.03,%s\n"
            .formatted(name, cell == null ? "" : cell);
    return Run.invert(
        Files.writeString(folder.resolve("trade.csv"), trade),
        (flags == null ? "" : flags)
            + " --convention USD-SOFR --curve "
            + Run.ROOT
            + "/examples/curve.csv");
  }

  private Run guard(String name, Path curves) throws IOException {
    return Run.invert(
        write("trades", where("guards", "case", name::equals), TRADE), "--curve " + curves);
  }

  private static void assertRight(Run run) {
    assertThat(run.column("bp_vol_status")).as(run.err()).containsOnly("ok");
    assertThat(run.numbers("normal_vol")).containsExactly(run.numbers("vol"), within(4e-11));
    assertThat(run.err()).doesNotContain("Warning");
  }

  private static List<Row> parQuotes(Predicate<String> curves) throws IOException {
    return changed(where("par_quotes", "curve", curves), "par_rate", row -> cell(row, "rate"));
  }

  private static List<Row> parSwaptions(Predicate<String> curves) throws IOException {
    Map<String, String> days = new LinkedHashMap<>();
    rows("par_quotes").forEach(row -> days.put(cell(row, "curve"), cell(row, "as_of")));
    return changed(
        where("par_swaptions", "curve", curves), "as_of", row -> days.get(cell(row, "curve")));
  }

  private static List<Row> rows(String table) throws IOException {
    return Row.parse(Files.readAllLines(TABLES.resolve(table + ".csv")));
  }

  private static List<Row> where(String table, String column, Predicate<String> test)
      throws IOException {
    return rows(table).stream().filter(row -> test.test(cell(row, column))).toList();
  }

  private static List<Row> changed(List<Row> rows, String column, Function<Row, String> value) {
    return rows.stream()
        .map(
            row -> {
              Map<String, String> cells = new LinkedHashMap<>(row.cells());
              cells.put(column, value.apply(row));
              return new Row(cells);
            })
        .toList();
  }

  private static String cell(Row row, String column) {
    return row.cells().get(column);
  }

  private Path write(String name, List<Row> rows, String columns) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".csv"),
        rows.stream()
            .map(row -> Stream.of(columns.split(" ")).map(row.cells()::get).collect(joining(",")))
            .collect(joining("\n", columns.replace(' ', ',') + "\n", "\n")));
  }
}
