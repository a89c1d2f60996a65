package io.bpvol.files.internal.cells;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What 1.0 of price, forward and strike is. */
public enum Unit {
  DECIMAL(0),
  PERCENT(2),
  BP(4),
  PRICE(0);

  /** A decimal rate times ten to this power is in this unit. */
  public final int digits;

  Unit(int digits) {
    this.digits = digits;
  }

  /** Returns the unit in a header such as {@code Strike (%)}; null if there is none. */
  public static @Nullable Unit inHeader(String header) {
    String name = Names.folded(header);
    return name.matches(".*(%|[ _(\\[](pct|percent))[)\\]]?")
        ? PERCENT
        : name.matches(".*[ _(\\[]bps?[)\\]]?") ? BP : null;
  }

  /** A decimal rate of 1, in this unit. */
  public double one() {
    return Math.pow(10, digits);
  }

  /** Returns 1.0 of this unit in basis points. */
  public double inBasisPoints() {
    return Math.pow(10, BP.digits - digits);
  }

  /** No rate reaches 50%: a quote that does is in another unit, or a price. */
  public double maxRate() {
    return 0.5 * one();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
