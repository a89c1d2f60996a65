package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.American;
import io.bpvol.OptionType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** On the smile of {@link ChainsTest}: forward 70, vol 25 and 0.2 years. Prices are from mpmath. */
class QualityTest {
  private static final String SMILE = "#k,#c,0.2,70,c~#k,#p,0.2,70,p";
  private static final double AT_THE_MONEY = 4.460310290381928;

  @TempDir Path folder;

  @Test
  void additionsFollowTheUsualColumns() throws IOException {
    Run run =
        Run.invert(
            ChainsTest.write(folder, "k,price,t,f,cp", SMILE),
            "--unit price --tick 0.02 --add file,greeks,quality");
    assertThat(String.join(" ", run.rows().get(0)))
        .isEqualTo(
            "k price t f cp normal_vol bp_vol bp_vol_status normal_vol_low normal_vol_high vol_quality delta gamma vega theta file");
    assertThat(run.column("vol_quality")).containsOnly("good");
    assertThat(run.column("file")).containsOnly("q");
    // At the money the vol is linear in the price.
    assertThat(run.numbers("normal_vol_low")[4])
        .isCloseTo(25 * (1 - 0.01 / AT_THE_MONEY), within(1e-9));
    assertThat(run.numbers("normal_vol_high")[4])
        .isCloseTo(25 * (1 + 0.01 / AT_THE_MONEY), within(1e-9));
    assertThat(run.numbers("delta")[4]).isCloseTo(0.5, within(1e-12));
    assertThat(run.numbers("vega")[4]).isCloseTo(AT_THE_MONEY / 25, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          k,price,t,f,cp   | 105,0.01,0.2,70,c       | --tick 0.01  | ok           | thin
          k,price,t,f,cp   | 72,4.2,0.2,70,c         |              | ok           | outlier
          k,price,t,f,cp   | 72,9999999,0.2,70,c     |              | implausible  | ''
          k,price,t,f,cp   | 7200,3.5,0.2,70,c       |              | implausible  | ''
          k,price,t,f,cp   | 7200,3.5,0.2,70,c       | --max-vol 1e6 | ok          | outlier
          k,bid,ask,t,f,cp | 90,0,0.3,0.2,70,c       |              | ok           | thin
          k,bid,ask,t,f,cp | 90,0.05,0.3,0.2,70,c    |              | ok           | thin
          k,bid,ask,t,f,cp | 90,0.15,0.18,0.2,70,c   |              | ok           | good
          k,bid,ask,t,f,cp | 90,0.18,0.15,0.2,70,c   |              | crossed      | ''
          """)
  void oneMoreRowGetsItsStatusAndQuality(
      String header, String row, String flags, String status, String quality) throws IOException {
    Path file =
        ChainsTest.write(
            folder, header, header.contains("bid") ? SMILE.replaceAll("(#[cp])", "$1,$1") : SMILE);
    Files.writeString(file, Files.readString(file) + "\n" + row);
    String all = "--unit price " + Objects.toString(flags, "");
    Run run = Run.invert(file, all + " --add quality");
    assertThat(run.column("bp_vol_status")).endsWith(status);
    assertThat(run.column("vol_quality")).endsWith(quality).startsWith("good", "good");
    assertThat(run.column("normal_vol").get(10).isEmpty()).isEqualTo(quality.isEmpty());
    Run plain = Run.invert(file, all);
    assertThat(plain.column("normal_vol")).isEqualTo(run.column("normal_vol"));
    assertThat(plain.err().contains("pass --add quality")).isEqualTo(quality.equals("thin"));
  }

  @Test
  void aSmileThatDisagreesWithItsForwardKeepsItsVolsAndIsNamed() throws IOException {
    String rows =
        "#k,#c,0.2,70,c,A~#k,#p,0.2,70,p,A~#k,#c,0.2,70,c,B~#k,#p,0.2,70,p,B~#k,#c,0.2,70.5,c,C~#k,#p,0.2,70.5,p,C";
    Run run =
        Run.invert(
            ChainsTest.write(folder, "k,price,t,f,cp,ticker", rows), "--unit price --add quality");
    assertThat(run.okVols()).hasSize(30);
    assertThat(run.column("vol_quality").subList(0, 6))
        .containsExactly("good", "good", "good", "good", "outlier", "outlier");
    assertThat(run.err()).contains("In 1 smile, calls and puts disagree", "ticker = C", "--fwd");
  }

  @Test
  void anInconsistentSmileIsNamedWithItsFile() throws IOException {
    Path days = Files.createDirectory(folder.resolve("days"));
    for (int day = 1; day <= 3; day++) {
      String rows = "#k,#c,0.2,c,@~#k,#p,0.2,p,@" + (day == 2 ? "~#k,1#c,0.2,c,@" : "");
      Files.move(
          ChainsTest.write(folder, "k,price,t,cp,date", rows.replace("@", "2025-01-0" + day)),
          days.resolve("day" + day + ".csv"));
    }
    Run run = Run.invert(days, "--unit price");
    assertThat(run.okVols()).hasSize(20);
    assertThat(run.err())
        .contains("15 inconsistent_smile", "date = 2025-01-02, t = 0.2, in the file day2");
  }

  @Test
  void americanOptionsWithAForwardGetTheirDiscountFromParity() throws IOException {
    StringBuilder text = new StringBuilder("k,price,t,f,cp\n");
    for (int strike = 40; strike <= 100; strike += 5) {
      for (OptionType type : List.of(OptionType.CALL, OptionType.PUT)) {
        text.append(
            "%d,%s,1,70,%s\n"
                .formatted(strike, American.price(25, 70, strike, 1, type, 0.95), type));
      }
    }
    Path file = Files.writeString(folder.resolve("q.csv"), text);
    Run run = Run.invert(file, "--unit price --exercise american");
    assertThat(run.rows().get(0)).doesNotContain("implied_discount");
    assertThat(run.okVols())
        .hasSize(26)
        .allSatisfy(vol -> assertThat(vol).isCloseTo(25, within(1e-6)));
    assertThat(
            Run.invert(file, "--unit price --exercise american --add quality")
                .numbers("implied_discount")[0])
        .isCloseTo(0.95, within(1e-8));
  }

  /** At the money, the vol gives the time that was counted. */
  @ParameterizedTest
  @CsvSource({
    "2025-06-16T23:00:00-05:00, 2025-06-18,          '',                                48,   true",
    "2025-06-16 23:00:00-05:00, 18/06/2025,          --date-format dd/MM/yyyy,          48,   true",
    "16_06_2025 23:00-05:00,    2025-06-18,          --date-format dd_MM_yyyy~HH:mmXXX, 48,   true",
    "2025-06-16 10:00,          2025-06-18 00:00:00, '',                                48,   true",
    "2025-06-16 10:00,          2025-07-10,          '',                                576,  true",
    "2025-06-16 10:00,          2025-07-11,          '',                                600,  false",
    "2025-06-16 10:00,          2025-06-18 12:00,    --expiry-time 13:30,               50,   false",
    "2025-06-16T10:00:00-05:00, 2025-06-18,          --expiry-time 13:30,               51.5, false",
    "2025-06-16T15:00:00Z,      2025-06-18,          --expiry-time 13:30~America/Chicago, 51.5, false",
    "2025-06-16,                2025-06-18,          --expiry-time 13:30,               48,   false",
  })
  void aBareExpiryIsNoMidnight(
      String asOf, String expiry, String flags, double hours, boolean warns) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("q.csv"),
            "date,expiry,price,f,k\n%s,%s,1,70,70\n".formatted(asOf, expiry));
    Run run = Run.invert(file, "--unit price " + flags);
    assertThat(365 * 24 * 2 * Math.PI / Math.pow(run.numbers("normal_vol")[0], 2))
        .isCloseTo(hours, within(1e-9));
    assertThat(run.err().contains("Set --expiry-time")).isEqualTo(warns);
  }

  @Test
  void aPlanTakesEachFilesOwnNameAndTitle() throws IOException {
    Path plan = folder.resolve("plan.json");
    String text = "Closing prices of %s\nprice,f,k\n" + AT_THE_MONEY + ",70,70\n";
    Path first =
        Files.writeString(folder.resolve("2025-05-15.csv"), text.formatted("March 3 2025"));
    Path later =
        Files.writeString(folder.resolve("2025-06-15.csv"), text.formatted("3 April 2025"));
    Run.of("inspect", first, "--expiry", "file", "--unit", "price", "-o", plan);
    Run run = Run.invert(later, "--plan " + plan);
    assertThat(run.rows().get(0))
        .containsExactly("price", "f", "k", "normal_vol", "bp_vol", "bp_vol_status");
    assertThat(run.numbers("normal_vol")[0]).isCloseTo(25, within(1e-9));
  }

  @Test
  void noValueIsFilledDownFromOneFileIntoTheNext() throws IOException {
    Files.writeString(
        Files.createDirectory(folder.resolve("a")).resolve("q.csv"),
        "price,f,k,t\n1,70,70,1\n1,,70,\n");
    Files.writeString(
        Files.createDirectory(folder.resolve("b")).resolve("q.csv"), "price,f,k,t\n1,,70,1\n");
    assertThat(Run.invert(folder + "/*/q.csv", "--fill-down").column("bp_vol_status"))
        .containsExactly("ok", "ok", "missing");
  }

  @Test
  void aHeaderThatIsMergedOverItsUnitsMakesNoRow() throws IOException {
    Path file =
        Files.writeString(folder.resolve("q.csv"), "price,f,k,t\n(USD),(USD),k,t\n1,70,70,1\n");
    assertThat(Run.invert(file, "--unit price").column("bp_vol_status")).containsExactly("ok");
  }

  @Test
  void strikesInASymbolsOwnScaleAreRejected() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("q.csv"),
            "symbol,price,f,t\nLNEK5 C3000,0.35,3.2,0.2\nLNEK5 C3250,0.22,3.2,0.2\nLNEK5 C3500,0.13,3.2,0.2\n");
    Run.invert(file, "--unit price").assertRejected("1000 times the forward", "--strike");
  }

  @Test
  void aDateInTheTitleOfACurveIsNoColumn() throws IOException {
    Path curve =
        Files.writeString(
            folder.resolve("c.csv"),
            "SOFR as of 2025-03-03\nMat Dt,DF\n2025-03-03,1\n2035-03-03,0.7\n");
    Path file =
        Files.writeString(folder.resolve("q.csv"), "price,strike,expiry,tenor\n0.02,0.035,1Y,5Y\n");
    assertThat(Run.invert(file, "--convention USD-SOFR --curve " + curve).okVols()).hasSize(1);
  }

  @Test
  void mergedCellsNeedNoFlag() {
    assertThat(
            Run.invert(Run.ROOT.resolve("cli/src/test/resources/merged.xlsx"), "--unit price")
                .okVols())
        .hasSize(5)
        .allSatisfy(vol -> assertThat(vol).isCloseTo(25, within(1e-9)));
  }

  @ParameterizedTest
  @CsvSource({
    "--add vega, quality",
    "--tick fine, 0.01",
    "--expiry-time 25:00, 13:30",
    "--expiry-time 13:30~Mars/Base, America/Chicago"
  })
  void aBadValueIsRejectedWithAGoodOne(String flags, String example) throws IOException {
    Run.invert(ChainsTest.write(folder, "k,price,t,f,cp", SMILE), flags).assertRejected(example);
  }
}
