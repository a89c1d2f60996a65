package io.bpvol.cli.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Objects;

/** The terminal that shows standard output. */
final class Terminal {
  private Terminal() {}

  /** Returns COLUMNS if that is set, or else the terminal's width; no limit in a pipe or a file. */
  static int width() {
    String columns = Objects.requireNonNullElse(System.getenv("COLUMNS"), "");
    if (columns.isEmpty() && hasTerminal()) {
      columns = measured();
    }
    return columns.matches("[1-9]\\d{0,5}") ? Integer.parseInt(columns) : Integer.MAX_VALUE;
  }

  /** From Java 22 to 24 there is a console in a pipe too, and stty then finds no terminal. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasTerminal() {
    return System.console() != null;
  }

  /** Java cannot ask for the size. The child measures the standard output that it inherits. */
  private static String measured() {
    try {
      Process stty =
          new ProcessBuilder("sh", "-c", "stty size <&1 >&2")
              .redirectOutput(ProcessBuilder.Redirect.INHERIT)
              .start();
      return new String(stty.getErrorStream().readAllBytes(), UTF_8)
          .strip()
          .replaceFirst("^\\d+ ", "");
    } catch (IOException noShell) {
      return "";
    }
  }
}
