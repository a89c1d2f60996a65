package io.bpvol.files.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final Path SOURCES =
      Path.of(
          System.getProperty("project.root"), "spark-files/src/main/java/io/bpvol/files/internal");
  private static final Pattern IMPORT =
      Pattern.compile("import (?:static )?io\\.bpvol\\.files\\.internal\\.([a-z.]+)\\.[A-Z]");

  /** Those with Spark in them, and the classes of cells that make Spark's columns. */
  private static final String SPARK =
      "(?s).*import (static )?(org\\.apache\\.spark|io\\.bpvol\\.spark|io\\.bpvol\\.files\\.internal\\.(query|table|input|columns|formats|session|storage|pipeline|source|cells\\.\\w+Cells)).*";

  @ParameterizedTest
  @ValueSource(strings = {"plan", "sample", "infer", "checks", "options", "messages", "settings"})
  void decidingAndCheckingKnowNothingOfSpark(String name) throws IOException {
    try (Stream<Path> files = Files.list(SOURCES.resolve(name))) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(
              file -> assertThat(Files.readString(file)).as("%s", file).doesNotMatch(SPARK));
    }
  }

  @Test
  void noPackageImportsItselfThroughOthers() throws IOException {
    Map<String, Set<String>> imports = new TreeMap<>();
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String own = SOURCES.relativize(file.getParent()).toString().replace('/', '.');
        IMPORT
            .matcher(Files.readString(file))
            .results()
            .map(name -> name.group(1))
            .filter(name -> !name.equals(own))
            .forEach(imports.computeIfAbsent(own, key -> new TreeSet<>())::add);
      }
    }
    assertThat(imports.get("pipeline")).contains("infer");
    imports
        .keySet()
        .forEach(
            name ->
                assertThat(reach(name, imports, new TreeSet<>())).as(name).doesNotContain(name));
  }

  private static Set<String> reach(
      String from, Map<String, Set<String>> imports, Set<String> seen) {
    imports.getOrDefault(from, Set.of()).stream()
        .filter(seen::add)
        .forEachOrdered(next -> reach(next, imports, seen));
    return seen;
  }
}
