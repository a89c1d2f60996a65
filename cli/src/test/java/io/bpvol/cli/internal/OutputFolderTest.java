package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
  private static final Path EXAMPLE = Run.ROOT.resolve("examples/swaptions.csv");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void aFolderHoldsWhatAFileWould(String format) {
    assertThat(Run.of("invert", EXAMPLE, "-o", folder + "/a/b/", "--format", format).err())
        .contains("84 rows");
    assertThat(folder.resolve("a/b/_SUCCESS")).exists();
    assertThat(folder.resolve("a").toFile().list()).containsExactly("b");
    assertThat(Run.sql("SELECT bp_vol FROM q", "-t", "q=" + folder + "/a/b").column("bp_vol"))
        .filteredOn(vol -> !vol.isEmpty())
        .isEqualTo(
            Run.invert(EXAMPLE, "").column("bp_vol").stream()
                .filter(vol -> !vol.isEmpty())
                .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void partitionsKeepTheOrderOfTheirRows(String format) {
    String query = "SELECT 9999 - id AS n, id % 3 AS Key FROM range(0, 10000, 1, 2)";
    Run run =
        Run.of("sql", query, "-o", folder + "/out", "--partition-by", "key", "--format", format);
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(Run.sql("SELECT n FROM q", "-t", "q=" + folder + "/out/Key=1").numbers("n"))
        .containsExactly(
            IntStream.range(0, 10000)
                .filter(id -> id % 3 == 1)
                .mapToDouble(id -> 9999 - id)
                .toArray());
  }

  @Test
  void onlyAnEarlierOutputIsOverwritten() throws IOException {
    String out = folder + "/out/";
    assertThat(Run.of("sql", "SELECT 1 x", "-o", out).code()).isZero();
    Run.of("sql", "SELECT 2 x", "-o", out).assertRejected("--overwrite");
    Run.of("sql", "SELECT raise_error('late') IS NULL x", "-o", out, "--overwrite")
        .assertRejected("late");
    assertThat(Run.sql("FROM q", "-t", "q=" + out).out()).isEqualTo("x\n1\n");
    assertThat(Run.of("sql", "SELECT 3 x", "-o", out, "--overwrite").code()).isZero();
    assertThat(Run.sql("FROM q", "-t", "q=" + out).out()).isEqualTo("x\n3\n");
    assertThat(folder.toFile().list()).containsExactly("out");

    Path notes = Files.writeString(Path.of(out, "notes.txt"), "precious");
    Run.of("sql", "SELECT 4 x", "-o", out, "--overwrite").assertRejected("notes.txt");
    assertThat(notes).hasContent("precious");
    Run.spark().range(1).write().parquet(folder + "/theirs");
    Run.of("sql", "SELECT 4 x", "-o", folder + "/theirs/", "--overwrite")
        .assertRejected("did not write");
  }

  @Test
  void theInputIsNeverOverwritten() throws IOException {
    String out = folder + "/out/";
    assertThat(Run.of("invert", EXAMPLE, "-o", out).code()).isZero();
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of(out));
    for (Object input : List.of(out, link, out + "*.parquet")) {
      Run.of("invert", input, "-o", out, "--overwrite").assertRejected("holds the input");
    }
    Run.of("sql", "FROM q", "-t", "q=" + out, "-o", link + "/", "--overwrite")
        .assertRejected("holds the input");
    Run.of("sql", "FROM parquet.`" + out + "`", "-o", out, "--overwrite")
        .assertRejected("holds the input");

    Path first = Files.copy(EXAMPLE, folder.resolve("a.csv"));
    Files.copy(EXAMPLE, folder.resolve("b.csv"));
    Run.of("invert", folder + "/*.csv", "-o", first, "--overwrite")
        .assertRejected("one of the inputs");
    assertThat(first).hasSameBinaryContentAs(EXAMPLE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "INSERT OVERWRITE DIRECTORY '%s' USING csv SELECT * FROM q",
        "INSERT OVERWRITE DIRECTORY '%1$s' USING csv SELECT * FROM csv.`%1$s`"
      })
  void aStatementNeverOverwritesItsInput(String statement) throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    Path file = Files.copy(EXAMPLE, in.resolve("a.csv"));
    Run.sql(statement.formatted(in), "-t", "q=" + in).assertRejected("Cannot overwrite");
    assertThat(file).hasSameBinaryContentAs(EXAMPLE);
  }

  @Test
  void aPathThatTheQueryNamesIsAnInput() throws IOException {
    String out = folder + "/out/";
    assertThat(Run.of("sql", "SELECT 1 x", "-o", out).code()).isZero();
    Run.of("sql", "SELECT (SELECT count(*) FROM parquet.`" + out + "`) n", "-o", out, "--overwrite")
        .assertRejected("holds the input");
    Path file = Files.copy(EXAMPLE, folder.resolve("a.csv"));
    Run.of("sql", "SELECT count(*) FROM csv.`" + file + "`", "-o", file, "--overwrite")
        .assertRejected("one of the inputs");
    assertThat(file).hasSameBinaryContentAs(EXAMPLE);
  }

  @Test
  void thePlanIsAnInputAndTheOnlyFileMayStillBeReplaced() throws IOException {
    Path plan = folder.resolve("plan.json");
    assertThat(Run.of("inspect", EXAMPLE, "-o", plan).code()).isZero();
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), plan);
    for (String command : List.of("invert", "surface")) {
      Run.of(command, EXAMPLE, "--plan", plan, "-o", link, "--overwrite")
          .assertRejected("one of the inputs");
    }
    Path only = folder.resolve("only.parquet");
    assertThat(Run.of("sql", "FROM q", "-t", "q=" + EXAMPLE, "-o", only).code()).isZero();
    assertThat(Run.of("sql", "FROM q", "-t", "q=" + only, "-o", only, "--overwrite").code())
        .isZero();
    assertThat(Run.of("invert", only, "--plan", plan, "-o", only, "--overwrite").err())
        .contains("is the input too", "84 rows");
  }

  @Test
  void aUriIsWrittenAndReadThroughItsFileSystem() {
    Run.spark().sparkContext().hadoopConfiguration().set("fs.store.impl", Store.class.getName());
    String out = "store://" + folder + "/out";
    for (String format : List.of("parquet", "csv")) {
      Run run =
          Run.of(
              "invert",
              EXAMPLE,
              "-o",
              out,
              "--format",
              format,
              "--partition-by",
              "currency",
              "--overwrite");
      assertThat(run.code()).as(run.err()).isZero();
      assertThat(
              Run.sql("SELECT count(bp_vol) n FROM q WHERE currency > ''", "-t", "q=" + out)
                  .column("n"))
          .containsExactly("81");
    }
    assertThat(folder.toFile().list()).containsExactly("out");
    Run.of("invert", out, "-o", out, "--overwrite").assertRejected("holds the input");
    Run.of("sql", "SELECT 1", "-o", "nowhere:/out").assertRejected("no file system", "--jars");
  }

  @Test
  void flagsThatCannotHoldAreRejected() {
    String out = folder + "/out/";
    Run.of("sql", "SELECT 1 x, 2 y", "-o", out, "--partition-by", "z")
        .assertRejected("no column 'z'");
    Run.of("sql", "SELECT 1 x", "-o", out, "--partition-by", "x").assertRejected("every column");
    Run.of("sql", "SELECT 1", "--format", "csv").assertRejected("-o FOLDER/");
    Run.of("sql", "SELECT 1", "-o", folder + "/a.csv", "--format", "parquet")
        .assertRejected("does not fit");
    Run.sql("SELECT 1", "--conf", "key").assertRejected("KEY=VALUE");
    Run.sql("SELECT 1", "--conf", "spark.jars.packages=a:b:1").assertRejected("--jars");
    Run.sql("SELECT 1", "--jars", folder + "/no.jar").assertRejected("no.jar");
    Run.of("sql", "SELECT 1", "-o", out, "--format", "delta")
        .assertRejected("delta-spark", "SPARK_HOME");
    Run.of("sql", "SELECT 1", "-o", "a.b", "--format", "iceberg")
        .assertRejected("iceberg-spark-runtime");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anOutputThatWasCutOffIsNotReadButIsReplaced() throws IOException {
    String out = folder + "/out/";
    assertThat(Run.of("sql", "SELECT 1 x", "-o", out).code()).isZero();
    Files.delete(Path.of(out, "_SUCCESS"));
    assertThat(Run.sql("FROM q", "-t", "q=" + out).out()).isEqualTo("x\n1\n");
    Files.move(Path.of(out, "_BPVOL"), Path.of(out, "_BPVOL_PENDING"));
    Run.sql("FROM q", "-t", "q=" + out + "*.parquet")
        .assertRejected("is incomplete", "--overwrite");
    assertThat(Run.of("sql", "SELECT 2 x", "-o", out, "--overwrite").code()).isZero();
    assertThat(Run.sql("FROM q", "-t", "q=" + out).out()).isEqualTo("x\n2\n");
  }

  /** The local disk under another scheme. */
  public static final class Store extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("store:///");
    }

    @Override
    public FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
      FileStatus local = super.getFileStatus(path);
      return new FileStatus(
          local.getLen(),
          local.isDirectory(),
          1,
          local.getBlockSize(),
          local.getModificationTime(),
          makeQualified(path));
    }
  }
}
