package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Another program removes or cuts short a part of the draft while the last task runs. */
public class VanishedDraftTest {
  @TempDir Path folder;

  /** The query calls this. It harms the first part, which an earlier task has finished. */
  public static String harm(String folder, String how) throws IOException, InterruptedException {
    Optional<Path> part = finishedPart(folder);
    for (int tries = 0; part.isEmpty() && tries < 1000; tries++) {
      Thread.sleep(20);
      part = finishedPart(folder);
    }
    if (how.equals("delete")) {
      Files.delete(part.orElseThrow());
    } else {
      Files.writeString(part.orElseThrow(), "x\n");
    }
    return "";
  }

  private static Optional<Path> finishedPart(String folder) throws IOException {
    try (Stream<Path> all = Files.walk(Path.of(folder))) {
      return all.filter(file -> file.toString().matches(".*/task_[^/]*/part-00000[^/]*")).findAny();
    } catch (UncheckedIOException movedMeanwhile) {
      return Optional.empty();
    }
  }

  @ParameterizedTest
  @CsvSource({"parquet, delete, 4 parts", "csv, delete, 4 parts", "csv, cut, bytes"})
  void theEarlierOutputStays(String format, String how, String evidence) {
    String out = folder + "/out/";
    assertThat(Run.of("sql", "SELECT 1 x", "-o", out).code()).isZero();
    String query =
        "SELECT id, if(id = 399, reflect('%s', 'harm', '%s', '%s'), '') y FROM range(0, 400, 1, 4)"
            .formatted(getClass().getName(), folder, how);
    Run.of("sql", query, "-o", out, "--format", format, "--overwrite")
        .assertRejected("not whole", evidence);
    assertThat(Run.sql("FROM q", "-t", "q=" + out).out()).isEqualTo("x\n1\n");
    assertThat(folder.toFile().list()).containsExactly("out");
  }
}
