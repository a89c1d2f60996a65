package io.bpvol.cli.internal.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.stream.LongStream;

/**
 * Writes the shortest digits that read back to the same double, which JDK 17's own do not promise.
 * Jackson does that for any number. Those that need no exponent, as vols, are written here with the
 * same result in a third of the time. The choice of digits is that of Giulietti's Schubfach, and in
 * this range it can be made in exact integers.
 */
final class ShortestDigits {
  static final int MAX_LENGTH = 32;

  private static final double FIRST_PLAIN = 1e-3;
  private static final double END_PLAIN = 1e7;
  private static final long HIDDEN_BIT = 1L << 52;

  /** {@code log10(2) * 2^20}. */
  private static final int DIGITS_PER_BIT = 315_653;

  private static final long[] FIVES = LongStream.iterate(1, power -> 5 * power).limit(20).toArray();

  private ShortestDigits() {}

  static String of(double value) {
    return NumberOutput.toString(value, true);
  }

  /** Returns where the text ends. */
  static int write(double value, byte[] out, int at) {
    long fraction = Double.doubleToRawLongBits(value) & (HIDDEN_BIT - 1);
    // A power of two has a nearer neighbour below than above.
    if (!(value >= FIRST_PLAIN && value < END_PLAIN) || fraction == 0) {
      byte[] text = of(value).getBytes(US_ASCII);
      System.arraycopy(text, 0, out, at, text.length);
      return at + text.length;
    }
    // With so many decimals, the next double is between 1 and 10 last digits away.
    int binaryPlaces = 52 - Math.getExponent(value);
    int decimals = ((binaryPlaces * DIGITS_PER_BIT) >> 20) + 1;
    long digits = digits(fraction | HIDDEN_BIT, FIVES[decimals], binaryPlaces - decimals);
    for (; decimals > 1 && digits % 10 == 0; decimals--) {
      digits /= 10;
    }
    int point = at + 1;
    for (double limit = 10; value >= limit; limit *= 10) {
      point++;
    }
    writeBackwards(writeBackwards(digits, out, point + 1, decimals), out, at, point - at);
    out[point] = '.';
    return point + 1 + decimals;
  }

  /** Returns the roundest integer within half a gap of {@code significand * gap / 2^shift}. */
  private static long digits(long significand, long gap, int shift) {
    long low = significand * gap;
    long whole = Math.multiplyHigh(significand, gap) << (Long.SIZE - shift) | low >>> shift;
    long rest = low & ((1L << shift) - 1);
    long last = whole % 10;
    long aboveTen = (last << shift) + rest;
    if (2 * aboveTen < gap) {
      return whole - last;
    }
    if (2 * ((10L << shift) - aboveTen) < gap) {
      return whole - last + 10;
    }
    return 2 * rest + (whole & 1) > 1L << shift ? whole + 1 : whole;
  }

  /** Writes the last digits of a number, and returns the number that the others make. */
  private static long writeBackwards(long number, byte[] out, int from, int count) {
    int at = from + count;
    for (; at - from >= 2; at -= 2) {
      long rest = number / 100;
      int pair = (int) (number - 100 * rest);
      out[at - 2] = (byte) ('0' + pair / 10);
      out[at - 1] = (byte) ('0' + pair % 10);
      number = rest;
    }
    if (at > from) {
      out[from] = (byte) ('0' + number % 10);
      number /= 10;
    }
    return number;
  }
}
