package io.bpvol.internal.conventions;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Day count conventions, as in the 2006 ISDA Definitions, section 4.16. */
public enum DayCount {
  ACT_365F,
  ACT_360,
  ACT_ACT,
  THIRTY_360,
  THIRTY_E_360;

  public static final String SPELLINGS = "ACT/365F, ACT/360, ACT/ACT, 30/360, 30E/360";

  /** By the usual names and QuantLib's, in any case and with any punctuation; else null. */
  public static @Nullable DayCount parse(String text) {
    String name = text.strip().toUpperCase(Locale.ROOT).replaceAll("[ /()._-]", "");
    return switch (name.replaceAll("ACT(UAL)?", "A")) {
      case "A365", "A365F", "A365FIXED" -> ACT_365F;
      case "A360" -> ACT_360;
      case "AA", "AAISDA" -> ACT_ACT;
      case "30360", "30360BONDBASIS", "BONDBASIS" -> THIRTY_360;
      case "30E360", "30E360EUROBONDBASIS", "EUROBONDBASIS" -> THIRTY_E_360;
      default -> null;
    };
  }

  /**
   * From a {@link Timestamps timestamp} to another, or over a {@link Tenors tenor}. Negative if the
   * expiry is the earlier, and NaN if either is {@link Timestamps#NONE}. Times of day count as
   * parts of a day.
   */
  public double years(long asOf, long expiry) {
    if (asOf == Timestamps.NONE || expiry == Timestamps.NONE) {
      return Double.NaN;
    }
    int from = Timestamps.day(asOf);
    double fromPart = partDay(asOf, from);
    if (Tenors.isTenor(expiry)) {
      return years(from, fromPart, Tenors.after(from, expiry), fromPart);
    }
    int to = Timestamps.day(expiry);
    return years(from, fromPart, to, partDay(expiry, to));
  }

  /** Between two days since 1970. */
  public double yearsBetweenDays(int from, int to) {
    return years(from, 0, to, 0);
  }

  private double years(int from, double fromPart, int to, double toPart) {
    if (this == ACT_365F || this == ACT_360) {
      return (((double) to - from) + (toPart - fromPart)) / (this == ACT_360 ? 360 : 365);
    }
    return to > from || (to == from && toPart >= fromPart)
        ? byCalendar(from, fromPart, to, toPart)
        : 0 - byCalendar(to, toPart, from, fromPart);
  }

  private double byCalendar(int from, double fromPart, int to, double toPart) {
    int first = Days.civil(from);
    int last = Days.civil(to);
    if (this != ACT_ACT) {
      return (daysOfThirty(first, last) + (toPart - fromPart)) / 360;
    }
    int firstYear = Days.year(first);
    int lastYear = Days.year(last);
    int firstLength = Days.inYear(firstYear);
    if (firstYear == lastYear) {
      return ((to - from) + (toPart - fromPart)) / firstLength;
    }
    double rest = (firstLength - ((from - Days.of(firstYear, 1, 1)) + fromPart)) / firstLength;
    double start = ((to - Days.of(lastYear, 1, 1)) + toPart) / Days.inYear(lastYear);
    return (lastYear - firstYear - 1) + (rest + start);
  }

  private int daysOfThirty(int first, int last) {
    int firstDay = Math.min(Days.dayOfMonth(first), 30);
    int lastDay = Math.min(Days.dayOfMonth(last), firstDay == 30 || this == THIRTY_E_360 ? 30 : 31);
    return 360 * (Days.year(last) - Days.year(first))
        + 30 * (Days.month(last) - Days.month(first))
        + (lastDay - firstDay);
  }

  private static double partDay(long timestamp, int day) {
    long micros = timestamp - day * Timestamps.DAY;
    return micros == 0 ? 0 : micros / (double) Timestamps.DAY;
  }
}
