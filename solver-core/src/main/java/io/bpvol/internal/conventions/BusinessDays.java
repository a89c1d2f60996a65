package io.bpvol.internal.conventions;

import io.bpvol.internal.tables.Tables;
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

  /** By day, how far it is to another. A search would branch on weekends, which come at random. */
  private final byte[] toNext;

  private final byte[] toPrevious;
  private final byte[] toRolled;

  BusinessDays() {
    BitSet open = BitSet.valueOf(Tables.bytes("calendars/" + name().toLowerCase(Locale.ROOT)));
    int origin = Days.of(1990, 1, 1);
    toNext = new byte[open.length()];
    toPrevious = new byte[open.length()];
    toRolled = new byte[open.length()];
    for (int at = 0; at < open.length() - 1; at++) {
      toNext[at] = (byte) (open.nextSetBit(at + 1) - at);
      toPrevious[at] = (byte) (open.previousSetBit(at - 1) - at);
      if (!open.get(at)) {
        boolean staysInMonth = Days.dayOfMonth(Days.civil(origin + at + toNext[at])) > toNext[at];
        toRolled[at] = staysInMonth ? toNext[at] : toPrevious[at];
      }
    }
  }

  /** Modified following: the next business day, unless it is in another month. */
  public int rolled(int day) {
    return day < FIRST || day >= END ? UNKNOWN : day + toRolled[day - ORIGIN];
  }

  /** A few business days later or earlier. With 0, the day itself or else the next one. */
  public int plus(int day, int count) {
    if (day < FIRST || day >= END) {
      return UNKNOWN;
    }
    int at = day - ORIGIN - (count == 0 ? 1 : 0);
    byte[] steps = count < 0 ? toPrevious : toNext;
    for (int left = Math.max(1, Math.abs(count)); left > 0; left--) {
      at += steps[at];
    }
    return ORIGIN + at;
  }
}
