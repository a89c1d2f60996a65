package io.bpvol.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.smile.ParityEstimate;
import io.bpvol.internal.smile.SmileQuotes;
import io.bpvol.internal.smile.StrikePairs;
import java.util.List;
import java.util.Optional;

/**
 * The forward and discount in {@code call - put = discount * (fwd - strike)}. Stale quotes and
 * wings at the minimum tick do not move them.
 *
 * @param fwd the forward, which may be zero or negative
 * @param discount the discount factor or the annuity that the price includes
 * @param pairs how many strikes have both a call and a put
 * @since 0.2.0
 */
public record Parity(double fwd, double discount, int pairs) {
  /**
   * An option of the smile.
   *
   * @param price the premium, in the forward's units
   * @param strike the strike, in the forward's units
   * @param type call, put or straddle
   * @param discount the discount factor; NaN if it is to be found
   * @param isAmerican whether the option is American; a strike then counts with the forward at
   *     which its call and put have one vol
   * @since 0.2.0
   */
  public record Quote(
      double price, double strike, OptionType type, double discount, boolean isAmerican) {
    /**
     * Makes a European option whose discount is to be found.
     *
     * @param price the premium, in the forward's units
     * @param strike the strike, in the forward's units
     * @param type call, put or straddle
     * @since 0.2.0
     */
    public Quote(double price, double strike, OptionType type) {
      this(price, strike, type, Double.NaN, false);
    }
  }

  /**
   * Returns the forward and the discount that the prices imply. That takes one strike with both a
   * call and a put, or two if no discount is given.
   *
   * @param quotes the quotes, in any order
   * @return the forward and the discount; empty if the prices imply none
   * @since 0.2.0
   */
  public static Optional<Parity> of(List<Quote> quotes) {
    SmileQuotes smile = new SmileQuotes();
    for (Quote each : quotes) {
      smile.add(
          each.price,
          Double.NaN,
          each.strike,
          Double.NaN,
          each.type,
          each.discount,
          each.isAmerican ? Exercise.AMERICAN : Exercise.EUROPEAN);
    }
    StrikePairs pairs = StrikePairs.of(smile);
    return Optional.ofNullable(ParityEstimate.of(pairs, pairs.tick()))
        .map(line -> new Parity(line.fwd(), line.discount(), line.pairs()));
  }
}
