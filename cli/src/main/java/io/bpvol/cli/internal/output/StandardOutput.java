package io.bpvol.cli.internal.output;

import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.io.output.ProxyOutputStream;

/** CSV on standard output. A reader that has seen enough, such as {@code head}, is no error. */
record StandardOutput(OutputStream out, OutputState state) implements Destination {
  @Override
  public void write(Result result) throws IOException {
    OutputStream watched =
        new ProxyOutputStream(out) {
          @Override
          protected void beforeWrite(int bytes) throws IOException {
            state.advance(() -> {}, "Standard output may lack some rows.");
          }
        };
    try {
      CsvWriter.write(result, watched);
      state.complete(() -> {}, "Standard output");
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
