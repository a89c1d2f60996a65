package io.bpvol.cli.internal.output;

import java.io.IOException;
import java.io.OutputStream;

/** CSV on standard output. A reader that has seen enough, such as {@code head}, is no error. */
record StandardOutput(OutputStream out) implements Destination {
  @Override
  public void write(Result result) throws IOException {
    try {
      CsvWriter.write(result, out);
    } catch (IOException e) {
      ignoreBrokenPipe(e);
    }
  }

  static void ignoreBrokenPipe(IOException error) throws IOException {
    if (!String.valueOf(error.getMessage()).contains("Broken pipe")) {
      throw error;
    }
  }
}
