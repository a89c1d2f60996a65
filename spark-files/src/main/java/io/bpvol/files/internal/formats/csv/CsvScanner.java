package io.bpvol.files.internal.formats.csv;

import io.bpvol.files.internal.formats.Limits;
import io.bpvol.files.internal.messages.UserError;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Cuts bytes into rows and cells, by RFC 4180 with any separator and any line end.
 *
 * <p>Spark's CSV reader cannot split a file whose cells hold line breaks, and an open quote
 * swallows the rest of the file without a word. This one knows each row's byte offset and line.
 */
final class CsvScanner {
  private static final int END = -1;

  private final InputStream in;
  private final String fileName;
  private final int separator;
  private final boolean dropsLeadingSpaces;
  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int filled;
  private long bufferOffset;
  private long line;
  private long rowLine;
  private byte[] bytes = new byte[256];
  private int length;
  private int[] ends = new int[16];
  private int cells;

  /** The stream stands at {@code offset}, where the line numbered {@code line} begins. */
  CsvScanner(
      InputStream in,
      String fileName,
      char separator,
      boolean dropsLeadingSpaces,
      long offset,
      long line) {
    this.in = in;
    this.fileName = fileName;
    this.separator = separator;
    this.dropsLeadingSpaces = dropsLeadingSpaces;
    this.bufferOffset = offset;
    this.line = line;
  }

  /** Where the next row begins. */
  long offset() {
    return bufferOffset + position;
  }

  long line() {
    return line;
  }

  /** Whether there is another row. */
  boolean hasRow() throws IOException {
    return peek() != END;
  }

  RawRow nextRow() throws IOException {
    rowLine = line;
    length = 0;
    cells = 0;
    int after;
    do {
      after = readCell();
      if (cells == ends.length) {
        ends = Arrays.copyOf(ends, 2 * cells);
      }
      ends[cells++] = length;
      // Excel pads rows with separators out to its last column when that was ever formatted.
      if (cells > Limits.COLUMNS && (ends[cells - 2] < length || cells > Limits.ROW_BYTES)) {
        throw new UserError(
            "%s, line %d, has more than %d columns. Check --separator, or split the file.",
            fileName, rowLine, Limits.COLUMNS);
      }
    } while (after == separator);
    if (after == '\r' && peek() == '\n') {
      position++;
    }
    line++;
    return new RawRow(
        Arrays.copyOf(bytes, length),
        Arrays.copyOf(ends, Math.min(cells, Limits.COLUMNS)),
        rowLine);
  }

  /** Returns what ended the cell. */
  private int readCell() throws IOException {
    int start = length;
    while (peek() == ' ' && separator != ' ') {
      append(buffer[position++], false);
    }
    if (dropsLeadingSpaces || peek() == '"') {
      length = start;
    }
    if (peek() == '"') {
      position++;
      readQuoted();
    }
    while (peek() != END) {
      int end = position;
      while (end < filled
          && buffer[end] != separator
          && buffer[end] != '\n'
          && buffer[end] != '\r') {
        end++;
      }
      reserve(end - position, false);
      System.arraycopy(buffer, position, bytes, length, end - position);
      length += end - position;
      position = end;
      if (end < filled) {
        return buffer[position++];
      }
    }
    return END;
  }

  private void readQuoted() throws IOException {
    long opened = line;
    for (int next = peek(); next != END; next = peek()) {
      position++;
      if (next == '"') {
        int after = peek();
        if (after != '"') {
          // Text right after the quote, on a later line: that quote opens another cell.
          if (line > opened
              && after != separator
              && after != '\n'
              && after != '\r'
              && after != ' '
              && after != END) {
            throw neverClosed(opened);
          }
          return;
        }
        position++;
      } else if (next == '\n' || (next == '\r' && peek() != '\n')) {
        line++;
      }
      append((byte) next, true);
    }
    throw neverClosed(opened);
  }

  private UserError neverClosed(long opened) {
    return new UserError(
        "%s, line %d, opens a quote (\") that is never closed. Close it, or write a quote in a cell as \"\".",
        fileName, opened);
  }

  private void append(byte next, boolean inQuotes) {
    reserve(1, inQuotes);
    bytes[length++] = next;
  }

  private void reserve(int more, boolean inQuotes) {
    if (length + more <= bytes.length) {
      return;
    }
    if (length + more > Limits.ROW_BYTES) {
      throw inQuotes && line > rowLine
          ? neverClosed(rowLine)
          : new UserError(
              "%s, line %d, is longer than the limit of %d MiB. Is it a table?",
              fileName, rowLine, Limits.ROW_BYTES >> 20);
    }
    bytes = Arrays.copyOf(bytes, Math.min(2 * (length + more), Limits.ROW_BYTES));
  }

  private int peek() throws IOException {
    if (position == filled) {
      bufferOffset += filled;
      position = 0;
      filled = in.readNBytes(buffer, 0, buffer.length);
    }
    return position < filled ? buffer[position] & 0xff : END;
  }
}
