package io.bpvol.files.internal.cells;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/**
 * Reads, from bytes, what nearly every number is: a minus, digits, a decimal mark with more digits,
 * and an exponent, of which only the first digits must be there.
 */
final class PlainNumber {
  private static final int LONGEST = 1100;
  private static final int MOST_EXPONENT_DIGITS = 4;

  private PlainNumber() {}

  /** Where the first digits end, if the number is plain with either mark; else -1. */
  static int wholeEnd(byte[] text, int from, int to) {
    int start = from < to && text[from] == '-' ? from + 1 : from;
    int wholeEnd = skipDigits(text, start, to);
    if (wholeEnd == start || to - from > LONGEST) {
      return -1;
    }
    int end = wholeEnd;
    if (end < to && (text[end] == '.' || text[end] == ',')) {
      end = skipDigits(text, end + 1, to);
    }
    return end == to || isExponent(text, end, to) ? wholeEnd : -1;
  }

  /** The nearest double; NaN if the number is not plain with this mark. */
  static double parse(byte[] text, int from, int to, char mark) {
    int wholeEnd = wholeEnd(text, from, to);
    int found = wholeEnd < 0 || wholeEnd == to ? 0 : text[wholeEnd];
    if (wholeEnd < 0 || found == (mark == '.' ? ',' : '.')) {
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
        && to - digits <= MOST_EXPONENT_DIGITS
        && skipDigits(text, digits, to) == to;
  }
}
