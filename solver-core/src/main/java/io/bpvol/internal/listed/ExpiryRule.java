package io.bpvol.internal.listed;

import io.bpvol.internal.conventions.BusinessDays;
import io.bpvol.internal.conventions.Days;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A last trading day, as steps from the first day of the option's month.
 *
 * @param steps with commas between them, such as {@code wed 3, days -5, preceding}
 */
record ExpiryRule(String steps, String calendarNames) {
  private static final List<String> WEEKDAYS = List.of("mon", "tue", "wed", "thu", "fri");

  /** Returns null for a month that has no such option, or that the calendar does not reach. */
  @Nullable LocalDate in(YearMonth month) {
    int first = (int) month.atDay(1).toEpochDay();
    int day = first;
    for (String step : steps.split(", ", -1)) {
      String[] words = step.split(" ", -1);
      day = after(words[0], words.length > 1 ? Integer.parseInt(words[1]) : 0, day, first);
      if (day == BusinessDays.UNKNOWN) {
        return null;
      }
    }
    return LocalDate.ofEpochDay(day);
  }

  private int after(String step, int count, int day, int first) {
    BusinessDays calendar = BusinessDays.named(calendarNames);
    return switch (step) {
      case "months" -> Days.plusMonths(day, count);
      case "days" -> day + count;
      case "business" -> calendar.plus(day, count);
      case "mon", "tue", "wed", "thu", "fri" -> nthWeekday(step, count, day);
      case "friday" -> fridayOnOrBefore(day);
      case "preceding" -> calendar.plus(day + 1, -1);
      case "following" -> calendar.plus(day, 0);
      // The option is not listed on a holiday, or its date is not confirmed then.
      case "open" -> calendar.plus(day, 0) == day ? day : BusinessDays.UNKNOWN;
      // No later than so many business days from the start of the option's month.
      case "by-business" -> Math.min(day, calendar.plus(first, count));
      case "avoid-eves" -> beforeEves(day, calendar);
      case "avoid-year-end" -> isYearEndEve(day, calendar) ? calendar.plus(day, -1) : day;
      default -> throw new IllegalStateException("The table of products has the step " + step);
    };
  }

  private static int nthWeekday(String weekday, int count, int day) {
    LocalDate start = LocalDate.ofEpochDay(day);
    DayOfWeek wanted = DayOfWeek.of(WEEKDAYS.indexOf(weekday) + 1);
    LocalDate found = start.with(TemporalAdjusters.dayOfWeekInMonth(count, wanted));
    return found.getMonth() == start.getMonth() ? (int) found.toEpochDay() : BusinessDays.UNKNOWN;
  }

  private static int fridayOnOrBefore(int day) {
    return (int)
        LocalDate.ofEpochDay(day)
            .with(TemporalAdjusters.previousOrSame(DayOfWeek.FRIDAY))
            .toEpochDay();
  }

  /** Returns the last business day up to a day that is no Friday, and no eve of a holiday. */
  private static int beforeEves(int day, BusinessDays calendar) {
    int earlier = day;
    while (earlier != BusinessDays.UNKNOWN && calendar.plus(earlier, 1) != earlier + 1) {
      earlier = calendar.plus(earlier, -1);
    }
    return earlier;
  }

  /** Returns whether a day is the last business day before Christmas or the New Year. */
  private static boolean isYearEndEve(int day, BusinessDays calendar) {
    int year = Days.year(Days.civil(day));
    return Stream.of(Days.of(year, 12, 25), Days.of(year + 1, 1, 1))
        .anyMatch(holiday -> calendar.plus(holiday, -1) == day);
  }
}
