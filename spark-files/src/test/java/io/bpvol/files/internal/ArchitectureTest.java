package io.bpvol.files.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  /** Those with Spark in them, and the classes of cells that make Spark's columns. */
  private static final String SPARK =
      "(?s).*import (static )?(org\\.apache\\.spark|io\\.bpvol\\.spark|io\\.bpvol\\.files\\.internal\\.(query|table|formats|session|storage|pipeline|source|cells\\.\\w+Cells)).*";

  @ParameterizedTest
  @ValueSource(strings = {"plan", "sample", "infer", "checks", "options", "messages"})
  void decidingAndCheckingKnowNothingOfSpark(String name) throws IOException {
    try (Stream<Path> files =
        Files.list(
            Path.of(
                System.getProperty("project.root"),
                "spark-files/src/main/java/io/bpvol/files/internal",
                name))) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(
              file -> assertThat(Files.readString(file)).as("%s", file).doesNotMatch(SPARK));
    }
  }
}
