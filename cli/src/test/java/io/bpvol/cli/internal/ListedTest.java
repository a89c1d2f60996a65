package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.bpvol.American;
import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expiries here are listed dates, and each smile is priced at one vol. */
class ListedTest {
  private static final LocalDate DAY = LocalDate.of(2025, 8, 1);
  private static final double RATE = 0.04;
  private static final String HEADER = "date,product,type,month,strike,settle\n";
  private static final String CURVE =
      "as_of,date,discount\n2025-08-01,2025-08-01,1\n2025-08-01,2027-08-01," + Math.exp(-2 * RATE);

  private static final String OIL = smile("LO", "MAY26", "2026-04-16", 65, 5, 100, 20, "american");

  @TempDir Path folder;

  @Test
  void eachProductHasItsOwnExpiryStyleDiscountAndFuture() throws IOException {
    String rows =
        "2025-08-01,CL,F,MAY26,,65\n2025-08-01,SR3,F,JUN26,0,96.5\n"
            + OIL
            + smile("LNE", "JUN26", "2026-05-26", 4, 0.25, 1000, 2, "european")
            + smile("B", "JUN26", "2026-04-27", 70, 5, 1, 25, "margined")
            + smile("SR3", "JUN26", "2026-06-12", 96.5, 0.0625, 100, 1, "american");
    Run run =
        invert(rows, "--discount-curve " + write("curve.csv", CURVE) + " --add contract --strict");
    double[] vols =
        IntStream.range(0, 40).mapToDouble(row -> new double[] {20, 2, 25, 1}[row / 10]).toArray();
    assertThat(run.okVols().stream().mapToDouble(vol -> vol).toArray())
        .containsExactly(vols, within(1e-7));
    assertThat(run.rows().get(0))
        .endsWith(
            "decimal_price",
            "decimal_strike",
            "implied_fwd",
            "implied_discount",
            "normal_vol",
            "bp_vol",
            "bp_vol_status",
            "contract_family",
            "contract_expiry",
            "contract_future");
    assertThat(run.rows().get(1)).endsWith("future", "", "", "CLK26");
    assertThat(run.rows().get(3)).endsWith("ok", "CL", "2026-04-16", "CLK26");
    assertThat(run.err()).contains("The future of 2 smiles has no single price");
  }

  @Test
  void pricesInTicksAreReadAndKeptAndEachOddRowSaysWhy() throws IOException {
    String rows =
        """
        2025-08-01,ZN,F,SEP25,,110'165
        2025-08-01,OZN,C,SEP25,1102,1'07
        2025-08-01,OZN,C,SEP25,1160,CAB
        2025-08-01,OZN,C,SEP25,1110,1'77
        2025-08-01,OZN,C,JUL25,1102,'20
        2025-08-01,XYZ,C,SEP25,1102,1'07
        2025-08-01,LO,C,SEP05,6500,2.5
        2025-08-01,LO,C,SEP25,6500,2.5
        """;
    Path out = folder.resolve("vols.parquet");
    Run run = Run.of("invert", write("q.csv", HEADER + rows), "--rate", "0", "-o", out);
    assertThat(run.err()).contains("'XYZ', 'LO SEP05'", "--contracts", "--futures");
    Run stored = Run.sql("SELECT * FROM v", "-t", "v=" + out);
    assertThat(stored.column("bp_vol_status"))
        .containsExactly(
            "future",
            "ok",
            "cabinet",
            "unreadable",
            "expired",
            "unknown_contract",
            "unknown_contract",
            "missing");
    assertThat(stored.column("settle")).startsWith("110'165", "1'07", "CAB", "1'77");
    assertThat(stored.okVols())
        .containsExactly(
            Bachelier.normalVol(
                1 + 7 / 64.0, 110 + 16.5 / 32, 110.25, 21 / 365.0, OptionType.CALL, 1));
  }

  @Test
  void aPlanTakesFuturesAndContractsFromTheirFiles() throws IOException {
    String calls =
        OIL.replaceAll(".*,P,.*\n", "")
            + smile("XY", "K6", "2026-04-01", 50, 5, 1, 9, "margined").replaceAll(".*,P,.*\n", "");
    Path futures =
        write(
            "f.csv",
            "Date;Symbol;Settle\n31.07.2025;CLK6;64,5\n01.08.2025;CLK6;65,0\n01.08.2025;XM6;50,0\n");
    Path contracts = write("c.csv", "symbol,expiry,future,margined\nXYK26,2026-04-01,XM26,yes\n");
    Path plan = folder.resolve("plan.json");
    Run inspected =
        Run.of(
            "inspect",
            write("q.csv", HEADER + calls),
            "--rate",
            RATE,
            "--futures",
            futures,
            "--contracts",
            contracts,
            "-o",
            plan);
    assertThat(inspected.code()).as(inspected.err()).isZero();
    assertThat(Files.readString(plan)).contains("\"origin\": \"contract\"", "CL=100,XY=1");
    assertThat(invert(calls, "--plan " + plan).numbers("normal_vol"))
        .containsExactly(new double[] {20, 20, 20, 20, 20, 9, 9, 9, 9, 9}, within(1e-7));

    // The plan has not seen corn, so strikes that its exchange would not write give no vol.
    String corn = smile("OZC", "DEC25", "2025-11-21", 420, 10, 1, 90, "american");
    assertThat(invert(calls + corn, "--plan " + plan).err())
        .contains("10 implausible", "--strike-scale");
  }

  @Test
  void aFileWithItsOwnDatesIsReadAsItIsUnlessTheRulesAreAskedFor() throws IOException {
    Path file =
        write(
            "q.csv",
            "date,symbol,type,expiry,strike,settle\n"
                + smile("B", "2026-04-27", "2026-04-27", 70, 5, 1, 25, "margined"));
    Run plain = Run.invert(file, "--unit price --rate 0.04");
    assertThat(plain.err()).contains("pass --listed");
    assertThat(plain.rows().get(0)).hasSize(10);
    assertThat(plain.okVols()).allMatch(vol -> vol > 25.4);
    assertThat(Run.invert(file, "--listed --rate 0.04").numbers("normal_vol"))
        .hasSize(10)
        .containsOnly(new double[] {25}, within(1e-7));
  }

  @Test
  void aSurfaceTakesTheMonthlyAndACubeIsOfOneFuture() throws IOException {
    Path file =
        write(
            "q.csv",
            HEADER
                + "2025-08-01,SR3,F,JUN26,,96.5\n"
                + smile("LO3", "AUG25", "2025-08-15", 64, 1, 100, 30, "american")
                + smile("LO", "SEP25", "2025-08-15", 65, 1, 100, 22, "american")
                + smile("LO4", "AUG25", "2025-08-22", 64, 1, 100, 30, "american")
                + smile("SR3", "JUN26", "2026-06-12", 96.5, 0.25, 100, 1, "american"));
    Run surface = Run.of("surface", file, "--rate", RATE, "--maturities", "listed", "-o", "-");
    assertThat(surface.column("family")).containsExactly("CL", "CL", "SR3");
    assertThat(surface.numbers("atm")).containsExactly(new double[] {22, 30, 1}, within(1e-4));
    Path cubes = folder.resolve("cubes.parquet");
    assertThat(Run.of("cube", file, "--rate", RATE, "-o", cubes).code()).isZero();
    assertThat(
            Run.sql("SELECT future, size(cube.smiles) AS smiles FROM c", "-t", "c=" + cubes).rows())
        .containsExactly(
            List.of("future", "smiles"),
            List.of("CLU25", "1"),
            List.of("CLV25", "2"),
            List.of("SR3M26", "1"));
  }

  @Test
  void aDiscountCurveNeedsNoContract() throws IOException {
    double price = Bachelier.price(20, 70, 72, 1, OptionType.CALL, Math.exp(-RATE));
    Path file =
        write(
            "q.csv",
            "date,t,fwd,strike,price\n2025-08-01,1,70,72,%1$s\n2025-08-04,1,70,72,%1$s\n"
                .formatted(price));
    Run run = Run.invert(file, "--unit price --discount-curve " + write("curve.csv", CURVE));
    assertThat(run.column("bp_vol_status")).containsExactly("ok", "no_curve");
    assertThat(run.okVols().get(0)).isCloseTo(20, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "symbol,last_day / XYK26,2026-04-01 | line 1",
        "symbol,expiry / XYK26,2026-04-01 / XY,2026-05-01 | line 3 ('XY')",
        "symbol,expiry / XYK26,01/04/2026 | line 2 ('XYK26')",
        "symbol,expiry,exercise / XYK26,2026-04-01,asian | american or european",
        "symbol,expiry / XYK26,2026-04-01 / XY MAY26,2026-04-02 | listed above"
      })
  void aMalformedListOfContractsNamesItsLine(String lines, String message) throws IOException {
    invert(OIL, "--contracts " + write("c.csv", lines.replace(" / ", "\n")))
        .assertRejected("c.csv", message);
  }

  @Test
  void cmesReportGivesCornAndCattle() {
    Path report = Run.ROOT.resolve("../shared/market/cme_ag_settlements_20110112_sample.csv");
    assumeTrue(Files.exists(report), "The market files are absent.");
    Run run =
        Run.of(
            "surface",
            report,
            "--no-header",
            "--as-of",
            "2011-01-12",
            "--product",
            "split(_c1, ' ')[0]",
            "--month",
            "200000 + 100 * _c5 + _c3",
            "--option-type",
            "_c2",
            "--strike",
            "_c6",
            "--price",
            "_c11",
            "--rate",
            "0.002",
            "--maturities",
            "3M",
            "-o",
            "-");
    assertThat(run.column("family")).containsExactly("LE", "ZC");
    assertThat(run.err()).contains("120 unknown_contract", "16 cabinet").doesNotContain("disagree");
  }

  /** Returns calls and puts at five strikes, which are written times a scale and cut off. */
  private static String smile(
      String product,
      String month,
      String expiry,
      double fwd,
      double step,
      int scale,
      double vol,
      String style) {
    double t = ChronoUnit.DAYS.between(DAY, LocalDate.parse(expiry)) / 365.0;
    double discount = style.equals("margined") ? 1 : Math.exp(-RATE * t);
    StringBuilder rows = new StringBuilder();
    for (int i = -2; i <= 2; i++) {
      double strike = fwd + i * step;
      for (OptionType type : List.of(OptionType.CALL, OptionType.PUT)) {
        double price =
            style.equals("american")
                ? American.price(vol, fwd, strike, t, type, discount)
                : Bachelier.price(vol, fwd, strike, t, type, discount);
        rows.append(
            "%s,%s,%s,%s,%d,%s\n"
                .formatted(
                    DAY, product, type.name().charAt(0), month, (long) (strike * scale), price));
      }
    }
    return rows.toString();
  }

  private Run invert(String rows, String flags) throws IOException {
    return Run.invert(write("q.csv", HEADER + rows), flags);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
