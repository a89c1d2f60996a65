package io.bpvol.internal.conventions;

/**
 * The Gregorian calendar on days since 1970, without objects. Years are counted from March, so that
 * the leap day comes last (Neri and Schneider, "Euclidean affine functions", 2022).
 */
public final class Days {
  private static final int IN_400_YEARS = 146_097;

  /** Whole cycles of 400 years, added so that every division is of a positive number. */
  private static final long CYCLES = 1000;

  private static final long FROM_ORIGIN_TO_1970 = CYCLES * IN_400_YEARS + 719_468;

  /** Two bits a month, from bit 2: its days beyond 28. */
  private static final int LENGTHS = 0x3bbeecc;

  private Days() {}

  /** For a date that exists, within 400,000 years. */
  public static int of(int year, int month, int day) {
    int isEarly = (month - 3) >>> 31;
    long years = year + 400 * CYCLES - isEarly;
    long centuries = years / 100;
    long daysBeforeMonth = (979 * (month + 12L * isEarly) - 2919) >> 5;
    return (int)
        (((1461 * years) >> 2)
            - centuries
            + (centuries >> 2)
            + daysBeforeMonth
            + day
            - 1
            - FROM_ORIGIN_TO_1970);
  }

  /** A day's place in the calendar, for {@link #year}, {@link #month} and {@link #dayOfMonth}. */
  public static int civil(int day) {
    long quarters = 4 * (day + FROM_ORIGIN_TO_1970) + 3;
    long century = quarters / IN_400_YEARS;
    long scaled = 2_939_745 * ((quarters - century * IN_400_YEARS) | 3);
    int dayOfYear = (int) ((scaled & 0xffff_ffffL) / (4 * 2_939_745));
    int monthAndDay = 2141 * dayOfYear + 197_913;
    int isEarly = (305 - dayOfYear) >>> 31;
    int year = (int) (100 * century + (scaled >>> 32) - 400 * CYCLES) + isEarly;
    return (year << 9)
        | (((monthAndDay >> 16) - 12 * isEarly) << 5)
        | ((monthAndDay & 0xffff) / 2141 + 1);
  }

  public static int year(int civil) {
    return civil >> 9;
  }

  public static int month(int civil) {
    return (civil >> 5) & 15;
  }

  public static int dayOfMonth(int civil) {
    return civil & 31;
  }

  /** A day that the later month lacks becomes its last. */
  public static int plusMonths(int day, int months) {
    int civil = civil(day);
    int fromJanuary = month(civil) - 1 + months;
    int years = Math.floorDiv(fromJanuary, 12);
    int year = year(civil) + years;
    int month = fromJanuary - 12 * years + 1;
    int dayOfMonth = dayOfMonth(civil);
    return of(
        year, month, dayOfMonth <= 28 ? dayOfMonth : Math.min(dayOfMonth, inMonth(year, month)));
  }

  /** Returns the last day of a day's month. */
  public static int endOfMonth(int day) {
    int civil = civil(day);
    return day + inMonth(year(civil), month(civil)) - dayOfMonth(civil);
  }

  public static boolean exists(int year, int month, int day) {
    return month >= 1 && month <= 12 && day >= 1 && (day <= 28 || day <= inMonth(year, month));
  }

  public static int inYear(int year) {
    return (year & (year % 100 == 0 ? 15 : 3)) == 0 ? 366 : 365;
  }

  private static int inMonth(int year, int month) {
    return 28 + (month == 2 ? inYear(year) - 365 : (LENGTHS >> (2 * month)) & 3);
  }
}
