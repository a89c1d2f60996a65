package io.bpvol.internal.rates;

/**
 * A curve's dates, rising, and their discount factors. They are read where they lie, never copied.
 */
public interface Pillars {
  /** At least 2. */
  int size();

  /** Since 1970. The first is the curve's own date. */
  int day(int index);

  double factor(int index);

  /** Returns the discount factor of any day; NaN before the curve's date. */
  default double at(int day) {
    return day < day(0) ? Double.NaN : new Discounter(this).at(day);
  }
}
