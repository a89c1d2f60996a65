package io.bpvol.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.smile.ParityEstimate;
import io.bpvol.internal.smile.StrikePairs;
import java.util.List;
import java.util.Optional;

/**
 * The forward and discount in {@code call - put = discount * (fwd - strike)}. Stale quotes and
 * wings at the minimum tick do not move them.
 *
 * @param pairs how many strikes have both a call and a put
 */
public record Parity(double fwd, double discount, int pairs) {
  /**
   * An option of the smile.
   *
   * @param discount NaN if it is to be found
   * @param isAmerican then a strike counts with the forward at which its call and put have one vol
   */
  public record Quote(
      double price, double strike, OptionType type, double discount, boolean isAmerican) {
    /** A European option whose discount is to be found. */
    public Quote(double price, double strike, OptionType type) {
      this(price, strike, type, Double.NaN, false);
    }
  }

  /** Empty without a pair, or without two if no discount is given, or if the prices imply none. */
  public static Optional<Parity> of(List<Quote> quotes) {
    StrikePairs pairs = StrikePairs.of(quotes);
    return Optional.ofNullable(ParityEstimate.of(pairs, pairs.tick()))
        .map(line -> new Parity(line.fwd(), line.discount(), line.pairs()));
  }
}
