package io.bpvol.files.internal.cells;

import io.bpvol.files.internal.messages.UserError;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads dates and times as people write them. A time with an offset becomes UTC.
 *
 * @param dayFirst how to read {@code 01/02/2024}; null to refuse it
 * @param pattern the user's {@code --date-format}, tried before all else
 */
public record Dates(@Nullable Boolean dayFirst, @Nullable String pattern) implements Serializable {
  static final Dates DAY_FIRST = new Dates(true, null);
  static final Dates MONTH_FIRST = new Dates(false, null);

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
  private static final LocalDateTime EXCEL_EPOCH = LocalDate.of(1899, 12, 30).atStartOfDay();
  private static final Map<String, DateTimeFormatter> FORMATTERS = new ConcurrentHashMap<>();
  private static final int LONGEST = 64;

  public static boolean isDate(String cell) {
    return DAY_FIRST.parse(cell) != null || MONTH_FIRST.parse(cell) != null;
  }

  /** Refuses a {@code --date-format} that cannot name a day. */
  public static void check(String pattern) {
    try {
      DateTimeFormatter formatter = formatter(pattern);
      LocalDate.from(
          formatter.parse(formatter.format(EXCEL_EPOCH.plusYears(121).atZone(ZoneOffset.UTC))));
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new UserError(
          "--date-format '%s' does not describe a date. Write it like dd/MM/yyyy: MM is the month, mm the minute.",
          pattern);
    }
  }

  /** The moment of an Excel serial number, to the millisecond. */
  public static LocalDateTime ofSerial(double days) {
    return EXCEL_EPOCH.plusNanos(Math.round(days % 1 * 86_400e3) * 1_000_000).plusDays((long) days);
  }

  /** ISO, and without the time at midnight. */
  public static String format(LocalDateTime moment) {
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
  }

  /** Null for a cell that is no date. */
  public @Nullable LocalDateTime parse(String cell) {
    String text = Cells.clean(cell);
    if (text.length() > LONGEST) {
      return null;
    }
    if (pattern == null && SERIAL.matcher(text).matches()) {
      return ofSerial(Double.parseDouble(text.replace(',', '.')));
    }
    LocalDateTime whole = parseDate(text);
    Matcher parts = WITH_TIME.matcher(text);
    if (whole != null || !parts.matches()) {
      return whole;
    }
    try {
      LocalDateTime day = parseDate(parts.group("date"));
      return day == null ? null : atTime(day.toLocalDate(), parts);
    } catch (DateTimeException e) {
      return null;
    }
  }

  private @Nullable LocalDateTime parseDate(String text) {
    LocalDateTime byPattern = pattern == null ? null : parseBy(formatter(pattern), text);
    try {
      LocalDate day = byPattern != null ? null : parseUsualForms(text);
      return day == null ? byPattern : day.atStartOfDay();
    } catch (DateTimeException e) {
      return null;
    }
  }

  private @Nullable LocalDate parseUsualForms(String text) {
    Matcher parts = YEAR_FIRST.matcher(text);
    if (parts.matches()) {
      int month = parts.group(2) == null ? 5 : 3;
      return LocalDate.of(
          number(parts.group(1)), number(parts.group(month)), number(parts.group(month + 1)));
    }
    if (dayFirst != null && parts.usePattern(YEAR_LAST).matches()) {
      return LocalDate.of(
          year(parts.group(4)),
          number(parts.group(dayFirst ? 3 : 1)),
          number(parts.group(dayFirst ? 1 : 3)));
    }
    if (parts.usePattern(DAY_MONTH).matches() || parts.usePattern(MONTH_DAY).matches()) {
      String name = parts.group("month").toLowerCase(Locale.ROOT);
      int month = 1 + MONTHS.stream().map(full -> full.startsWith(name)).toList().indexOf(true);
      return LocalDate.of(year(parts.group("year")), month, number(parts.group("day")));
    }
    return null;
  }

  private static LocalDateTime atTime(LocalDate day, Matcher time) {
    int hour = number(time.group("hour"));
    if (time.group("half") != null && hour <= 12) {
      hour = hour % 12 + (time.group("half").equalsIgnoreCase("pm") ? 12 : 0);
    }
    int nanos =
        time.group("fraction") == null
            ? 0
            : number((time.group("fraction") + "00000000").substring(0, 9));
    LocalDateTime moment =
        day.atTime(hour, number(time.group("minute")), number(time.group("second")), nanos);
    String zone = time.group("zone");
    return zone == null || zone.equals("UTC")
        ? moment
        : moment.minusSeconds(ZoneOffset.of(zone).getTotalSeconds());
  }

  private static @Nullable LocalDateTime parseBy(DateTimeFormatter formatter, String text) {
    try {
      TemporalAccessor parsed = formatter.parse(text);
      LocalTime time = parsed.query(TemporalQueries.localTime());
      ZoneOffset offset = parsed.query(TemporalQueries.offset());
      LocalDateTime moment =
          LocalDate.from(parsed).atTime(time == null ? LocalTime.MIDNIGHT : time);
      return offset == null ? moment : moment.minusSeconds(offset.getTotalSeconds());
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** Strict about days that do not exist; lenient about case, and about 6/1 for 06/01. */
  private static DateTimeFormatter formatter(String pattern) {
    return FORMATTERS.computeIfAbsent(
        pattern,
        key ->
            new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(
                    key.replace('y', 'u').replaceAll("(?<![A-Za-z])([Md])\\1(?![A-Za-z])", "$1"))
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT));
  }

  private static int year(String digits) {
    return digits.length() == 4
        ? number(digits)
        : number(digits) + (number(digits) < 80 ? 2000 : 1900);
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
