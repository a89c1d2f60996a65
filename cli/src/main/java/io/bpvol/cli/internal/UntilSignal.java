package io.bpvol.cli.internal;

import io.bpvol.files.internal.storage.Scratch;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/**
 * The libraries' standard error. Tasks run on while the JVM shuts down, and some libraries print
 * the stack traces of what that breaks. Only {@code --verbose} shows those.
 */
final class UntilSignal extends FilterOutputStream {
  UntilSignal(OutputStream err) {
    super(err);
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (!Scratch.isEnding() || "info".equals(System.getProperty(Main.LOG_LEVEL))) {
      out.write(bytes, offset, length);
    }
  }
}
