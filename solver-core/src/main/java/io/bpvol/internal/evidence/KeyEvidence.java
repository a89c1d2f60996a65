package io.bpvol.internal.evidence;

import static io.bpvol.internal.evidence.EvidenceLimits.MIN_QUOTES_IN_A_WHOLE_SMILE;

import java.util.Collection;
import java.util.List;

/** What the prices say of the columns that may tell smiles apart. Each key is an index of those. */
public record KeyEvidence(QuoteSample sample) {
  /** Returns how many quotes have one of another type at their strike. */
  public long pairedRows(List<Integer> keys) {
    return rowsBesideAnotherType(
        sample.grouped(quote -> List.of(quote.expiry(), quote.strike(), quote.keys(keys))), 2);
  }

  /**
   * Returns how many quotes are in smiles of both types. A key that names each option leaves none.
   */
  public long rowsInTwoSidedSmiles(List<Integer> keys) {
    return rowsBesideAnotherType(sample.byExpiry(keys), MIN_QUOTES_IN_A_WHOLE_SMILE);
  }

  private static long rowsBesideAnotherType(Collection<List<SampledQuote>> groups, int minSize) {
    return groups.stream()
        .filter(
            group ->
                group.size() >= minSize
                    && group.stream().map(SampledQuote::word).distinct().count() > 1)
        .mapToLong(List::size)
        .sum();
  }

  /**
   * Returns how many options have two prices, or a price that moves the wrong way with the strike.
   */
  public long contradictions(List<Integer> keys) {
    return sample.byExpiry(keys).stream()
        .map(SampledSmile::new)
        .mapToLong(
            smile ->
                smile.curves().stream()
                    .mapToLong(
                        curve ->
                            curve.wrongWay()
                                + smile.prices(curve.type()).size()
                                - curve.strikes().length)
                    .sum())
        .sum();
  }
}
