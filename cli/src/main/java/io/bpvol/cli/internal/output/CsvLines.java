package io.bpvol.cli.internal.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Numbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DoubleType;

/** Turns rows of {@link Result#asText} into lines of UTF-8 CSV. One instance serves one task. */
final class CsvLines implements Serializable {
  private static final Pattern SIGNED_TICKS = Pattern.compile("[-+]\\d*'\\d+[AB]?");

  private final boolean[] isDouble;
  private byte[] line = new byte[256];
  private int length;

  CsvLines(Result result) {
    isDouble = new boolean[result.headers().size()];
    IntStream.range(0, isDouble.length)
        .forEach(i -> isDouble[i] = result.type(i) instanceof DoubleType);
  }

  /** The shortest digits that read back to the same bits, which JDK 17's own do not promise. */
  static String format(double value) {
    return NumberOutput.toString(value, true);
  }

  byte[] header(List<String> headers) {
    for (String header : headers) {
      appendText(header.getBytes(UTF_8));
      append((byte) ',');
    }
    return endLine();
  }

  byte[] of(InternalRow row) {
    for (int i = 0; i < isDouble.length; i++) {
      if (!row.isNullAt(i)) {
        if (isDouble[i]) {
          append(format(row.getDouble(i)).getBytes(ISO_8859_1));
        } else {
          appendText(row.getUTF8String(i).getBytes());
        }
      }
      append((byte) ',');
    }
    return endLine();
  }

  private byte[] endLine() {
    // A lone empty cell needs quotes, or readers take its line for a blank one.
    byte[] whole = length <= 1 ? new byte[] {'"', '"', 0} : Arrays.copyOf(line, length);
    whole[whole.length - 1] = '\n';
    length = 0;
    return whole;
  }

  private void appendText(byte[] text) {
    boolean needsQuotes = false;
    for (byte each : text) {
      needsQuotes |=
          each == ',' || each == '"' || each == '\n' || each == '\r' || each == ';' || each == '\t';
    }
    if (needsQuotes) {
      append((byte) '"');
    }
    if (text.length > 0
        && (text[0] < '0' || text[0] == '=' || text[0] == '@')
        && isFormula(new String(text, UTF_8))) {
      append((byte) '\'');
    }
    if (!needsQuotes) {
      append(text);
      return;
    }
    for (byte each : text) {
      append(each);
      if (each == '"') {
        append(each);
      }
    }
    append((byte) '"');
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

  private void append(byte[] bytes) {
    reserve(bytes.length);
    System.arraycopy(bytes, 0, line, length, bytes.length);
    length += bytes.length;
  }

  private void append(byte each) {
    reserve(1);
    line[length++] = each;
  }

  private void reserve(int more) {
    if (length + more > line.length) {
      line = Arrays.copyOf(line, 2 * (length + more));
    }
  }
}
