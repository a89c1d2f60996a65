package io.bpvol.internal.conventions;

/** Steps that the readers of UTF-8 bytes share. */
final class Ascii {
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

  /** Where text begins, after white space. */
  static int start(byte[] text, int from, int to) {
    int at = from;
    while (at < to && isSpace(text[at])) {
      at++;
    }
    return at;
  }

  /** Where text ends, before white space. */
  static int end(byte[] text, int from, int to) {
    int at = to;
    while (at > from && isSpace(text[at - 1])) {
      at--;
    }
    return at;
  }

  private static boolean isSpace(byte each) {
    return each <= ' ' && (each == ' ' || (each >= '\t' && each <= '\r'));
  }
}
