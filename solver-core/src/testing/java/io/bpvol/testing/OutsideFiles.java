package io.bpvol.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Test data that is not ours to distribute. It lies in a folder beside the checkout. */
public final class OutsideFiles {
  private OutsideFiles() {}

  /** Skips the calling test if the file is absent. */
  public static Path get(String name) {
    Path file = Path.of(System.getProperty("project.root")).resolveSibling("shared").resolve(name);
    assumeTrue(Files.exists(file), "Skipped: no " + file);
    return file;
  }
}
