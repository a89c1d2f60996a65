package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The forms of chains, on a smile at forward 70, vol 25 and 73 days. Its prices are from mpmath.
 */
class ChainsTest {
  private static final double[] STRIKES = {60, 65, 70, 75, 80};
  private static final double[] CALLS = {
    11.134368551568562, 7.399053531741963, 4.460310290381928, 2.399053531741963, 1.1343685515685622
  };

  @TempDir Path folder;

  /** In a row, #k, #c and #p stand for the strike, the call and the put; a ~ parts rows. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      [DTE], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK] | 73, #c, #c, #k, #p, #p | | 10
      Puts,,Calls~mid,K,mid | #p,#k,#c | --t 0.2 | 10
      Last,K,Last.1 | #c,#k,#p | --t 0.2 --fwd 70 --option-type put | 5
      call_bid,call_ask,K,put_bid,put_ask | #c,#c,#k,#p,#p | --t 0.2 --option-type put | 5
      date,symbol,close | 2025-03-03,XY250515C000#k000,#c~2025-03-03,XY250515P000#k000,#p | | 10
      timestamp,instrument,mark | 1740988800000,XY-15MAY25-#k-C,#c~1740988800000,XY-15MAY25-#k-P,#p | | 10
      strike,settle,t | #kC,#cS,0.2~#kP,#pB,0.2 | | 10
      k,price,t,f,is_put | #k,#c,0.2,70,FALSE | | 5
      k,price,t,f,cp | #k,#c,0.2,70,2~#k,#p,0.2,70,1 | | 10
      k,price,t,cp,x | #k,#c,0.2,c,A~#k,#p,0.2,p,A~1#k,#c,0.2,c,B~1#k,#p,0.2,p,B | | 20
      k,price,t,cp,x | #k,#c,0.2,c,7~#k,#p,0.2,p,7~1#k,#c,0.2,c,8~1#k,#p,0.2,p,8 | --group-by x | 20
      k,price,t,cp,date | #k,#c,0.2,c,2025-01-02 10:#k~#k,#p,0.2,p,2025-01-02 11:#k | | 10
      k,a,b,t,cp | #k,#c,#c,0.2,c~#k,#p,#p,0.2,p | --bid a --ask b --fwd parity --discount parity | 10
      """)
  void givesItsVol(String header, String row, String flags, int rows) throws IOException {
    Run run = invert(header, row, flags);
    assertThat(run.okVols())
        .as(run.err())
        .hasSize(rows)
        .allSatisfy(vol -> assertThat(vol).isCloseTo(25, within(1e-9)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      k,price,t,cp,x | #k,#c,0.2,c,7~#k,#p,0.2,p,7~1#k,#c,0.2,c,8~1#k,#p,0.2,p,8 | --group-by x
      k,price,t,cp,x | #k,#c,0.2,c,7~#k,#p,0.2,p,7~#k,1#c,0.2,c,8~#k,1#p,0.2,p,8 | --group-by x
      k,price,t,f | #k,#c,0.2,70~#k,#p,0.2,70 | --option-type COLUMN
      k,price,t,f,cp | #k,#c,0.2,70,PE~#k,#p,0.2,70,CE | --option-type 'if(cp = '\\''CE'\\'', '\\''put'\\'', '\\''call'\\'')'
      """)
  void stopsAndEndsWithASuggestion(String header, String row, String suggestion)
      throws IOException {
    Run run = invert(header, row, "");
    run.assertRejected("bpvol invert");
    assertThat(run.err().strip()).endsWith("q.csv -o - --unit price " + suggestion);
  }

  @Test
  void eachRowBecomesTwoAndTheAddedColumnsComeInOrder() throws IOException {
    List<List<String>> rows =
        invert("id,call_bid,call_ask,strike,put_bid,put_ask", "x#k,0,#c,#k,0,#p", "--t 0.2").rows();
    assertThat(rows.get(0))
        .containsExactly(
            "id",
            "bid",
            "ask",
            "strike",
            "option_type",
            "implied_fwd",
            "implied_discount",
            "normal_vol_bid",
            "normal_vol_ask",
            "normal_vol",
            "bp_vol",
            "bp_vol_status");
    assertThat(rows.get(1)).startsWith("x60", "0", "11.134368551568562", "60", "call");
    assertThat(rows.get(2)).startsWith("x60", "0", "1.1343685515685622", "60", "put");
  }

  @Test
  void anUnknownTypeShowsItsValue() throws IOException {
    assertThat(invert("k,price,t,f,cp", "#k,#c,0.2,70,Kauf", "").err())
        .contains("Unknown option types: 'Kauf'", "--option-type");
  }

  /** All the calls come before the puts, so the first rows hold no pair. */
  @Test
  void aLongTableInSeveralFilesKeepsItsOrderAndFindsItsSmiles() {
    String query =
        "SELECT id, id % 3000 DIV 10 AS contract, if(id < 3000, 0, 1) AS cp, 0.2D AS t, 65 + contract + id % 10 AS strike, bachelier_price(25, 70 + contract, strike, t, 1 - 2 * cp, 0.9) AS price FROM range(0, 6000, 1, 5)";
    assertThat(Run.of("sql", query, "-o", folder + "/parts/").code()).isZero();
    Run run = Run.invert(folder + "/parts", "--unit price");
    assertThat(run.numbers("id")).isEqualTo(IntStream.range(0, 6000).asDoubleStream().toArray());
    assertThat(run.okVols())
        .hasSize(6000)
        .allSatisfy(vol -> assertThat(vol).isCloseTo(25, within(1e-9)));
  }

  private Run invert(String header, String row, String flags) throws IOException {
    return Run.invert(
        write(folder, header, row), "--unit price " + Objects.requireNonNullElse(flags, ""));
  }

  static Path write(Path folder, String header, String row) throws IOException {
    StringBuilder text = new StringBuilder(header);
    for (int i = 0; i < STRIKES.length; i++) {
      text.append('~')
          .append(
              row.replace(":#k", ":0" + i)
                  .replace("#k", String.valueOf((int) STRIKES[i]))
                  .replace("#c", String.valueOf(CALLS[i]))
                  .replace("#p", String.valueOf(CALLS[STRIKES.length - 1 - i])));
    }
    return Files.writeString(folder.resolve("q.csv"), text.toString().replace('~', '\n'));
  }
}
