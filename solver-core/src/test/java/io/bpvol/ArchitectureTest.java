package io.bpvol;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final Path SOURCES =
      Path.of(System.getProperty("project.root"), "solver-core/src/main/java");
  private static final Pattern IMPORT =
      Pattern.compile("import (?:static )?(io\\.bpvol[a-z.]*\\.[A-Z]\\w*)");

  @Test
  void noClassImportsItselfThroughOthers() throws IOException {
    try (Stream<Path> files = Files.walk(SOURCES)) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(reach(file, new HashSet<>())).doesNotContain(file));
    }
  }

  private static Set<Path> reach(Path file, Set<Path> seen) throws IOException {
    for (MatchResult name : IMPORT.matcher(Files.readString(file)).results().toList()) {
      Path imported = SOURCES.resolve(name.group(1).replace('.', '/') + ".java");
      if (seen.add(imported)) {
        reach(imported, seen);
      }
    }
    return seen;
  }
}
