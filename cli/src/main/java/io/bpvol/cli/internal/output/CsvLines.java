package io.bpvol.cli.internal.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Numbers;
import io.bpvol.spark.internal.kernels.TextBytes;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;

/** Writes rows of {@link Result#asText} to a stream, as lines of UTF-8 CSV. */
final class CsvLines {
  private static final Pattern SIGNED_TICKS = Pattern.compile("[-+]\\d*'\\d+[AB]?");
  private static final int BUFFER = 1 << 16;
  private static final int MAX_NUMBER_BYTES = 32;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final boolean[] NEEDS_QUOTES = new boolean[256];

  static {
    ",\"\n\r;\t".chars().forEach(each -> NEEDS_QUOTES[each] = true);
  }

  private final OutputStream out;
  private final boolean[] isDouble;
  private byte[] buffer = new byte[2 * BUFFER];
  private int length;

  CsvLines(StructType schema, OutputStream out) {
    this.out = out;
    isDouble = new boolean[schema.size()];
    for (int i = 0; i < isDouble.length; i++) {
      isDouble[i] = schema.fields()[i].dataType() instanceof DoubleType;
    }
  }

  void writeHeader(List<String> headers) throws IOException {
    int start = length;
    for (String header : headers) {
      appendText(UTF8String.fromString(header));
      buffer[length++] = ',';
    }
    endLine(start);
  }

  void write(InternalRow row) throws IOException {
    int start = length;
    for (int i = 0; i < isDouble.length; i++) {
      reserve(MAX_NUMBER_BYTES);
      if (!row.isNullAt(i)) {
        if (isDouble[i]) {
          appendNumber(row.getDouble(i));
        } else {
          appendText(row.getUTF8String(i));
        }
      }
      buffer[length++] = ',';
    }
    endLine(start);
  }

  void flush() throws IOException {
    out.write(buffer, 0, length);
    length = 0;
  }

  private void endLine(int start) throws IOException {
    // A lone empty cell needs quotes, or readers take its line for a blank one.
    if (length - start <= 1) {
      length = start + 3;
      Arrays.fill(buffer, start, length, (byte) '"');
    }
    buffer[length - 1] = '\n';
    if (length >= BUFFER) {
      flush();
    }
  }

  /** Jackson gives the shortest digits that read back as the number, which JDK 17 does not. */
  private void appendNumber(double value) {
    byte[] digits = NumberOutput.toString(value, true).getBytes(ISO_8859_1);
    System.arraycopy(digits, 0, buffer, length, digits.length);
    length += digits.length;
  }

  private void appendText(UTF8String cell) {
    byte[] text = TextBytes.array(cell);
    int from = TextBytes.start(cell);
    int to = from + cell.numBytes();
    // Every byte doubled; then two quotes, an apostrophe and the comma, or the rest of a word.
    reserve(2 * cell.numBytes() + Long.BYTES);
    if (from < to
        && text[from] != '='
        && text[from] != '@'
        && text[from] >= '0'
        && copyIfPlain(text, from, to)) {
      return;
    }
    boolean needsQuotes = false;
    for (int at = from; at < to; at++) {
      needsQuotes |= NEEDS_QUOTES[text[at] & 0xff];
    }
    if (needsQuotes) {
      buffer[length++] = '"';
    }
    if (from < to
        && (text[from] < '0' || text[from] == '=' || text[from] == '@')
        && !Numbers.isPlain(text, from, to)
        && isFormula(cell.toString())) {
      buffer[length++] = '\'';
    }
    if (!needsQuotes) {
      System.arraycopy(text, from, buffer, length, to - from);
      length += to - from;
      return;
    }
    for (int at = from; at < to; at++) {
      buffer[length++] = text[at];
      if (text[at] == '"') {
        buffer[length++] = '"';
      }
    }
    buffer[length++] = '"';
  }

  /**
   * Copies a cell eight bytes at a time, if it surely needs no quotes. Nearly all numbers and words
   * pass: each byte is above the comma and is no semicolon.
   */
  private boolean copyIfPlain(byte[] text, int from, int to) {
    if (to + Long.BYTES > text.length) {
      return false;
    }
    long doubts = 0;
    for (int at = from; at < to; at += Long.BYTES) {
      long word = (long) WORDS.get(text, at);
      WORDS.set(buffer, length + at - from, word);
      long other = word ^ ';' * ONES;
      long found = ((word - (',' + 1) * ONES) & ~word) | ((other - ONES) & ~other);
      doubts |= found & (HIGH_BITS >>> (Byte.SIZE * Math.max(0, at + Long.BYTES - to)));
    }
    length += doubts == 0 ? to - from : 0;
    return doubts == 0;
  }

  /** Whether a spreadsheet would run the cell. It does not run a signed number. */
  private static boolean isFormula(String cell) {
    String text = Cells.clean(cell);
    if (text.startsWith("-") || text.startsWith("+")) {
      return !Numbers.isNumber(text)
          && !Cells.isMissing(text)
          && !SIGNED_TICKS.matcher(text).matches();
    }
    return text.startsWith("=") || text.startsWith("@");
  }

  private void reserve(int more) {
    if (length + more > buffer.length) {
      buffer = Arrays.copyOf(buffer, length + more + BUFFER);
    }
  }
}
