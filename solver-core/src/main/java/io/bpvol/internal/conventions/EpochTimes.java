package io.bpvol.internal.conventions;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Times since 1970. From 1989 to 2096, their size tells seconds from milli-, micro- and
 * nanoseconds.
 */
final class EpochTimes {
  private static final Pattern NUMBER =
      Pattern.compile("\\d{9,19}(\\.\\d+)?|\\d\\.\\d+[eE]\\+?\\d\\d?");

  /** 2025030314 is an hour of March 2025 as likely as a second of 2034. */
  private static final Pattern DATE_AND_HOUR =
      Pattern.compile("(199|20[0-3])\\d(0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])([01]\\d|2[0-3])");

  private static final double FIRST_SECOND = 6e8;
  private static final double END_SECOND = 4e9;

  private EpochTimes() {}

  /** In UTC, to the microsecond. Null for other text. */
  static @Nullable String toIso(String text) {
    if (!NUMBER.matcher(text).matches() || DATE_AND_HOUR.matcher(text).matches()) {
      return null;
    }
    for (int digits = 0; digits <= 9; digits += 3) {
      BigDecimal seconds = new BigDecimal(text).movePointLeft(digits);
      if (seconds.doubleValue() >= FIRST_SECOND && seconds.doubleValue() < END_SECOND) {
        return Timestamps.formatWithTime(Timestamps.ofMicros(seconds.movePointRight(6).longValue()))
            + "Z";
      }
    }
    return null;
  }
}
