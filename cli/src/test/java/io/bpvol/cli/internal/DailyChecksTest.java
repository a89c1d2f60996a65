package io.bpvol.cli.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The wiring of a plan's checks, of each product's limits and of the notes. The true vol is 20
 * unless a test says otherwise.
 */
class DailyChecksTest {
  private static final String HEADER = "date,product,expiry,type,strike,fwd,price\n";

  @TempDir Path folder;

  @Test
  void aContradictionStopsEveryCommandUnlessThePlanIsTrusted() throws IOException {
    Path plan = planOf(smile("2025-03-03", "CL", 70, 20, 1e-6, 5));
    Path cents = write("cents.csv", HEADER + smile("2025-03-04", "CL", 7000, 2000, 1e-4, 5));
    Run.invert(cents, "--plan " + plan)
        .assertRejected("contradicts the plan", "of 'CL' are about 2000", "--trust-plan");
    Run.of("surface", cents, "--plan", plan).assertRejected("contradicts the plan");
    Run.of("report", cents, "--plan", plan, "-o", folder.resolve("r.html"))
        .assertRejected("contradicts the plan");
    assertThat(Run.invert(cents, "--trust-plan --plan " + plan).okVols()).hasSize(10);
  }

  /** The options stand in for a vendor's change. */
  @ParameterizedTest
  @CsvSource({
    "swaptions.csv, --discount annuity, --price premium/annuity, leave out the discount",
    "chain.csv, --unit price, --bid ask --ask bid, changed places"
  })
  void otherChangesOfTheColumnsAreStopped(
      String example, String flags, String change, String message) throws IOException {
    Path file = Run.ROOT.resolve("examples").resolve(example);
    Path plan = write("plan.json", Run.on("inspect", file, Run.words(flags)).out());
    Run.invert(file, change + " --plan " + plan).assertRejected(message);
  }

  @Test
  void volsThatFallToUnderAThirdGetAWarning() throws IOException {
    Path plan = planOf(smile("2025-03-03", "CL", 70, 20, 1e-6, 5));
    Run run =
        Run.invert(
            write("calm.csv", HEADER + smile("2025-03-04", "CL", 70, 6, 1e-6, 5)),
            "--add notes --plan " + plan);
    assertThat(run.column("vol_notes")).containsOnly("unusual_vols");
  }

  @Test
  void aNewProductOrANewMonthContradictsNothingButAChangedOneDoes() throws IOException {
    String gas = smile("2025-03-04", "NGK25", 4, 2, 0.001, 5);
    Path plan = planOf(smile("2025-03-03", "CLK25", 70, 20, 0.01, 5) + gas);
    Run.invert(
            write("new.csv", HEADER + gas + smile("2025-03-04", "NQM25", 20_000, 4000, 0.25, 5)),
            "--plan " + plan)
        .rows();
    Run.invert(
            write("cents.csv", HEADER + gas + smile("2025-03-04", "CLM25", 7000, 2000, 1, 5)),
            "--plan " + plan)
        .assertRejected("of 'CL'");
  }

  /** The second folder is too large for its sample to hold the last day. */
  @ParameterizedTest
  @CsvSource({"4, On 2025-03-05", "1500, last.csv"})
  void oneChangedDayAmongOthersIsFound(int strikes, String place) throws IOException {
    Path plan = planOf(smile("2025-03-03", "CL", 70, 20, 1e-6, 5));
    Path days = Files.createDirectory(folder.resolve("days"));
    for (int day = 1; day <= (strikes > 100 ? 19 : 3); day++) {
      write(
          "days/%02d.csv".formatted(day),
          HEADER + smile("2025-02-%02d".formatted(day), "CL", 70, 20, 1e-6, strikes));
    }
    write("days/last.csv", HEADER + smile("2025-03-05", "CL", 7000, 2000, 1e-4, 5));
    Run.invert(days, "--plan " + plan).assertRejected("contradicts the plan", place);
  }

  @Test
  void oneWildDayInALongHistoryGetsOnlyAWarning() throws IOException {
    String history =
        IntStream.rangeClosed(1, 20)
            .mapToObj(
                day -> smile("2025-02-%02d".formatted(day), "CL", 70, day == 9 ? 140 : 20, 1e-6, 5))
            .collect(joining());
    Run run = Run.invert(write("history.csv", HEADER + history), "--plan " + planOf(history));
    assertThat(run.okVols()).hasSize(200);
    assertThat(run.err()).contains("Warning: On 2025-02-09");
  }

  @Test
  void aDamagedLastFileIsStillIgnoredOnRequest() throws IOException {
    Path plan = planOf(smile("2025-03-03", "CL", 70, 20, 1e-6, 5));
    Path days = Files.createDirectory(folder.resolve("days"));
    write("days/1.csv", HEADER + smile("2025-03-04", "CL", 70, 20, 1e-6, 1500));
    write("days/2.csv", HEADER + "\"never closed\n1,2");
    assertThat(
            Run.invert(days, "--plan " + plan + " --conf spark.sql.files.ignoreCorruptFiles=true")
                .okVols())
        .hasSize(3000);
  }

  @Test
  void whatTheUserAcceptedAtInspectionStaysAWarningAndIsNoted() throws IOException {
    Path file = write("q.csv", HEADER + smile("2025-03-03", "CL", 70, 20, 1e-6, 9));
    Path plan =
        write(
            "plan.json",
            Run.of("inspect", file, "--unit", "price", "--discount", "0.9", "-o", "-").out());
    Run run = Run.invert(file, "--add notes --plan " + plan);
    assertThat(run.err()).contains("Warning: Put-call parity implies a discount of about 1");
    assertThat(run.column("vol_notes")).containsOnly("wrong_discount");
    assertThat(Run.invert(file, "--add notes --discount 1 --plan " + plan).column("vol_notes"))
        .containsOnly("");
  }

  @Test
  void pricesAtTheirIntrinsicValueContradictNoType() throws IOException {
    Path plan = planOf(smile("2025-03-03", "CL", 70, 20, 1e-6, 5));
    String deep =
        IntStream.range(0, 30)
            .mapToObj(
                i ->
                    "2025-03-04,CL,2025-05-15,C,%d,170,%s\n"
                        .formatted(i, 170 - i + (i % 7 == 0 ? 0.01 : 0)))
            .collect(joining());
    assertThat(
            Run.invert(write("deep.csv", HEADER + deep), "--plan " + plan).column("bp_vol_status"))
        .contains("at_intrinsic");
  }

  @Test
  void anotherSeparatorIsNamedBesideThePlans() throws IOException {
    String quotes = smile("2025-03-03", "CL", 70, 20, 1e-6, 5);
    Path plan = planOf(quotes);
    Path file = write("semicolons.csv", (HEADER + quotes).replace(',', ';'));
    Run.invert(file, "--plan " + plan)
        .assertRejected("has ';' between its cells", "plan or in --separator is ','");
    assertThat(Run.invert(file, "--separator ; --plan " + plan).okVols()).hasSize(10);
  }

  /**
   * The spread's last smile is too sparse to show a tick, and its vols are beyond 30 times the
   * rate's.
   */
  @ParameterizedTest
  @ValueSource(ints = {30, 20_000})
  void aProductsResultsDoNotDependOnTheProductsBesideIt(int otherStrikes) throws IOException {
    String own =
        smile("2025-03-03", "CSO", 1, 136, 0.125, 9) + "2025-03-04,CSO,2025-05-15,C,450,1,0.125\n";
    String flags = "--unit price --add quality";
    Run alone = Run.invert(write("alone.csv", HEADER + own), flags);
    assertThat(alone.column("vol_quality")).startsWith("good").endsWith("thin");
    String others = smile("2025-03-03", "SR3", 96, 0.9, 0.001, otherStrikes);
    List<List<String>> beside =
        Run.invert(write("all.csv", HEADER + others + own + others.replace("SR3", "SR1")), flags)
            .rows();
    assertThat(beside.stream().filter(row -> !row.get(1).startsWith("SR"))).isEqualTo(alone.rows());
  }

  @Test
  void aSettlementThatDoesNotFitTheForwardIsStoppedWhereAnotherPriceDoes() throws IOException {
    String rows =
        Stream.of(OptionType.CALL, OptionType.PUT)
            .flatMap(
                type ->
                    IntStream.of(60, 65, 70, 75, 80)
                        .mapToObj(
                            strike ->
                                "%s,%d,70,0.2,%s,%s"
                                    .formatted(
                                        type,
                                        strike,
                                        Bachelier.price(20, 68, strike, 0.2, type, 1),
                                        Bachelier.price(20, 70, strike, 0.2, type, 1))))
            .collect(joining("\n", "type,strike,fwd,t,settle,mark\n", ""));
    Run.invert(write("q.csv", rows), "--unit price").assertRejected("--price mark");
  }

  @Test
  void theNotesOfACurveBearOnTheirOwnRows() throws IOException {
    Path curve =
        write(
            "curve.csv",
            Stream.of("15,4.2%,4.2%,4.2%", "16,0,0,0", "17,4.2%,0.42%,4.2%")
                .map(day -> day.split(",", -1))
                .map(
                    day ->
                        "2025-01-%1$s,2Y,%2$s\n2025-01-%1$s,5Y,%3$s\n2025-01-%1$s,10Y,%4$s\n"
                            .formatted((Object[]) day))
                .collect(joining("", "as_of,tenor,par_rate\n", "")));
    Path trades =
        write(
            "trades.csv",
            """
            date,expiry,tenor,side,strike,price
            2025-01-15,1Y,5Y,payer,0.042,0.017
            2025-01-15,1Y,30Y,payer,0.042,0.06
            2025-01-16,1Y,5Y,payer,0.042,0.017
            2025-01-17,1Y,5Y,payer,0.042,0.017
            """);
    Run run = Run.invert(trades, "--add notes --convention USD-SOFR --curve " + curve);
    assertThat(run.column("vol_notes")).containsExactly("", "curve_extrapolated", "zero_curve", "");
    assertThat(run.column("bp_vol_status")).endsWith("bad_curve");
    assertThat(run.err()).contains("at the tenor 5Y", "every rate of the curve is 0");
  }

  /** Each has a call at the money with 73 days to go. A tilde stands for a line's end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `  strike   fwd    t      price~      70    70  0.2  3.5682482~      70    70  0.2  3.5682482  ` |
          `Daily report~strike fwd t price~------ --- - -----~70     70  0.2 3.5682482~70 70 0.2 3.5682482` |
          strike fwd t price~70 70 0.2 3.5682482~70 70 0.2 3.5682482 |
          `{"time": "2025-03-03", "data": [{"strike": 70, "fwd": 70, "expiry": "2025-05-15", "price": 3.5682482}, {"strike": 70, "fwd": 70, "expiry": "2025-05-15", "price": 3.5682482}]}` |
          symbol,type,strike,t,price~CL,C,70,0.2,3.5682482~CL\u00a0,P,70,0.2,3.5682482 |
          Last Trade Date,date,strike,fwd,price~15/05/98,03/03/98,70,70,3.5682482~1998-05-15,03/03/98,70,70,3.5682482 | --date-format dd/MM/yy
          """)
  void ordinaryFilesGiveTheirVols(String text, String flags) throws IOException {
    Path file = write("q.txt", text.replace('~', '\n'));
    List<String> words = Run.words("--unit price " + (flags == null ? "" : flags));
    Path plan = write("plan.json", Run.on("inspect", file, words).out());
    assertThat(Run.invert(file, "--plan " + plan).numbers("normal_vol"))
        .containsExactly(new double[] {20, 20}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "strike  fwd  t    volume  price~70      70   0.2  5       3.57~75      70   0.2          1.62",
        "CL MAY25 CALL~strike  fwd  t  price~70  70  0.2  3.57~CL MAY25 PUT~strike  fwd  t  price~70  70  0.2  3.57"
      })
  void aReportThatSpacesCannotPartIsNamedAsSuch(String text) throws IOException {
    Run.invert(write("q.txt", text.replace('~', '\n')), "--unit price")
        .assertRejected("in sections", "fixed width");
  }

  @Test
  void anExpirysZoneBesideQuotesWithoutOneGetsAWarning() throws IOException {
    String quote = "date,expiry,strike,fwd,price\n2025-03-03 09:00%s,2025-03-04,70,70,0.4\n";
    String flags = "--unit price --add notes --expiry-time 13:30~America/Chicago";
    assertThat(Run.invert(write("bare.csv", quote.formatted("")), flags).column("vol_notes"))
        .containsOnly("expiry_time");
    assertThat(Run.invert(write("zoned.csv", quote.formatted("-06:00")), flags).column("vol_notes"))
        .containsOnly("");
  }

  private Path planOf(String rows) throws IOException {
    return write(
        "plan.json",
        Run.of("inspect", write("first.csv", HEADER + rows), "--unit", "price", "-o", "-").out());
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** Returns calls and puts within a standard deviation of the forward, with prices in ticks. */
  private static String smile(
      String date, String product, double fwd, double vol, double tick, int strikes) {
    double t =
        (LocalDate.of(2025, 5, 15).toEpochDay() - LocalDate.parse(date).toEpochDay()) / 365.0;
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < strikes; i++) {
      double strike = fwd + 0.4 * vol * (2.0 * i / (strikes - 1) - 1);
      for (OptionType type : List.of(OptionType.CALL, OptionType.PUT)) {
        float price =
            (float) (tick * Math.rint(Bachelier.price(vol, fwd, strike, t, type, 1) / tick));
        rows.append(
            "%s,%s,2025-05-15,%s,%s,%s,%s\n".formatted(date, product, type, strike, fwd, price));
      }
    }
    return rows.toString();
  }
}
