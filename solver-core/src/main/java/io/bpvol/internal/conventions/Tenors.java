package io.bpvol.internal.conventions;

import static io.bpvol.internal.conventions.Timestamps.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.stream.IntStream;

/**
 * Tenors such as {@code 3M}, {@code 1Y6M}, {@code 2 yr}, {@code 0.5Y} and {@code ON}. One is held
 * as a long below every {@link Timestamps timestamp}, so that an expiry can be either.
 */
public final class Tenors {
  /** The tenor of no time. */
  public static final long ZERO = NONE + 1;

  private static final int DAY_BITS = 20;
  private static final long MONTH = 1L << DAY_BITS;
  private static final long END = ZERO + MONTH * MONTH;

  /** From the longest unit to the shortest, the order in which they must come. */
  private static final long[] SIZES = {12 * MONTH, MONTH, 7, 1};

  private static final String[][] WORDS = {
    {"y", "yr", "yrs", "year", "years"},
    {"m", "mo", "mos", "mon", "mth", "mths", "month", "months"},
    {"w", "wk", "wks", "week", "weeks"},
    {"d", "day", "days"}
  };
  private static final int YEARS = 0;
  private static final int DAYS = 3;
  private static final int MAX_DECIMALS = 4;

  /** Negative for a byte that is no unit. */
  private static final long[] SIZE_BY_LETTER =
      IntStream.range(0, 256)
          .map(letter -> unit(new byte[] {(byte) letter}, 0, 1))
          .mapToLong(unit -> unit < 0 ? -1 : SIZES[unit])
          .toArray();

  private Tenors() {}

  public static boolean isTenor(long expiry) {
    return expiry < END && expiry != NONE;
  }

  public static int months(long tenor) {
    return (int) ((tenor - ZERO) >> DAY_BITS);
  }

  /** Beyond its months. */
  public static int days(long tenor) {
    return (int) ((tenor - ZERO) & (MONTH - 1));
  }

  /** Returns a tenor as a whole number that a double holds exactly. */
  public static double code(long tenor) {
    return (double) (tenor - ZERO);
  }

  public static long ofCode(double code) {
    return ZERO + (long) code;
  }

  /** Of a tenor or a number in text, with a day as 1/365; else NaN. */
  public static double years(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return years(bytes, 0, bytes.length);
  }

  public static double years(byte[] text, int from, int to) {
    long tenor = parse(text, from, to);
    return tenor == NONE ? Decimals.parse(text, from, to) : years(tenor);
  }

  public static double years(long tenor) {
    return months(tenor) / 12.0 + days(tenor) / 365.0;
  }

  /** {@link Timestamps#NONE} unless the years are whole months, and up to a thousand. */
  public static long ofYears(double years) {
    double months = Math.rint(12 * years);
    return months >= 0 && months <= 12_000 && Math.abs(12 * years - months) < 1e-3
        ? ZERO + ((long) months) * MONTH
        : NONE;
  }

  /** By the calendar: first the months, then the days. */
  public static int after(int day, long tenor) {
    return Days.plusMonths(day, months(tenor)) + days(tenor);
  }

  public static long parse(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return parse(bytes, 0, bytes.length);
  }

  /** A tenor, or {@link Timestamps#NONE}. A fraction of a year must be whole months. */
  public static long parse(byte[] text, int from, int to) {
    // Labels such as 3M and 10Y come in random order, so they are read without a branch on which.
    if ((to - from) >> 1 == 1) {
      int tens = text[from] - '0';
      int ones = text[to - 2] - '0';
      long size = SIZE_BY_LETTER[text[to - 1] & 0xff];
      if ((tens | ones | (9 - tens) | (9 - ones) | size) >= 0) {
        return ZERO + (10L * tens * (to - from - 2) + ones) * size;
      }
    }
    return inAnyForm(text, from, to);
  }

  private static long inAnyForm(byte[] text, int from, int to) {
    int at = Ascii.start(text, from, to);
    int end = Ascii.end(text, at, to);
    if (at == end || !Ascii.isDigit(text[at])) {
      return isWord("on", text, at, end) || isWord("o/n", text, at, end) ? ZERO + 1 : NONE;
    }
    long tenor = ZERO;
    for (int previous = -1; at < end; ) {
      int point = Ascii.skipDigits(text, at, end);
      int numberEnd =
          point < end && text[point] == '.' ? Ascii.skipDigits(text, point + 1, end) : point;
      int wordStart = Ascii.start(text, numberEnd, end);
      int wordEnd = wordStart;
      while (wordEnd < end && text[wordEnd] >= 'A') {
        wordEnd++;
      }
      int unit = unit(text, wordStart, wordEnd);
      if (unit <= previous || point == at || point - at > (unit == DAYS ? 5 : 4)) {
        return NONE;
      }
      long part = numberEnd == point ? 0 : fraction(unit, text, point + 1, numberEnd);
      if (part < 0) {
        return NONE;
      }
      tenor += Ascii.value(text, at, point) * SIZES[unit] + part;
      previous = unit;
      at = Ascii.start(text, wordEnd, end);
    }
    return tenor;
  }

  /** The size of the decimals of a number of units; -1 unless they are zero, or whole months. */
  private static long fraction(int unit, byte[] text, int from, int to) {
    if (to == from || to - from > MAX_DECIMALS) {
      return -1;
    }
    long twelfths = 12 * Ascii.value(text, from, to);
    long one = 1;
    for (int digit = from; digit < to; digit++) {
      one *= 10;
    }
    return twelfths == 0 || (unit == YEARS && twelfths % one == 0) ? twelfths / one * MONTH : -1;
  }

  private static int unit(byte[] text, int from, int to) {
    for (int unit = 0; unit < WORDS.length && from < to; unit++) {
      if (WORDS[unit][0].charAt(0) == (text[from] | 0x20)) {
        for (String word : WORDS[unit]) {
          if (isWord(word, text, from, to)) {
            return unit;
          }
        }
      }
    }
    return -1;
  }

  private static boolean isWord(String word, byte[] text, int from, int to) {
    if (word.length() != to - from) {
      return false;
    }
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) != (text[from + i] | (text[from + i] >= 'A' ? 0x20 : 0))) {
        return false;
      }
    }
    return true;
  }
}
