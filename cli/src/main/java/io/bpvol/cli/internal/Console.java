package io.bpvol.cli.internal;

import java.io.OutputStream;
import java.io.PrintWriter;

/** Data goes to {@code out}; everything else to {@code err}. */
public record Console(OutputStream out, PrintWriter err) {
  private static final int LONGEST_QUOTE = 60;

  public void note(String line) {
    err.println(line.replaceAll("[\\p{Cc}&&[^\n]]", "?"));
    err.flush();
  }

  /** A file's text, fit to stand in a message. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }
}
