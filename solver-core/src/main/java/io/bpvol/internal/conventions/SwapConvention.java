package io.bpvol.internal.conventions;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a market's swaps and caps are laid out. {@link ConventionText} has their names. */
public final class SwapConvention {
  /** A convention's terms, and the bits that each takes in a {@link #code}. */
  enum Term {
    CALENDAR(0, 24),
    SPOT_LAG(24, 5),
    PAYMENT_LAG(29, 5),
    FIXED_MONTHS(34, 4),
    FIXED_DAY_COUNT(38, 3),
    INDEX_MONTHS(41, 4),
    FLOATING_DAY_COUNT(45, 3),
    END_OF_MONTH(48, 1),
    SHORT_SWAPS_PAY_ONCE(49, 1);

    private final int shift;
    private final long mask;

    Term(int shift, int bits) {
      this.shift = shift;
      mask = (1L << bits) - 1;
    }

    int in(long code) {
      return (int) ((code >>> shift) & mask);
    }

    long set(long code, int value) {
      return (code & ~(mask << shift)) | ((long) value << shift);
    }
  }

  static final List<DayCount> DAY_COUNTS = List.of(DayCount.values());

  /**
   * All terms in a number that a double holds exactly. Streams store it, so its layout is fixed.
   */
  public final long code;

  public final BusinessDays calendar;

  /** In business days, like the payment lag. */
  public final int spotLag;

  public final int paymentLag;
  public final int fixedMonths;
  public final DayCount fixedDayCount;

  /** Of a term rate; 0 for an overnight rate. */
  public final int indexMonths;

  public final DayCount floatingDayCount;

  /** Whether a swap that starts on a month's last business day has all its dates on such days. */
  public final boolean endOfMonth;

  /** Whether a swap of up to a year has one period, whatever {@link #fixedMonths} is. */
  public final boolean shortSwapsPayOnce;

  public SwapConvention(long code) {
    this.code = code;
    calendar = BusinessDays.of(Term.CALENDAR.in(code));
    spotLag = Term.SPOT_LAG.in(code);
    paymentLag = Term.PAYMENT_LAG.in(code);
    fixedMonths = Term.FIXED_MONTHS.in(code);
    fixedDayCount = DAY_COUNTS.get(Term.FIXED_DAY_COUNT.in(code));
    indexMonths = Term.INDEX_MONTHS.in(code);
    floatingDayCount = DAY_COUNTS.get(Term.FLOATING_DAY_COUNT.in(code));
    endOfMonth = Term.END_OF_MONTH.in(code) == 1;
    shortSwapsPayOnce = Term.SHORT_SWAPS_PAY_ONCE.in(code) == 1;
  }

  /** Returns the convention of a name with optional changes; null if the text is none. */
  public static @Nullable SwapConvention parse(String text) {
    long code = ConventionText.read(text).code();
    return code == 0 ? null : new SwapConvention(code);
  }

  public boolean isOvernight() {
    return indexMonths == 0;
  }

  /** Returns the day on which a trade of some day starts. */
  public int spot(int day) {
    return calendar.plus(day, spotLag);
  }

  /** Returns the day on which a period is paid. */
  public int paid(int periodEnd) {
    return calendar.plus(periodEnd, paymentLag);
  }
}
