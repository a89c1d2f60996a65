package io.bpvol.cli.internal.output;

import io.bpvol.cli.internal.Console;
import io.bpvol.files.internal.session.Engine;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where a result goes. */
public interface Destination {
  void write(Result result, Engine engine) throws IOException;

  /** What {@code -o} names. A file that could not be written is refused here, before the work. */
  static Destination of(@Nullable String output, boolean overwrite, Console console)
      throws IOException {
    if (output == null) {
      return new Preview(console);
    }
    return output.equals("-")
        ? new StandardOutput(console.out())
        : OutputFile.of(output, overwrite);
  }
}
