package io.bpvol.internal.rates;

import io.bpvol.internal.arithmetic.Logarithm;

/**
 * Discount factors between pillars: log-linear in time, with the last forward rate going on. It
 * keeps its last interval, since a leg's dates come in order.
 */
final class Discounter {
  private final Pillars pillars;
  private int from = Integer.MAX_VALUE;
  private int to;
  private double factor;
  private double logPerDay;

  Discounter(Pillars pillars) {
    this.pillars = pillars;
  }

  /** For a day that is not before the curve's. */
  double at(int day) {
    if (day < from || day >= to) {
      moveTo(day);
    }
    return factor * StrictMath.exp(logPerDay * (day - from));
  }

  private void moveTo(int day) {
    int low = 0;
    int high = pillars.size() - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (pillars.day(middle) <= day) {
        low = middle;
      } else {
        high = middle;
      }
    }
    from = pillars.day(low);
    to = high == pillars.size() - 1 ? Integer.MAX_VALUE : pillars.day(high);
    factor = pillars.factor(low);
    logPerDay =
        Logarithm.ofOnePlus((pillars.factor(high) - factor) / factor) / (pillars.day(high) - from);
  }
}
