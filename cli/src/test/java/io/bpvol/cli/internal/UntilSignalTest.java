package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class UntilSignalTest {
  /** The command, beside a library that prints before the JVM's end and during it. */
  public static void main(String[] args) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.err.println("during")));
    Main.setUp();
    System.err.println("before");
  }

  @Test
  void librariesAreHeardUntilTheJvmEnds() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process command =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), getClass().getName())
            .start();
    assertThat(new String(command.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("before")
        .doesNotContain("during");
  }
}
