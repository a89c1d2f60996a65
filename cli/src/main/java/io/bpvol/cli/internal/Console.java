package io.bpvol.cli.internal;

import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Dialect;
import java.io.OutputStream;
import java.io.PrintWriter;

/** Data goes to {@code out}; everything else to {@code err}. */
public record Console(OutputStream out, PrintWriter err) {
  public void note(Diagnostic diagnostic) {
    note(Dialect.COMMAND.describe(diagnostic));
  }

  public void note(String line) {
    err.println(line.replaceAll("[\\p{Cc}&&[^\n]]", "?"));
    err.flush();
  }
}
