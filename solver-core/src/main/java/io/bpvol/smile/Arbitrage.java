package io.bpvol.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.smile.ArbitrageSearch;
import java.util.List;
import java.util.Optional;

/**
 * An arbitrage in one expiry's prices.
 *
 * @param kind {@code below_intrinsic}, {@code call_spread}, {@code put_spread}, {@code butterfly}
 *     or {@code parity}
 * @param strike the strike whose price is too low ({@code below_intrinsic}) or else too high
 * @param size how far its price is beyond the bound, in the prices' units
 * @since 0.2.0
 */
public record Arbitrage(String kind, double strike, double size) {
  /**
   * An option of the smile. A straddle counts as its call.
   *
   * @param price the premium, in the forward's units
   * @param fwd the forward, which may be zero or negative
   * @param strike the strike, in the forward's units
   * @param type call, put or straddle
   * @param discount the discount factor or the annuity that the price includes
   * @param tolerance the largest arbitrage to ignore, such as the tick of rounded prices
   * @param isAmerican whether the option is American
   * @since 0.2.0
   */
  public record Quote(
      double price,
      double fwd,
      double strike,
      OptionType type,
      double discount,
      double tolerance,
      boolean isAmerican) {
    /**
     * Makes an undiscounted European option, with no tolerance.
     *
     * @param price the premium, in the forward's units
     * @param fwd the forward, which may be zero or negative
     * @param strike the strike, in the forward's units
     * @param type call, put or straddle
     * @since 0.2.0
     */
    public Quote(double price, double fwd, double strike, OptionType type) {
      this(price, fwd, strike, type, 1, 0, false);
    }
  }

  /**
   * Returns the arbitrages in one expiry's prices, in order of strike and then of kind.
   *
   * @param quotes the quotes, in any order
   * @return the arbitrages; no list at all if no quote is usable
   * @since 0.2.0
   */
  public static Optional<List<Arbitrage>> find(List<Quote> quotes) {
    List<ArbitrageSearch.Quote> options =
        quotes.stream()
            .map(
                each ->
                    new ArbitrageSearch.Quote(
                        each.price,
                        each.fwd,
                        each.strike,
                        each.type,
                        each.discount,
                        each.tolerance,
                        each.isAmerican))
            .toList();
    return Optional.ofNullable(ArbitrageSearch.find(options))
        .map(
            found ->
                found.stream()
                    .map(each -> new Arbitrage(each.kind(), each.strike(), each.size()))
                    .toList());
  }
}
