package io.bpvol.internal.conventions;

import java.time.LocalDateTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Day count conventions, as in the 2006 ISDA Definitions, section 4.16. */
public enum DayCount {
  ACT_365F,
  ACT_360,
  ACT_ACT,
  THIRTY_360;

  private static final double NANOS_A_DAY = 86_400e9;

  public static @Nullable DayCount parse(String text) {
    return switch (text.strip().toUpperCase(Locale.ROOT)) {
      case "ACT/365F", "ACT/365" -> ACT_365F;
      case "ACT/360" -> ACT_360;
      case "ACT/ACT" -> ACT_ACT;
      case "30/360" -> THIRTY_360;
      default -> null;
    };
  }

  /** Negative if {@code to} is the earlier. Times of day count as parts of a day. */
  public double years(LocalDateTime from, LocalDateTime to) {
    if (to.isBefore(from)) {
      return 0 - years(to, from);
    }
    double partDay = partDay(to) - partDay(from);
    double days = (to.toLocalDate().toEpochDay() - from.toLocalDate().toEpochDay()) + partDay;
    return switch (this) {
      case ACT_365F -> days / 365;
      case ACT_360 -> days / 360;
      case ACT_ACT ->
          from.getYear() == to.getYear() ? days / yearLength(from) : acrossYears(from, to);
      case THIRTY_360 -> (bondBasisDays(from, to) + partDay) / 360;
    };
  }

  private static double acrossYears(LocalDateTime from, LocalDateTime to) {
    double first = (yearLength(from) - daysIntoYear(from)) / yearLength(from);
    return (to.getYear() - from.getYear() - 1) + (first + daysIntoYear(to) / yearLength(to));
  }

  private static double bondBasisDays(LocalDateTime from, LocalDateTime to) {
    int firstDay = Math.min(from.getDayOfMonth(), 30);
    int lastDay = firstDay == 30 ? Math.min(to.getDayOfMonth(), 30) : to.getDayOfMonth();
    return 360.0 * (to.getYear() - from.getYear())
        + 30 * (to.getMonthValue() - from.getMonthValue())
        + (lastDay - firstDay);
  }

  private static double daysIntoYear(LocalDateTime moment) {
    return moment.getDayOfYear() - 1 + partDay(moment);
  }

  private static double partDay(LocalDateTime moment) {
    return moment.toLocalTime().toNanoOfDay() / NANOS_A_DAY;
  }

  private static int yearLength(LocalDateTime moment) {
    return moment.toLocalDate().lengthOfYear();
  }
}
