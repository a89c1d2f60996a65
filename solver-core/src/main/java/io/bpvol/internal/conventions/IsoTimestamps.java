package io.bpvol.internal.conventions;

import static io.bpvol.internal.conventions.Timestamps.NONE;
import static io.bpvol.internal.conventions.Timestamps.SECOND;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The one parser of dates and times: {@code yyyyMMdd}, or {@code yyyy-MM-dd} with or without a time
 * and an offset. It reads bytes and allocates nothing. {@link DateText} brings other forms here.
 */
public final class IsoTimestamps {
  public static final int MIN_LENGTH = "yyyyMMdd".length();

  private static final int DATE = "yyyy-MM-dd".length();

  private static final int MAX_OFFSET_MINUTES = 18 * 60;

  private IsoTimestamps() {}

  public static long parse(String text, WallClock clock) {
    byte[] bytes = text.getBytes(UTF_8);
    return parse(bytes, 0, bytes.length, clock);
  }

  /**
   * A {@link Timestamps timestamp}, or {@link Timestamps#NONE}. Digits past the microsecond are
   * dropped.
   *
   * @param clock on which a time with an offset is read
   */
  public static long parse(byte[] text, int from, int to, WallClock clock) {
    int start = Ascii.start(text, from, to);
    int end = Ascii.end(text, start, to);
    if (end - start == MIN_LENGTH) {
      return date(text, start, start + 4, start + 6);
    }
    if (end - start < DATE || text[start + 4] != '-' || text[start + 7] != '-') {
      return NONE;
    }
    long date = date(text, start, start + 5, start + 8);
    return end - start == DATE || date == NONE
        ? date
        : withTime(date, text, start + DATE, end, clock);
  }

  private static long date(byte[] text, int yearAt, int monthAt, int dayAt) {
    int century = pair(text, yearAt);
    int inCentury = pair(text, yearAt + 2);
    int year = 100 * century + inCentury;
    int month = pair(text, monthAt);
    int day = pair(text, dayAt);
    return (century | inCentury) >= 0 && Days.exists(year, month, day)
        ? Days.of(year, month, day) * Timestamps.DAY
        : NONE;
  }

  private static long withTime(long date, byte[] text, int from, int to, WallClock clock) {
    if (to - from < 6
        || (text[from] != ' ' && (text[from] | 0x20) != 't')
        || text[from + 3] != ':') {
      return NONE;
    }
    int hour = pair(text, from + 1);
    int minute = pair(text, from + 4);
    int second = 0;
    long micros = 0;
    int at = from + 6;
    if (to - at >= 3 && text[at] == ':') {
      second = pair(text, at + 1);
      at += 3;
      if (at < to && text[at] == '.') {
        int end = Ascii.skipDigits(text, at + 1, Math.min(to, at + 10));
        for (int digit = at + 1; digit <= at + 6; digit++) {
          micros = 10 * micros + (digit < end ? text[digit] - '0' : 0);
        }
        at = end;
      }
    }
    if ((hour | minute | second) < 0 || hour > 23 || minute > 59 || second > 59) {
      return NONE;
    }
    long timestamp = date + ((60L * hour + minute) * 60 + second) * SECOND + micros;
    if (at == to) {
      return timestamp;
    }
    long offset = offset(text, text[at] == ' ' ? at + 1 : at, to);
    return offset == NONE ? NONE : clock.at(timestamp - offset);
  }

  /** {@code Z}, {@code UTC}, {@code +06}, {@code +0600} or {@code +06:00}, in microseconds. */
  private static long offset(byte[] text, int from, int to) {
    int length = to - from;
    byte first = text[from];
    if (first != '+' && first != '-') {
      boolean isUtc = length == 3 && first == 'U' && text[from + 1] == 'T' && text[from + 2] == 'C';
      return isUtc || (length == 1 && (first | 0x20) == 'z') ? 0 : NONE;
    }
    if (length != 3 && length != 5 && (length != 6 || text[from + 3] != ':')) {
      return NONE;
    }
    int hours = pair(text, from + 1);
    int minutes = length == 3 ? 0 : pair(text, to - 2);
    if ((hours | minutes) < 0 || minutes > 59 || 60 * hours + minutes > MAX_OFFSET_MINUTES) {
      return NONE;
    }
    return (first == '-' ? -60 : 60) * (60L * hours + minutes) * SECOND;
  }

  /** Two digits; negative if either is none. */
  private static int pair(byte[] text, int at) {
    int tens = text[at] - '0';
    int ones = text[at + 1] - '0';
    return (10 * tens + ones) | ((tens | ones | (9 - tens) | (9 - ones)) >> 31);
  }
}
