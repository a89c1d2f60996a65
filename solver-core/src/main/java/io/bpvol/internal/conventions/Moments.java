package io.bpvol.internal.conventions;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates, wall-clock times and tenors. A date is its midnight. */
public final class Moments {
  private static final LocalDateTime EPOCH = LocalDateTime.ofEpochSecond(0, 0, ZoneOffset.UTC);
  private static final Pattern TENOR =
      Pattern.compile(
          "(?=\\d)(?:(\\d{1,4}) ?Y ?)?(?:(\\d{1,4}) ?M ?)?(?:(\\d{1,4}) ?W ?)?(?:(\\d{1,5}) ?D)?",
          Pattern.CASE_INSENSITIVE);

  private Moments() {}

  public static LocalDateTime ofMicros(long micros) {
    return EPOCH.plus(micros, ChronoUnit.MICROS);
  }

  /** An ISO date, with or without a time; else null. */
  public static @Nullable LocalDateTime parse(String text) {
    String iso = text.strip();
    try {
      return switch (iso.length()) {
        case 8 -> LocalDate.parse(iso, DateTimeFormatter.BASIC_ISO_DATE).atStartOfDay();
        case 10 -> LocalDate.parse(iso).atStartOfDay();
        default -> LocalDateTime.parse(iso.replace(' ', 'T'));
      };
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** A tenor such as {@code 1Y6M}; else null. */
  public static @Nullable Period parseTenor(String text) {
    Matcher tenor = TENOR.matcher(text.strip());
    if (!tenor.matches()) {
      return null;
    }
    return Period.of(count(tenor, 1), count(tenor, 2), 7 * count(tenor, 3) + count(tenor, 4));
  }

  /** A {@link Period}, a {@link LocalDateTime} or null. */
  public static @Nullable Object parseExpiry(String text) {
    Period tenor = parseTenor(text);
    return tenor != null ? tenor : parse(text);
  }

  private static int count(Matcher tenor, int group) {
    return tenor.group(group) == null ? 0 : Integer.parseInt(tenor.group(group));
  }
}
