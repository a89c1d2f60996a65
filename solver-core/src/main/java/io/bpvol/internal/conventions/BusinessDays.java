package io.bpvol.internal.conventions;

import io.bpvol.internal.tables.Tables;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Markets' calendars, as {@code tools/make_calendars.py} writes them. Days count from 1970. Every
 * method gives {@link #UNKNOWN} for a day that is not well within the tables.
 */
public final class BusinessDays {
  /** A set of calendars has a bit for each, and streams store such sets, so new ones go last. */
  static final List<String> NAMES =
      List.of(
          "SOFR",
          "TARGET",
          "LONDON",
          "TOKYO",
          "ZURICH",
          "TORONTO",
          "SYDNEY",
          "STOCKHOLM",
          "NEW_YORK");

  private static final Map<Integer, BusinessDays> BY_SET = new ConcurrentHashMap<>();
  private static final Map<String, BusinessDays> BY_NAMES = new ConcurrentHashMap<>();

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

  private BusinessDays(List<String> names) {
    BitSet open = openDays(names);
    toNext = new byte[open.length()];
    toPrevious = new byte[open.length()];
    toRolled = new byte[open.length()];
    for (int at = 0; at < open.length() - 1; at++) {
      toNext[at] = (byte) (open.nextSetBit(at + 1) - at);
      toPrevious[at] = (byte) (open.previousSetBit(at - 1) - at);
      if (!open.get(at)) {
        boolean staysInMonth = Days.dayOfMonth(Days.civil(ORIGIN + at + toNext[at])) > toNext[at];
        toRolled[at] = staysInMonth ? toNext[at] : toPrevious[at];
      }
    }
  }

  /** Returns the days on which every calendar of a set is open. */
  static BusinessDays of(int set) {
    return BY_SET.computeIfAbsent(
        set,
        any ->
            new BusinessDays(
                NAMES.stream().filter(name -> (set & (1 << NAMES.indexOf(name))) != 0).toList()));
  }

  /** Returns the same for names such as {@code EUREX+NEW_YORK}, which may be those of exchanges. */
  public static BusinessDays named(String names) {
    return BY_NAMES.computeIfAbsent(
        names, any -> new BusinessDays(List.of(names.split("\\+", -1))));
  }

  /** Returns the set of names such as {@code NEW_YORK+LONDON}; -1 if a name is unknown. */
  static int setOf(String names) {
    int set = 0;
    for (String name : names.split("\\+", -1)) {
      int index = NAMES.indexOf(name.strip().toUpperCase(Locale.ROOT).replaceAll("[- ]", "_"));
      if (index < 0) {
        return -1;
      }
      set |= 1 << index;
    }
    return set;
  }

  private static BitSet openDays(List<String> names) {
    BitSet open = new BitSet();
    open.set(0, Days.of(2190, 1, 1) - ORIGIN);
    for (String name : names) {
      open.and(BitSet.valueOf(Tables.bytes("calendars/" + name.toLowerCase(Locale.ROOT))));
    }
    return open;
  }

  /** Returns whether no later day of the month is a business day. */
  public boolean endsMonth(int day) {
    return rolled(Days.endOfMonth(day)) <= day;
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
