package io.bpvol.internal.listed;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A contract's month as it is written: F6, F26, JAN26, Jan-2026, 202601 or 2026-01.
 *
 * @param year its one, two or four digits
 */
public record ContractMonth(int month, String year) {
  static final String CODES = "FGHJKMNQUVXZ";

  /** Its groups are read by {@link #of}. */
  static final String FORM =
      "(?:(?<code>["
          + CODES
          + "])(?<digits>\\d|(?:20)?\\d\\d)"
          + "|(?<name>JAN(?:UARY)?|FEB(?:RUARY)?|MAR(?:CH)?|APR(?:IL)?|MAY|JUNE?|JULY?|JLY|AUG(?:UST)?"
          + "|SEP(?:T|TEMBER)?|OCT(?:OBER)?|NOV(?:EMBER)?|DEC(?:EMBER)?)[-/ ']{0,2}(?<short>(?:20)?\\d\\d)"
          // A spreadsheet or pandas may add .0 to a number.
          + "|(?<year>20\\d\\d)[-/]?(?<number>0[1-9]|1[0-2])(?:\\.0)?)";

  private static final Pattern ALONE = Pattern.compile(FORM);
  private static final String NAMES = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";

  /** Returns whether a text is a month and nothing else. */
  public static boolean isMonth(String text) {
    return ALONE.matcher(text.strip().toUpperCase(Locale.ROOT)).matches();
  }

  static ContractMonth of(Matcher form) {
    String name = form.group("name");
    if (name != null) {
      int place = NAMES.indexOf(name.equals("JLY") ? "JUL" : name.substring(0, 3));
      return new ContractMonth(place / 3 + 1, form.group("short"));
    }
    return form.group("code") != null
        ? new ContractMonth(CODES.indexOf(form.group("code")) + 1, form.group("digits"))
        : new ContractMonth(Integer.parseInt(form.group("number")), form.group("year"));
  }

  /** Returns F26 for January 2026. */
  static String code(YearMonth month) {
    return CODES.charAt(month.getMonthValue() - 1)
        + Integer.toString(100 + month.getYear() % 100).substring(1);
  }

  /**
   * Returns null for a year of one digit without a date. With one, such a month is at most a year
   * past, so that a contract which has just expired is not taken for one ten years on.
   */
  @Nullable YearMonth on(@Nullable LocalDate asOf) {
    int digits = Integer.parseInt(year);
    if (year.length() > 1) {
      return YearMonth.of(2000 + digits % 100, month);
    }
    if (asOf == null) {
      return null;
    }
    int earliest = asOf.getYear() - (month < asOf.getMonthValue() ? 0 : 1);
    return YearMonth.of(earliest + Math.floorMod(digits - earliest, 10), month);
  }
}
