package io.bpvol.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.smile.ArbitrageSearch;
import java.util.List;
import java.util.Optional;

/**
 * A free lunch in one expiry's prices.
 *
 * @param kind {@code below_intrinsic}, {@code call_spread}, {@code put_spread}, {@code butterfly}
 *     or {@code parity}
 * @param strike of the option that is too cheap ({@code below_intrinsic}) or else too dear
 * @param size how far its price is beyond the bound, in the prices' units
 */
public record Arbitrage(String kind, double strike, double size) {
  /**
   * An option of the smile. A straddle counts as its call.
   *
   * @param tolerance only larger faults are reported: for rounded prices, their tick
   */
  public record Quote(
      double price,
      double fwd,
      double strike,
      OptionType type,
      double discount,
      double tolerance,
      boolean isAmerican) {
    /** An undiscounted European option, with no tolerance. */
    public Quote(double price, double fwd, double strike, OptionType type) {
      this(price, fwd, strike, type, 1, 0, false);
    }
  }

  /** By strike, then kind. There is no list, not even an empty one, if no quote is usable. */
  public static Optional<List<Arbitrage>> find(List<Quote> quotes) {
    return Optional.ofNullable(ArbitrageSearch.find(quotes));
  }
}
