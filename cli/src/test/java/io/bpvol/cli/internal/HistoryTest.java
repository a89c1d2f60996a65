package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs of many files or rows, whose first rows mislead. The market's vol is 20. */
class HistoryTest {
  /** At the money, a price is the vol over the root of 2 pi. */
  private static final double PRICE = 20 / Math.sqrt(2 * Math.PI);

  private static final String LIVE = "%s,%s,9,70,70,1\n".formatted(PRICE - 0.1, PRICE + 0.1);
  private static final String CLOSED = "0,0,9,70,70,1\n";
  private static final String HEADER = "bid,ask,last,f,k,t\n";

  @TempDir Path folder;

  @Test
  void theFirstRowsOfEachFileDoNotDecide() throws IOException {
    for (int file = 0; file < 200; file++) {
      write(file + ".csv", HEADER + CLOSED.repeat(6) + LIVE.repeat(34));
    }
    assertTwenty(Run.invert(folder, "--unit price"), 200 * 34);
  }

  @ParameterizedTest
  @CsvSource({"true, csv", "false, csv", "true, parquet", "false, parquet"})
  void theOrderOfTheRowsDoesNotDecide(boolean opensLate, String format) throws IOException {
    String rows =
        opensLate
            ? CLOSED.repeat(2100) + LIVE.repeat(2100)
            : LIVE.repeat(2100) + CLOSED.repeat(2100);
    Path file = folder.resolve("saved." + format);
    Run.of("sql", "SELECT * FROM q", "-t", "q=" + write("q.csv", HEADER + rows), "-o", file);
    assertTwenty(Run.invert(file, "--unit price"), 2100);
  }

  @Test
  void aFileWithAnotherNameForThePriceIsNamed() throws IOException {
    for (int file = 0; file < 31; file++) {
      write(
          "day" + file + ".csv",
          (file == 7 ? "price" : "settle") + ",f,k,t\n" + PRICE + ",70,70,1\n");
    }
    Run run = Run.invert(folder, "--unit price");
    assertTwenty(run, 30);
    assertThat(run.err())
        .contains("day7.csv. Those rows", "pass --price 'coalesce(settle, price)'");
    assertTwenty(Run.invert(folder, "--unit price --price coalesce(settle,price)"), 31);
  }

  @Test
  void anInputThatIsReplacedGetsANote() throws IOException {
    Path file = write("in.csv", HEADER + LIVE);
    assertThat(Run.of("invert", file, "-o", file, "--overwrite").err())
        .contains("The input is replaced");
    assertThat(
            Run.of("sql", "-t", "q=" + file, "-o", file, "--overwrite", "SELECT count(*) FROM q")
                .err())
        .contains("The input is replaced");
    assertThat(Run.of("sql", "-t", "q=" + file, "-o", folder.resolve("out.csv"), "SELECT 1").err())
        .isEmpty();
  }

  @Test
  void whenNoRowHasAVolTheCommonestReasonIsGiven() throws IOException {
    Run run =
        Run.invert(
            write("q.csv", "price,f,k,t\n1,70,70,-2\n1,70,70,-1\n,70,70,1\n"), "--unit price");
    assertThat(run.err()).contains("No row has a vol. The commonest reason is expired", "t = -2.0");
  }

  @Test
  void rowsWithoutAPairAreMentionedOnlyIfThereAreSome() throws IOException {
    String smile = "k,price,t,cp\n70,5,1,c\n70,5,1,p\n";
    assertThat(Run.invert(write("q.csv", smile), "").err()).contains("parity for 1 smile.\n");
    assertThat(Run.invert(write("q.csv", smile + "70,5,2,c\n"), "").err())
        .contains("for 1 smile. 1 row had no call-put pair");
  }

  @Test
  void rowsKeepTheirOrderWhereTheFirstColumnIsASmileKey() throws IOException {
    String rows = "B,70,5,c,1,1\nA,70,5,p,1,2\nB,70,5,p,1,3\nA,70,5,c,1,4\n";
    assertThat(
            Run.invert(write("q.csv", "symbol,k,price,cp,t,id\n" + rows), "--unit price")
                .numbers("id"))
        .containsExactly(1, 2, 3, 4);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static void assertTwenty(Run run, int rows) {
    assertThat(run.okVols())
        .as(run.err())
        .hasSize(rows)
        .allSatisfy(vol -> assertThat(vol).isCloseTo(20, within(1e-9)));
  }
}
