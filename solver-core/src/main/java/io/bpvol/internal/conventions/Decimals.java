package io.bpvol.internal.conventions;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.stream.DoubleStream;

/** Reads digits with or without a decimal point, from bytes, as the nearest double. */
public final class Decimals {
  /** So many digits, and any such power of ten, are exact doubles: their quotient rounds once. */
  public static final int EXACT_DIGITS = 15;

  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, x -> 10 * x).limit(EXACT_DIGITS + 1).toArray();

  private Decimals() {}

  /** {@code digits / 10^decimals}, both within {@link #EXACT_DIGITS}. */
  public static double scaled(long digits, int decimals) {
    return digits / POWERS_OF_TEN[decimals];
  }

  /** NaN for anything else, such as a sign or an exponent. */
  public static double parse(byte[] text, int from, int to) {
    long value = 0;
    int point = to;
    for (int at = from; at < to; at++) {
      if (Ascii.isDigit(text[at])) {
        value = 10 * value + (text[at] - '0');
      } else if (text[at] == '.' && point == to) {
        point = at;
      } else {
        return Double.NaN;
      }
    }
    int digits = to - from - (point < to ? 1 : 0);
    if (digits > EXACT_DIGITS) {
      return Double.parseDouble(new String(text, from, to - from, UTF_8));
    }
    return digits == 0 ? Double.NaN : scaled(value, digits - (point - from));
  }
}
