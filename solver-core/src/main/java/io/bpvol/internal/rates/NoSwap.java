package io.bpvol.internal.rates;

import io.bpvol.internal.conventions.BusinessDays;

/** Why some terms give no swap or cap. */
public enum NoSwap {
  EXPIRED("expired", "the expiry is before the curve's date"),
  OUTSIDE_CALENDAR("outside_calendar", "a date is outside the calendars' " + BusinessDays.YEARS),
  EARLY_START("bad_swap_dates", "the swap starts before the expiry"),
  NO_PERIOD("bad_swap_dates", "the tenor holds no period");

  public final String status;
  public final String meaning;

  NoSwap(String status, String meaning) {
    this.status = status;
    this.meaning = meaning;
  }

  static NoSwap of(SwapDates dates) {
    return dates.areKnown() ? NO_PERIOD : OUTSIDE_CALENDAR;
  }

  @Override
  public String toString() {
    return status + ": " + meaning;
  }
}
