package io.bpvol.internal.tables;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The tables in the jar, which the scripts in {@code tools} write. */
public final class Tables {
  private Tables() {}

  public static double[] load(String name) {
    byte[] bytes = bytes(name);
    double[] table = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(table);
    return table;
  }

  public static byte[] bytes(String name) {
    return file(name + ".bin");
  }

  /** Returns the lines of a table that is kept by hand, without its comments. */
  public static List<String> lines(String name) {
    return new String(file(name + ".txt"), StandardCharsets.UTF_8)
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }

  private static byte[] file(String name) {
    try (InputStream in = Tables.class.getResourceAsStream(name)) {
      return Objects.requireNonNull(in, "The jar lacks the table " + name).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the table " + name, e);
    }
  }
}
