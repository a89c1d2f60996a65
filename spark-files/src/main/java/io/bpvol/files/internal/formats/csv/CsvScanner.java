package io.bpvol.files.internal.formats.csv;

import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.storage.FileError;
import io.bpvol.files.internal.storage.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Cuts bytes into rows and cells, by RFC 4180 with any separator and any line end.
 *
 * <p>Spark's CSV reader cannot split a file whose cells hold line breaks, and an open quote
 * swallows the rest of the file without a word. This one knows each row's byte offset and line.
 */
final class CsvScanner {
  private static final int END = -1;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private final InputStream in;
  private final String fileName;
  private final int separator;
  private final boolean dropsLeadingSpaces;

  /** False only where each single space separates two cells. */
  private final boolean hasPadding;

  private final byte[] buffer = new byte[1 << 16];
  private int position;
  private int filled;
  private long bufferOffset;
  private long line;
  private long rowLine;
  private byte[] bytes = new byte[256];
  private int length;
  private final RawRow row = new RawRow();

  /** Every word that {@link #find} has read in this row, or-ed together. */
  private long seen;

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
    hasPadding = separator != ' ' || dropsLeadingSpaces;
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

  /** The row is good until the next call of this method or of {@link #hasRow}. */
  RawRow nextRow() throws IOException {
    row.begin(line);
    if (!cutInPlace()) {
      row.begin(line);
      copyRow();
    }
    line++;
    return row;
  }

  /**
   * The quick way, for nearly every row: it lies whole in the buffer, and no cell holds a quote or
   * a line break. For any other this returns false, and has moved nothing.
   */
  private boolean cutInPlace() {
    seen = 0;
    int at = position;
    while (row.size() < Limits.COLUMNS) {
      int text = at;
      while (text < filled && buffer[text] == ' ' && hasPadding) {
        text++;
      }
      boolean isQuoted = text < filled && buffer[text] == '"';
      int start = isQuoted ? text + 1 : dropsLeadingSpaces ? text : at;
      int end = find(isQuoted ? '"' : separator, start);
      if (end < 0 || (isQuoted && buffer[end] != '"')) {
        return false;
      }
      row.add(start, end);
      at = isQuoted ? end + 1 : end;
      byte after = buffer[at++];
      if (after == '\n' || after == '\r') {
        position = after == '\r' && buffer[at] == '\n' ? at + 1 : at;
        row.bytes = buffer;
        row.mayBeBeyondAscii = (seen & HIGH_BITS) != 0;
        return true;
      }
      if (after != separator) {
        return false;
      }
    }
    return false;
  }

  /** The first {@code wanted} or line end, eight bytes at a time; -1 near the buffer's end. */
  private int find(int wanted, int from) {
    // Two more bytes must be there, for a quote and a CRLF.
    for (int at = from; at + Long.BYTES + 2 <= filled; at += Long.BYTES) {
      long word = (long) WORDS.get(buffer, at);
      seen |= word;
      long hits =
          zeros(word ^ (wanted * ONES)) | zeros(word ^ ('\n' * ONES)) | zeros(word ^ ('\r' * ONES));
      if (hits != 0) {
        return at + (Long.numberOfTrailingZeros(hits) >>> 3);
      }
    }
    return -1;
  }

  /** Marks the lowest zero byte, and perhaps some above it. */
  private static long zeros(long word) {
    return (word - ONES) & ~word & HIGH_BITS;
  }

  private void copyRow() throws IOException {
    rowLine = line;
    length = 0;
    int cells = 0;
    int after;
    do {
      int start = length;
      after = readCell();
      // Excel pads rows with separators out to its last column when that was ever formatted.
      if (++cells <= Limits.COLUMNS) {
        row.add(start, length);
      } else if (start < length || cells > Limits.ROW_BYTES) {
        throw new UserError(
            "%s, line %d, has more than %d columns. Check --separator, or split the file.",
            fileName, rowLine, Limits.COLUMNS);
      }
    } while (after == separator);
    if (after == '\r' && peek() == '\n') {
      position++;
    }
    row.bytes = bytes;
    row.mayBeBeyondAscii = true;
  }

  /** Returns what ended the cell. */
  private int readCell() throws IOException {
    int start = length;
    while (peek() == ' ' && hasPadding) {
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
    return FileError.damaged(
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
