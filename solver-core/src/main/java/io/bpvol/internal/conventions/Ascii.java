package io.bpvol.internal.conventions;

/** Steps that the readers of UTF-8 bytes share. */
public final class Ascii {
  /** The bytes of any white space beyond ASCII. */
  private static final int WIDE = 3;

  private Ascii() {}

  static boolean isDigit(byte each) {
    return each >= '0' && each <= '9';
  }

  static int skipDigits(byte[] text, int from, int to) {
    int at = from;
    while (at < to && isDigit(text[at])) {
      at++;
    }
    return at;
  }

  /** Up to 18 digits as a number. */
  static long value(byte[] digits, int from, int to) {
    long value = 0;
    for (int at = from; at < to; at++) {
      value = 10 * value + (digits[at] - '0');
    }
    return value;
  }

  /** Where text begins, after what {@link String#strip} drops. */
  public static int start(byte[] text, int from, int to) {
    int at = from;
    while (at < to && text[at] <= ' ' && (isSpace(text[at]) || isWideSpace(text, at, to))) {
      at += text[at] < 0 ? WIDE : 1;
    }
    return at;
  }

  /** Where text ends, before white space. */
  public static int end(byte[] text, int from, int to) {
    int at = to;
    while (at > from
        && text[at - 1] <= ' '
        && (isSpace(text[at - 1]) || (at - WIDE >= from && isWideSpace(text, at - WIDE, at)))) {
      at -= text[at - 1] < 0 ? WIDE : 1;
    }
    return at;
  }

  private static boolean isSpace(byte each) {
    return each <= ' ' && (each == ' ' || (each >= '\t' && each <= '\r') || each >= 0x1c);
  }

  private static boolean isWideSpace(byte[] text, int at, int to) {
    return to - at >= WIDE
        && (text[at] & 0xf0) == 0xe0
        && Character.isWhitespace(
            (text[at] & 0xf) << 12 | (text[at + 1] & 0x3f) << 6 | (text[at + 2] & 0x3f));
  }
}
