package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A row's cells, unquoted but not decoded.
 *
 * @param ends where each cell ends in {@code bytes}
 */
@SuppressWarnings("ArrayRecordComponent")
record RawRow(byte[] bytes, int[] ends, long line) {
  int size() {
    return ends.length;
  }

  /** How many cells from {@code first} on hold more than white space. */
  int filledFrom(int first) {
    int count = 0;
    for (int cell = first; cell < ends.length; cell++) {
      int at = start(cell);
      while (at < ends[cell] && bytes[at] >= 0 && bytes[at] <= ' ') {
        at++;
      }
      count += at < ends[cell] ? 1 : 0;
    }
    return count;
  }

  boolean isAscii() {
    int seen = 0;
    for (byte each : bytes) {
      seen |= each;
    }
    return seen >= 0;
  }

  String text(int cell, Charset charset) {
    return new String(bytes, start(cell), ends[cell] - start(cell), charset);
  }

  List<String> texts(Charset charset) {
    return IntStream.range(0, size()).mapToObj(cell -> text(cell, charset)).toList();
  }

  /** Null for an empty or absent cell. */
  @Nullable UTF8String value(int cell, Charset charset) {
    if (cell >= ends.length || ends[cell] == start(cell)) {
      return null;
    }
    return charset.equals(UTF_8)
        ? UTF8String.fromBytes(bytes, start(cell), ends[cell] - start(cell))
        : UTF8String.fromString(text(cell, charset));
  }

  private int start(int cell) {
    return cell == 0 ? 0 : ends[cell - 1];
  }
}
