package io.bpvol.internal.conventions;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Exchange prices in points and ticks: {@code 29'2}, {@code 1-23}, {@code '635}, {@code 99-16+},
 * {@code 110-16 1/4}, {@code 109-07.25}. It reads bytes and allocates nothing.
 */
public final class Ticks {
  public static final int MAX_TICKS = 1024;

  private static final byte[] MINUS = "\u2212".getBytes(UTF_8);
  private static final byte[] APOSTROPHE = "\u2019".getBytes(UTF_8);

  /** A digit after the ticks is the first decimal of so many eighths of a tick: 2 is .25. */
  private static final double[] EIGHTHS_BY_DIGIT = {0, 1, 2, 3, Double.NaN, 4, 5, 6, 7, Double.NaN};

  /** One to seven eighths, as terminals print them. */
  private static final List<byte[]> EIGHTHS =
      Stream.of("⅛", "¼", "⅜", "½", "⅝", "¾", "⅞").map(sign -> sign.getBytes(UTF_8)).toList();

  private Ticks() {}

  public static boolean isDenominator(double denominator) {
    return denominator >= 2 && denominator <= MAX_TICKS && denominator == Math.rint(denominator);
  }

  public static double parse(String text, double denominator) {
    byte[] bytes = text.getBytes(UTF_8);
    return parse(bytes, 0, bytes.length, denominator);
  }

  /** NaN for text that is no price. A price without a tick mark is a decimal. */
  public static double parse(byte[] text, int from, int to, double denominator) {
    int start = Ascii.start(text, from, to);
    int end = withoutSide(text, start, Ascii.end(text, start, to));
    if (start == end || !isDenominator(denominator)) {
      return Double.NaN;
    }
    if (text[start] == '-' || startsWith(MINUS, text, start, end)) {
      return 0
          - size(text, start + (text[start] == '-' ? 1 : MINUS.length), end, (int) denominator);
    }
    return size(text, text[start] == '+' ? start + 1 : start, end, (int) denominator);
  }

  /** Where the price ends, before a letter for ask, bid or settlement. */
  private static int withoutSide(byte[] text, int from, int to) {
    int last = to > from && text[to - 1] >= 'A' ? text[to - 1] | 0x20 : 0;
    return last == 'a' || last == 'b' || last == 's' ? Ascii.end(text, from, to - 1) : to;
  }

  private static double size(byte[] text, int from, int to, int denominator) {
    int mark = from;
    long points = 0;
    while (mark < to && Ascii.isDigit(text[mark])) {
      points = 10 * points + (text[mark++] - '0');
    }
    if (mark == to || text[mark] == '.') {
      return Decimals.parse(text, from, to);
    }
    boolean isAscii = text[mark] == '\'' || (text[mark] == '-' && mark > from);
    if (!(isAscii || startsWith(APOSTROPHE, text, mark, to))
        || mark - from > Decimals.EXACT_DIGITS) {
      return Double.NaN;
    }
    double ticks = ticks(text, mark + (isAscii ? 1 : APOSTROPHE.length), to, denominator);
    return ticks < denominator ? points + ticks / denominator : Double.NaN;
  }

  private static double ticks(byte[] text, int from, int to, int denominator) {
    int width = denominator <= 10 ? 1 : denominator <= 100 ? 2 : denominator <= 1000 ? 3 : 4;
    int last = Math.min(to, from + width);
    int at = from;
    int whole = 0;
    while (at < last && Ascii.isDigit(text[at])) {
      whole = 10 * whole + (text[at++] - '0');
    }
    return at == from ? Double.NaN : at == to ? whole : whole + part(text, at, to);
  }

  /** What follows the whole ticks, as a part of one. */
  private static double part(byte[] text, int from, int to) {
    if (to - from == 1) {
      return text[from] == '+'
          ? 0.5
          : Ascii.isDigit(text[from]) ? EIGHTHS_BY_DIGIT[text[from] - '0'] / 8 : Double.NaN;
    }
    if (text[from] == '.') {
      return Decimals.parse(text, from, to);
    }
    int start = Ascii.start(text, from, to);
    for (int i = 0; i < EIGHTHS.size(); i++) {
      if (to - start == EIGHTHS.get(i).length && startsWith(EIGHTHS.get(i), text, start, to)) {
        return (i + 1) / 8.0;
      }
    }
    return start > from ? fraction(text, start, to) : Double.NaN;
  }

  private static double fraction(byte[] text, int from, int to) {
    int slash = Ascii.skipDigits(text, from, to);
    if (slash == to || text[slash] != '/' || Ascii.skipDigits(text, slash + 1, to) < to) {
      return Double.NaN;
    }
    double value = Decimals.parse(text, from, slash) / Decimals.parse(text, slash + 1, to);
    return value < 1 ? value : Double.NaN;
  }

  private static boolean startsWith(byte[] sign, byte[] text, int from, int to) {
    return text[from] == sign[0]
        && Arrays.equals(sign, 0, sign.length, text, from, Math.min(to, from + sign.length));
  }
}
