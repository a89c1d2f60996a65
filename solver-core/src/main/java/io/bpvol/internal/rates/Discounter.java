package io.bpvol.internal.rates;

import io.bpvol.internal.arithmetic.Exponential;
import io.bpvol.internal.arithmetic.Logarithm;

/**
 * Discount factors between pillars: log-linear in time, with the last forward rate going on. It
 * keeps its last interval, since a leg's dates come in order.
 */
final class Discounter {
  private final Pillars pillars;
  private int from = Integer.MAX_VALUE;
  private int to;
  private int next;
  private double factor;
  private double logPerDay;

  Discounter(Pillars pillars) {
    this.pillars = pillars;
  }

  /** This one if it is of that curve, so that an interval is found only once. */
  @SuppressWarnings("ReferenceEquality")
  Discounter orOf(Pillars other) {
    return other == pillars ? this : new Discounter(other);
  }

  /** For a day that is not before the curve's. */
  double at(int day) {
    if (day < from || day >= to) {
      moveTo(day);
    }
    return factor * Exponential.of(logPerDay * (day - from));
  }

  private void moveTo(int day) {
    int last = pillars.size() - 1;
    boolean isInNext = day >= from && day < pillars.day(next + 1);
    int low = isInNext ? next : 0;
    for (int width = isInNext ? 1 : last; width > 1; ) {
      int half = width >>> 1;
      low += pillars.day(low + half) <= day ? half : 0;
      width -= half;
    }
    next = Math.min(low + 1, last - 1);
    from = pillars.day(low);
    to = low + 1 == last ? Integer.MAX_VALUE : pillars.day(low + 1);
    factor = pillars.factor(low);
    logPerDay =
        Logarithm.ofOnePlus((pillars.factor(low + 1) - factor) / factor)
            / (pillars.day(low + 1) - from);
  }
}
