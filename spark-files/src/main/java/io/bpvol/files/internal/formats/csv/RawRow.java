package io.bpvol.files.internal.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A row's cells, unquoted but not decoded. A scanner fills one again for each row. */
final class RawRow {
  byte[] bytes = new byte[0];

  /** Where each cell starts and ends in {@link #bytes}, in turn. */
  private int[] bounds = new int[32];

  private int size;
  private long line;

  /** False where the scanner has seen that it is not. */
  boolean mayBeBeyondAscii;

  void begin(long firstLine) {
    line = firstLine;
    size = 0;
  }

  void add(int start, int end) {
    if (2 * size == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * size);
    }
    bounds[2 * size] = start;
    bounds[2 * size + 1] = end;
    size++;
  }

  /** One that stays as it is. */
  RawRow copy() {
    RawRow copy = new RawRow();
    copy.begin(line);
    copy.bytes = Arrays.copyOfRange(bytes, start(0), end(size - 1));
    copy.mayBeBeyondAscii = mayBeBeyondAscii;
    for (int cell = 0; cell < size; cell++) {
      copy.add(start(cell) - start(0), end(cell) - start(0));
    }
    return copy;
  }

  long line() {
    return line;
  }

  int size() {
    return size;
  }

  int start(int cell) {
    return bounds[2 * cell];
  }

  int end(int cell) {
    return bounds[2 * cell + 1];
  }

  /** How many cells from {@code first} on hold more than white space. */
  int filledFrom(int first) {
    int count = 0;
    for (int cell = first; cell < size; cell++) {
      count += isFilled(cell) ? 1 : 0;
    }
    return count;
  }

  boolean isEmpty() {
    return !isFilled(0) && filledFrom(1) == 0;
  }

  /** From the first cell to the last, with whatever lies between them. */
  ByteBuffer all() {
    return ByteBuffer.wrap(bytes, start(0), end(size - 1) - start(0));
  }

  boolean isAscii() {
    int seen = 0;
    for (int at = start(0); mayBeBeyondAscii && at < end(size - 1); at++) {
      seen |= bytes[at];
    }
    return seen >= 0;
  }

  String text(int cell, Charset charset) {
    return new String(bytes, start(cell), end(cell) - start(cell), charset);
  }

  List<String> texts(Charset charset) {
    return IntStream.range(0, size).mapToObj(cell -> text(cell, charset)).toList();
  }

  /** Null for an empty or absent cell. It may share {@link #bytes}. */
  @Nullable UTF8String value(int cell, Charset charset) {
    if (cell >= size || end(cell) == start(cell)) {
      return null;
    }
    return !mayBeBeyondAscii || charset.equals(UTF_8)
        ? UTF8String.fromBytes(bytes, start(cell), end(cell) - start(cell))
        : UTF8String.fromString(text(cell, charset));
  }

  private boolean isFilled(int cell) {
    int at = start(cell);
    while (at < end(cell) && bytes[at] >= 0 && bytes[at] <= ' ') {
      at++;
    }
    return at < end(cell);
  }
}
