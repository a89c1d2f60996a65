package io.bpvol.cli.internal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"out.csv", "out.parquet"})
  void aFileOfSeveralSplitsGivesOneFileInOrder(String name) throws IOException {
    int rows = 40_000;
    String note = "\"" + "a line, and a break\n".repeat(25) + "\"";
    String table =
        IntStream.range(0, rows)
            .mapToObj(i -> i + "," + note + "," + i + ",0,0,1\n")
            .collect(joining("", "id,note,price,fwd,strike,t\n", ""));
    Path out = folder.resolve(name);
    assertThat(
            Run.of("invert", Files.writeString(folder.resolve("in.csv"), table), "-o", out).err())
        .contains("39999 ok");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.csv", name);
    Run back =
        Run.sql(
            "SELECT id, length(note) n, normal_vol = normal_vol(price, 0, 0, 1) same FROM o",
            "-t",
            "o=" + out);
    assertThat(back.rows().subList(1, rows + 1))
        .isEqualTo(IntStream.range(0, rows).mapToObj(i -> List.of("" + i, "500", "true")).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void typedFilesKeepTheirTypesAndTheirOrder(String format) {
    Path data = folder.resolve("data");
    String rows =
        "SELECT id, 2.0 price, 100 fwd, 101F strike, DATE '2021-01-01' date, TIMESTAMP '2022-01-01' expiry, array(id) a, ceil(sqrt(id)) day FROM range(1, 10, 1, 1)";
    assertThat(
            Run.sql(
                    "CREATE TABLE t_%s USING %1$s LOCATION '%s' PARTITIONED BY (day) AS %s"
                        .formatted(format, data, rows))
                .code())
        .isZero();
    Run run = Run.invert(data, "--solver precise");
    assertThat(run.column("id")).containsExactly("1", "2", "3", "4", "5", "6", "7", "8", "9");
    assertThat(run.rows().get(9))
        .startsWith(
            "9",
            "2.0",
            "100",
            "101.0",
            "2021-01-01",
            "2022-01-01 00:00:00",
            "[9]",
            "3",
            "6.185917500089393");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.csv", "out.parquet"})
  void anExistingFileOutlivesRefusalsAndFailedTasks(String name) throws IOException {
    Path out = Files.writeString(folder.resolve(name), "precious");
    Run.of("sql", "SELECT 1", "-o", out).assertRejected("--overwrite");
    Run.of(
            "sql",
            "SELECT if(id < 9999, id, raise_error('late')) x FROM range(10000)",
            "-o",
            out,
            "--overwrite")
        .assertRejected("late");
    assertThat(out).hasContent("precious");
    assertThat(folder.toFile().list()).containsExactly(name);
    assertThat(Run.of("sql", "SELECT 1 x", "-o", out, "--overwrite").code()).isZero();
    assertThat(Run.sql("SELECT * FROM o", "-t", "o=" + out).out()).isEqualTo("x\n1\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.csv", "out.parquet", "out/", "out.csv/"})
  void anEmptyResultReplacesRowsOnlyIfThatIsAllowed(String name) {
    String out = folder + "/" + name;
    String empty = "SELECT 1 `a\nb` WHERE false";
    assertThat(Run.of("sql", "SELECT 1 x", "-o", out).code()).isZero();
    Run.of("sql", empty, "-o", out, "--overwrite").assertRejected("no rows", "--allow-empty");
    assertThat(Run.sql("FROM o", "-t", "o=" + out).out()).isEqualTo("x\n1\n");
    assertThat(Run.of("sql", empty, "-o", out, "--overwrite", "--allow-empty").code()).isZero();
    assertThat(Run.of("sql", empty, "-o", out, "--overwrite").code()).isZero();
  }

  @Test
  void anEmptyDownloadLeavesTheLastGoodOutput() throws IOException {
    Path example = Run.ROOT.resolve("examples/swaptions.csv");
    Path plan = folder.resolve("plan.json");
    assertThat(Run.of("inspect", example, "--discount", "annuity", "-o", plan).code()).isZero();
    Path file = Files.createFile(folder.resolve("empty.csv"));
    Path inbox = Files.createDirectory(folder.resolve("inbox"));
    for (List<?> job :
        List.of(
            List.of("invert", file, "vols.csv"),
            List.of("surface", inbox, "surface.csv"),
            List.of("report", file, "page.html"))) {
      Path out = Files.writeString(folder.resolve(job.get(2).toString()), "last\ngood\n");
      Run.of(job.get(0), job.get(1), "--plan", plan, "--strict", "-o", out, "--overwrite")
          .assertRejected("no rows", "--allow-empty");
      assertThat(out).hasContent("last\ngood\n");
    }
  }

  @Test
  void badDestinationsAndQueriesAreRejected() {
    Run.of("sql", "SELECT 1", "-o", folder.resolve("out.xlsx")).assertRejected("OUT.csv");
    Run.of("sql", "SELECT 1", "-o", folder.resolve("no/out.csv")).assertRejected("does not exist");
    Run.sql("SELECT nothing").assertRejected("nothing");
    Run.sql("SELECT 1", "-t", "q=" + folder.resolve("no.csv")).assertRejected("No such file");
  }

  @Test
  void withoutAnOutputTheFirstRowsAreShown() {
    assertThat(Run.of("sql", "SELECT bp_vol(0.0021, 0.031, 0.035, 0.5)").out())
        .contains("133.535393011343");
    Run run = Run.of("sql", "SELECT * FROM range(100)");
    assertThat(run.out().lines()).hasSize(41);
    assertThat(run.err()).contains("first 40 rows");
  }

  @Test
  void aClosedPipeIsNoErrorButAFullDiskIs() {
    assertThat(writeTo("Broken pipe")).isEqualTo(new Run(0, "", ""));
    writeTo("No space left on device").assertRejected("No space left");
  }

  private static Run writeTo(String failure) {
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int any) throws IOException {
            throw new IOException(failure);
          }
        };
    StringWriter err = new StringWriter();
    return new Run(
        Main.run(new Console(out, new PrintWriter(err)), "sql", "SELECT 1", "-o", "-"),
        "",
        err.toString());
  }
}
