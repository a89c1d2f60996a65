package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class InvertTest {
  /**
   * The bp vol of a call at 0.0021 with forward 0.031, strike 0.035 and half a year, from mpmath.
   */
  private static final double BP_VOL = 133.5353930113433;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          premium,forward,K,T      | 0.21,3.1,3.5,0.5             | --unit percent
          premium,forward,K,T      | 21,3.1%,350,0.5              | --unit bp
          bid,ask,f,k,t            | 0.0020,0.22%,0.031,0.035,0.5 | --price (bid+ask)/2
          a.b,My `Fwd`,k,t         | 0.0021,0.031,0.035,0.5       | --price A.B --fwd my~`fwd`
          price,Put,k,t            | 0.0061,7,0.035,0.5           | --option-type put --fwd 0.031
          price,k,t                | 0.0021,-0.027,0.5            | --fwd -0.031
          price,f,k                | 0.0021,0.031,0.035           | --as-of 2020-04-21 --expiry 2020-10-20T12:00
          price,f,k,on             | 0.0021,0.031,0.035,21.4.2020 | --t year_fraction(`on`,'180D','ACT/360')
          price,f,k,t,discount     | 0.0042,0.031,0.035,0.5,200%  |
          price,f,strike,t         | 0.0061,0.031,0.035P,0.5      | --strike left(strike,5) --option-type right(strike,1)
          """)
  void takesColumnsAndExpressions(String header, String row, String flags) throws IOException {
    assertThat(invert(header + "\n" + row, flags == null ? "" : flags).numbers("bp_vol"))
        .containsExactly(new double[] {BP_VOL}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --price prize                              | no column 'prize'
          --price 1+                                 | neither a column nor a SQL expression
          --option-type cal                          | neither a column nor one of call
          --solver newton                            | Use one of: fast
          --t 1 --expiry 1Y                          | not both
          --expiry 1Y --as-of 01/02/2020             | --date-format
          --expiry 1Y --as-of 2020-13-01             | is not a date
          --expiry t --as-of 2020-01-01              | give it as --t
          --date-format dd/mm/yyyy                   | MM is the month
          --unit bips | --unit
          --rate 0.1 --discount 1 | not both
          --exercise bermudan | neither a column nor one of american
          --prise 1                                  | --price
          """)
  void rejectsFlagsThatCannotBeRight(String flags, String message) throws IOException {
    invert("price,fwd,strike,t\n1,2,2,1", flags).assertRejected(message);
  }

  @Test
  void everyRowComesBackWithItsStatus() throws IOException {
    String table =
        "id,price,fwd,strike,t,cp\nA,1,0,0,1,c\nB,CAB,0,0,1,c\nC,ask,0,0,1,c\nD,1,0,0,1,0\nE,1,000,0,0,1,c\nF,inf,0,0,1,c\nG,1,0,0,0,c\nDesk H,,,,,\n";
    Run run = invert(table, "");
    assertThat(run.column("bp_vol_status"))
        .containsExactly(
            "ok",
            "missing",
            "unreadable",
            "unknown_option_type",
            "unreadable",
            "not_finite",
            "expired",
            "missing");
    assertThat(run.column("normal_vol").subList(1, 8)).containsOnly("");
    assertThat(run.column("cp").get(4)).isEqualTo("1,c");
    assertThat(run.err())
        .contains("8 rows: 2 missing, 2 unreadable", "price: 'ask'", "line 6, has 7 cells");
    assertThat(invert(table, "--strict").code()).isEqualTo(1);
    assertThat(invert("price,fwd,strike,t\n0,0,1,1", "--strict").code()).isZero();
  }

  /** At the money and 5% interest, an American option is worth 0.38375887 standard deviations. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
x | 1 | --exercise american --rate 0.05 | 1
x | 5% | --exercise A --rate x | 1
Kind | AMER | --discount exp(-0.05) | 1
Style | A | --rate 5% | 1
Style | A | --rate 5% --exercise european | 1.0112606
Rating | A | --rate 5% | 1.0112606
Region | AMER | --rate 5% | 1.0112606
""")
  void takesExerciseAndRate(String name, String cell, String flags, double vol) throws IOException {
    assertThat(
            invert("price,f,k,t,%s\n0.38375887,0,0,1,%s".formatted(name, cell), flags)
                .numbers("normal_vol"))
        .containsExactly(new double[] {vol}, within(1e-7));
  }

  @Test
  void saysWhyAmericanOptionsWereInvertedAsEuropean() throws IOException {
    Run run = invert("price,f,k,t,how\n1,0,0,1,American\n1,0,0,1,EURO\n1,0,0,1,Bermudan", "");
    assertThat(run.column("bp_vol_status")).containsExactly("ok", "ok", "unknown_exercise");
    assertThat(run.err()).contains("exercise = how", "inverted as European", "--rate");
  }

  @Test
  void oneSlipDoesNotHideTheTypeColumn() throws IOException {
    assertThat(
            invert("price,fwd,strike,t,side\n1,0,2,1,P\n1,0,2,1,C\n1,0,2,1,x", "")
                .column("bp_vol_status"))
        .containsExactly("below_intrinsic", "ok", "unknown_option_type");
  }

  @Test
  void betweenCommasAPointIsDecimalAndAQuotedCommaGroups() throws IOException {
    assertThat(
            invert("price,fwd,strike,t\n100.000,\"4,200\",\"4,100\",1", "").column("bp_vol_status"))
        .containsExactly("at_intrinsic");
  }

  @Test
  void aHeaderIsOneShellWordInAHint() throws IOException {
    Run run =
        invert("price,fwd,strike,t,it's $(way)\n0.002,0.03,0.03,1,1\n0.002,0.03,0.03,1,-1\n", "");
    assertThat(run.err()).contains("--option-type 'it'\\''s $(way)'.");
  }

  @Test
  void nestedJsonComesBackAsJson() throws IOException {
    assertThat(invert("{\"price\":1,\"f\":0,\"k\":0,\"t\":1,\"x\":{\"a\":\"b\"}}", "").column("x"))
        .containsExactly("{\"a\":\"b\"}");
  }

  @Test
  void saysWhatItAssumed() throws IOException {
    Run run = invert("price,fwd,strike,t,side,Annuity\n1,99,99,1,1,2\n1,99,99,1,-1,2", "");
    assertThat(run.err())
        .contains(
            "price = price",
            "taken as calls",
            "--option-type 'side'",
            "--discount 'Annuity'",
            "--unit");
    assertThat(invert("price,fwd,strike,t,cp\n1,99,99,1,c", "--unit price").column("bp_vol"))
        .containsExactly("");
  }

  @Test
  void cellsComeBackAsTheyWereAndFormulasAsText() throws IOException {
    List<String> kept =
        List.of("007", " padded ", "-0.50", "-8'6", "+1", "-", "a\"b,\nc", "NULL", "#1");
    List<String> formulas = List.of("=1+1", "@SUM(A1)", "-1+2", "+cmd|x", "\t=A1");
    StringBuilder table = new StringBuilder("=note,price,fwd,strike,t,bp_vol\n");
    Stream.concat(kept.stream(), formulas.stream())
        .forEach(
            cell ->
                table.append('"').append(cell.replace("\"", "\"\"")).append("\",1.50,0,0,1,old\n"));
    Run run = invert(table.toString(), "");
    assertThat(run.rows().get(0))
        .containsExactly(
            "'=note",
            "price",
            "fwd",
            "strike",
            "t",
            "bp_vol",
            "normal_vol",
            "bp_vol_2",
            "bp_vol_status");
    assertThat(run.column("'=note"))
        .containsExactlyElementsOf(
            Stream.concat(kept.stream(), formulas.stream().map(cell -> "'" + cell)).toList());
    assertThat(run.column("price")).containsOnly("1.50");
  }

  @Test
  void theFlagsAreTheReleasedOnes() throws IOException {
    CommandLine commands =
        Main.commandLine(new Console(System.out, new PrintWriter(Writer.nullWriter())));
    List<String> flags =
        commands.getSubcommands().values().stream()
            .flatMap(
                command ->
                    command.getCommandSpec().options().stream()
                        .map(
                            option ->
                                command.getCommandName()
                                    + " "
                                    + String.join(" ", option.names())
                                    + (option.arity().max() > 0 ? " " + option.paramLabel() : "")))
            .sorted()
            .toList();
    assertThat(flags).isEqualTo(Files.readAllLines(Run.ROOT.resolve("api/flags.txt")));
  }

  private Run invert(String table, String flags) throws IOException {
    return Run.invert(Files.writeString(folder.resolve("q.csv"), table), flags);
  }
}
