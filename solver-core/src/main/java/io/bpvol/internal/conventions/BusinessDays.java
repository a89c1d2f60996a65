package io.bpvol.internal.conventions;

import io.bpvol.internal.tables.Cells;
import java.util.BitSet;
import java.util.Locale;

/**
 * Markets' calendars, as {@code tools/make_calendars.py} writes them. Days count from 1970. Every
 * method gives {@link #UNKNOWN} for a day that is not well within the tables.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum BusinessDays {
  SOFR,
  TARGET,
  LONDON;

  public static final int UNKNOWN = Integer.MIN_VALUE;
  public static final String YEARS = "1991 to 2188";

  /** The tables have a year more at each end, so that no roll leaves them. */
  private static final int FIRST = Days.of(1991, 1, 1);

  private static final int END = Days.of(2189, 1, 1);
  private static final int ORIGIN = Days.of(1990, 1, 1);

  private final BitSet open =
      BitSet.valueOf(Cells.bytes("calendars/" + name().toLowerCase(Locale.ROOT)));

  /** Modified following: the next business day, unless it is in another month. */
  public int rolled(int day) {
    int next = plus(day, 0);
    return next == day
            || next == UNKNOWN
            || Days.month(Days.civil(next)) == Days.month(Days.civil(day))
        ? next
        : plus(day, -1);
  }

  /** A few business days later or earlier. With 0, the day itself or else the next one. */
  public int plus(int day, int count) {
    if (day < FIRST || day >= END) {
      return UNKNOWN;
    }
    int at = count == 0 ? open.nextSetBit(day - ORIGIN) : day - ORIGIN;
    for (int left = Math.abs(count); left > 0; left--) {
      at = count > 0 ? open.nextSetBit(at + 1) : open.previousSetBit(at - 1);
    }
    return ORIGIN + at;
  }
}
