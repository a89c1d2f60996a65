package io.bpvol.internal.conventions;

import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites dates and times as people write them into ISO, which {@link IsoTimestamps} then reads.
 *
 * @param dayFirst how to read {@code 01/02/2024}; null to reject it
 * @param pattern the user's own, such as {@code dd/MM/yyyy}, tried before all else
 */
public record DateText(@Nullable Boolean dayFirst, @Nullable String pattern)
    implements Serializable {
  public static final DateText DAY_FIRST = new DateText(true, null);
  public static final DateText MONTH_FIRST = new DateText(false, null);
  public static final DateText UNAMBIGUOUS = new DateText(null, null);

  private static final Pattern WITH_TIME =
      Pattern.compile(
          "(?<date>.+?)(?:(?:T|,? +|:(?=\\d\\d:\\d\\d:))(?<hour>\\d\\d?)(?<colon>:?)(?<minute>\\d\\d)(?:\\k<colon>(?<second>\\d\\d)(?:\\.(?<fraction>\\d{1,9}))?)?"
              + " ?(?<half>[AaPp][Mm])? ?(?<zone>Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?)");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("((?:19|2[01])\\d\\d)(?:([-/.])(\\d\\d?)\\2(\\d\\d?)|(\\d\\d)(\\d\\d))");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d)");
  private static final Pattern DAY_MONTH =
      Pattern.compile(
          "(?<day>\\d\\d?)[-/. ]*(?<month>[A-Za-z]{3,9})[-/., ]*(?<year>\\d{4}|\\d\\d)");
  private static final Pattern MONTH_DAY =
      Pattern.compile("(?<month>[A-Za-z]{3,9})[-/. ]+(?<day>\\d\\d?)[-/, ]+(?<year>\\d{4}|\\d\\d)");
  private static final Pattern SERIAL = Pattern.compile("[2-7]\\d{4}(?:[.,]\\d+)?");
  private static final Pattern WEEKDAY =
      Pattern.compile(
          "(?i)^@[.,]? +|,? +\\(?@\\)?$"
              .replace("@", "(mon|tue|wed|thu|fri|sat|sun)(s|rs?|day|sday|nesday|rsday|urday)?"));
  private static final List<String> MONTHS =
      List.of(
          "january",
          "february",
          "march",
          "april",
          "may",
          "june",
          "july",
          "august",
          "september",
          "october",
          "november",
          "december");
  private static final int EXCEL_EPOCH = Days.of(1899, 12, 30);
  private static final Map<String, DateTimeFormatter> FORMATTERS = new ConcurrentHashMap<>();

  /** The earliest year that two digits stand for. */
  private static final int FIRST_SHORT_YEAR = 1980;

  private static final int MIN_LENGTH = 5;
  private static final int MAX_LENGTH = 64;

  /** Whether a pattern is valid, and names a day. */
  public static boolean isPattern(String pattern) {
    try {
      DateTimeFormatter formatter = formatter(pattern);
      String sample = formatter.format(LocalDate.of(2020, 12, 30).atStartOfDay(ZoneOffset.UTC));
      return formatter.parse(sample).query(TemporalQueries.localDate()) != null;
    } catch (IllegalArgumentException | DateTimeException e) {
      return false;
    }
  }

  /** An Excel serial number in ISO, to the millisecond. */
  public static String ofSerial(double days) {
    return Timestamps.format(
        Timestamps.ofDay(EXCEL_EPOCH + (int) days) + Math.round(days % 1 * 86_400e3) * 1000);
  }

  /** Null for text that is no date. A time with an offset becomes UTC, and ends with {@code Z}. */
  public @Nullable String toIso(String text) {
    if (text.length() > MAX_LENGTH || (pattern == null && text.length() < MIN_LENGTH)) {
      return null;
    }
    String iso = withoutWeekday(text);
    if (iso != null) {
      return iso;
    }
    Matcher weekday = WEEKDAY.matcher(text);
    return weekday.find() ? withoutWeekday(weekday.replaceFirst("")) : EpochTimes.toIso(text);
  }

  private @Nullable String withoutWeekday(String text) {
    if (pattern == null && SERIAL.matcher(text).matches()) {
      return ofSerial(Double.parseDouble(text.replace(',', '.')));
    }
    String whole = whole(text);
    Matcher parts = WITH_TIME.matcher(text);
    if (whole != null || !parts.matches()) {
      return whole;
    }
    String day = whole(parts.group("date"));
    return day == null ? null : checked(day.substring(0, 10) + time(parts), parts.group("zone"));
  }

  private @Nullable String whole(String text) {
    String byPattern = pattern == null ? null : byPattern(formatter(pattern), text);
    return byPattern != null ? byPattern : inCommonForm(text);
  }

  private @Nullable String inCommonForm(String text) {
    Matcher parts = YEAR_FIRST.matcher(text);
    if (parts.matches()) {
      int month = parts.group(2) == null ? 5 : 3;
      return date(parts.group(1), number(parts.group(month)), parts.group(month + 1));
    }
    if (dayFirst != null && parts.usePattern(YEAR_LAST).matches()) {
      return date(
          parts.group(4), number(parts.group(dayFirst ? 3 : 1)), parts.group(dayFirst ? 1 : 3));
    }
    if (parts.usePattern(DAY_MONTH).matches() || parts.usePattern(MONTH_DAY).matches()) {
      String name = parts.group("month").toLowerCase(Locale.ROOT);
      int month = 1 + MONTHS.stream().map(full -> full.startsWith(name)).toList().indexOf(true);
      return date(parts.group("year"), month, parts.group("day"));
    }
    return null;
  }

  private static @Nullable String date(String year, int month, String day) {
    String century = year.length() == 4 ? "" : number(year) < FIRST_SHORT_YEAR % 100 ? "20" : "19";
    return checked(century + year + "-" + twoDigits(month) + "-" + twoDigits(number(day)), null);
  }

  private static String time(Matcher parts) {
    int hour = number(parts.group("hour"));
    if (parts.group("half") != null && hour <= 12) {
      hour = hour % 12 + (parts.group("half").equalsIgnoreCase("pm") ? 12 : 0);
    }
    String fraction = parts.group("fraction") == null ? "" : "." + parts.group("fraction");
    return "T"
        + twoDigits(hour)
        + ":"
        + parts.group("minute")
        + ":"
        + twoDigits(number(parts.group("second")))
        + fraction;
  }

  private static @Nullable String byPattern(DateTimeFormatter formatter, String text) {
    try {
      TemporalAccessor parsed = formatter.parse(text);
      LocalTime time =
          Objects.requireNonNullElse(parsed.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT);
      ZoneOffset offset = parsed.query(TemporalQueries.offset());
      return checked(
          LocalDate.from(parsed).atTime(time).toString(), offset == null ? null : offset.getId());
    } catch (DateTimeException e) {
      return null;
    }
  }

  private static @Nullable String checked(String iso, @Nullable String offset) {
    long timestamp = IsoTimestamps.parse(offset == null ? iso : iso + offset, WallClock.UTC);
    if (timestamp == Timestamps.NONE) {
      return null;
    }
    return offset == null
        ? Timestamps.format(timestamp)
        : Timestamps.formatWithTime(timestamp) + "Z";
  }

  /** Strict about days that do not exist; lenient about case, and about 6/1 for 06/01. */
  private static DateTimeFormatter formatter(String pattern) {
    return FORMATTERS.computeIfAbsent(pattern, DateText::newFormatter);
  }

  private static DateTimeFormatter newFormatter(String pattern) {
    String[] aroundShortYears =
        pattern
            .replace('y', 'u')
            .replaceAll("(?<![A-Za-z])([Md])\\1(?![A-Za-z])", "$1")
            .split("(?<!u)uu(?!u)", -1);
    DateTimeFormatterBuilder builder =
        new DateTimeFormatterBuilder().parseCaseInsensitive().appendPattern(aroundShortYears[0]);
    for (int i = 1; i < aroundShortYears.length; i++) {
      // Java's own two-digit years all lie in this century.
      builder
          .appendValueReduced(ChronoField.YEAR, 2, 2, FIRST_SHORT_YEAR)
          .appendPattern(aroundShortYears[i]);
    }
    return builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
  }

  private static String twoDigits(int number) {
    return (number < 10 ? "0" : "") + number;
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
