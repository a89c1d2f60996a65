package io.bpvol.cli.internal;

import java.io.OutputStream;
import java.io.PrintWriter;

/** Data goes to {@code out}; everything else to {@code err}. */
public record Console(OutputStream out, PrintWriter err) {
  public void note(String line) {
    err.println(line.replaceAll("[\\p{Cc}&&[^\n]]", "?"));
    err.flush();
  }
}
