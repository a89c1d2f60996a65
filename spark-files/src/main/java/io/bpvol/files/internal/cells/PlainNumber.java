package io.bpvol.files.internal.cells;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.bpvol.internal.conventions.Decimals;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Reads, from bytes, what nearly every number is: a minus, digits, a decimal separator with more
 * digits, and an exponent, of which only the first digits must be there.
 */
final class PlainNumber {
  private static final int MAX_LENGTH = 1100;
  private static final int MAX_EXPONENT_DIGITS = 4;

  private static final long ONES = 0x0101010101010101L;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private PlainNumber() {}

  /** Where the first digits end, if the number is plain with either separator; else -1. */
  static int wholeEnd(byte[] text, int from, int to) {
    int start = from < to && text[from] == '-' ? from + 1 : from;
    int wholeEnd = skipDigits(text, start, to);
    if (wholeEnd == start || to - from > MAX_LENGTH) {
      return -1;
    }
    int end = wholeEnd;
    if (end < to && (text[end] == '.' || text[end] == ',')) {
      end = skipDigits(text, end + 1, to);
    }
    return end == to || isExponent(text, end, to) ? wholeEnd : -1;
  }

  /**
   * The nearest double; NaN if the number is not plain with this separator. A short number without
   * a sign may lack its first digits, since exchanges write .0025.
   */
  static double parse(byte[] text, int from, int to, char separator) {
    double quick =
        to - from <= Decimals.EXACT_DIGITS ? parseShort(text, from, to, separator) : Double.NaN;
    return Double.isNaN(quick) ? parseAny(text, from, to, separator) : quick;
  }

  /** The digits and the power of ten are exact doubles, so one division rounds correctly. */
  private static double parseShort(byte[] text, int from, int to, char separator) {
    long digits = 0;
    int separatorAt = -1;
    for (int at = from; at < to; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else if (text[at] == separator && separatorAt < 0 && to - from > 1) {
        separatorAt = at;
      } else {
        return Double.NaN;
      }
    }
    return from == to
        ? Double.NaN
        : Decimals.scaled(digits, separatorAt < 0 ? 0 : to - separatorAt - 1);
  }

  private static double parseAny(byte[] text, int from, int to, char separator) {
    int wholeEnd = wholeEnd(text, from, to);
    int found = wholeEnd < 0 || wholeEnd == to ? 0 : text[wholeEnd];
    if (wholeEnd < 0 || found == (separator == '.' ? ',' : '.')) {
      return Double.NaN;
    }
    if (found != ',') {
      return JavaDoubleParser.parseDouble(text, from, to - from);
    }
    byte[] withPoint = Arrays.copyOfRange(text, from, to);
    withPoint[wholeEnd - from] = '.';
    return JavaDoubleParser.parseDouble(withPoint);
  }

  static int skipDigits(byte[] text, int from, int to) {
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      long word = (long) WORDS.get(text, at);
      // A byte's high bit is set if it is above 9 or below 0.
      if ((((word + 0x46 * ONES) | (word - '0' * ONES)) & (ONES << 7)) != 0) {
        break;
      }
    }
    while (at < to && text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return at;
  }

  private static boolean isExponent(byte[] text, int from, int to) {
    int digits =
        from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
    return (text[from] | 0x20) == 'e'
        && digits < to
        && to - digits <= MAX_EXPONENT_DIGITS
        && skipDigits(text, digits, to) == to;
  }
}
