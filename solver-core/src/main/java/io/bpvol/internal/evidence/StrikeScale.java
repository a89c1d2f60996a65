package io.bpvol.internal.evidence;

import io.bpvol.internal.listed.Notation;
import io.bpvol.internal.smile.ParityEstimate;
import java.util.List;
import java.util.Objects;

/** Finds the power of ten by which a report has multiplied a product's strikes. */
public final class StrikeScale {
  private StrikeScale() {}

  /**
   * Call less put falls with the strike at the discount factor, which is near 1. Without such
   * pairs, the strikes must lie near the future's usual price.
   *
   * @param keys those that tell smiles apart, besides the expiry
   */
  public static double of(QuoteSample quotes, List<Integer> keys, Notation notation) {
    double slope =
        QuoteSample.median(
            quotes.byExpiry(keys).stream()
                .map(smile -> new SampledSmile(smile).line())
                .filter(Objects::nonNull)
                .mapToDouble(ParityEstimate::discount));
    if (slope > 0) {
      return nearestPower(1 / slope);
    }
    if (Double.isNaN(notation.level())) {
      // A spread's strikes lie around 0, and are a few cents apart.
      boolean areWhole = quotes.quotes().stream().allMatch(quote -> quote.strike() % 1 == 0);
      return areWhole ? notation.strikeScale() : 1;
    }
    double ratio = quotes.median(SampledQuote::strike) / notation.level();
    // No report keeps fewer decimals than the exchange's own.
    return ratio > Math.sqrt(notation.strikeScale())
        ? Math.max(notation.strikeScale(), nearestPower(ratio))
        : 1;
  }

  private static double nearestPower(double ratio) {
    return Math.max(1, Math.pow(10, Math.rint(Math.log10(ratio))));
  }
}
