package io.bpvol.internal.conventions;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a market's swaps and caps are laid out. The fixed leg is annual in all of them. */
public enum SwapConvention {
  USD_SOFR(BusinessDays.SOFR, 2, 2, DayCount.ACT_360, DayCount.ACT_360, 0),
  EUR_ESTR(BusinessDays.TARGET, 2, 1, DayCount.ACT_360, DayCount.ACT_360, 0),
  GBP_SONIA(BusinessDays.LONDON, 0, 0, DayCount.ACT_365F, DayCount.ACT_365F, 0),
  EUR_EURIBOR_3M(BusinessDays.TARGET, 2, 0, DayCount.THIRTY_360, DayCount.ACT_360, 3),
  EUR_EURIBOR_6M(BusinessDays.TARGET, 2, 0, DayCount.THIRTY_360, DayCount.ACT_360, 6);

  public static final int FIXED_MONTHS = 12;
  public static final String SPELLINGS =
      Stream.of(values())
          .map(each -> each.name().replace('_', '-'))
          .collect(Collectors.joining(", "));

  public final BusinessDays calendar;

  /** In business days. */
  public final int spotLag;

  public final int paymentLag;
  public final DayCount fixedDayCount;
  public final DayCount floatingDayCount;

  /** Of a term rate; 0 for an overnight rate. */
  public final int indexMonths;

  SwapConvention(
      BusinessDays calendar,
      int spotLag,
      int paymentLag,
      DayCount fixedDayCount,
      DayCount floatingDayCount,
      int indexMonths) {
    this.calendar = calendar;
    this.spotLag = spotLag;
    this.paymentLag = paymentLag;
    this.fixedDayCount = fixedDayCount;
    this.floatingDayCount = floatingDayCount;
    this.indexMonths = indexMonths;
  }

  /** In any case, with dashes, spaces or underscores; else null. */
  public static @Nullable SwapConvention parse(String text) {
    String name = text.strip().toUpperCase(Locale.ROOT).replaceAll("[- ]", "_");
    return Stream.of(values()).filter(each -> each.name().equals(name)).findFirst().orElse(null);
  }
}
