package io.bpvol.internal.evidence;

import io.bpvol.internal.arithmetic.Logarithm;
import java.util.Collection;

/**
 * How irregular the vols are under one reading of some quotes. A market that moves keeps its vols
 * in order, and a wrong reading does not: it changes each vol by a factor that depends on the
 * strike or the expiry.
 *
 * @param mean the mean distance of a vol from its product's median, in logarithms; NaN if no quote
 *     shows one
 */
public record VolScatter(double mean) {
  /**
   * A quote that is three times off counts as much as one far below its intrinsic value, so that
   * misprints decide nothing.
   */
  private static final double MAX_DISTANCE = 1.1;

  /**
   * Vols that agree better than this, as a model's do, are as regular as any reading can make them.
   */
  private static final double MIN_SCATTER = 0.005;

  /**
   * A real smile or term structure does not favour a wrong reading by this factor, however many
   * quotes it has.
   */
  private static final double MIN_RATIO = 2;

  public static VolScatter of(Collection<QuoteSample> products) {
    double mean =
        products.stream()
            .flatMapToDouble(
                product -> {
                  double median = product.withVols().median(SampledQuote::vol);
                  // A price at its intrinsic value, or a little under it, is ordinary.
                  return product.quotes().stream()
                      .filter(quote -> quote.vol() > 0 || quote.isFarBelowIntrinsic())
                      .mapToDouble(quote -> distance(quote.vol(), median));
                })
            .average()
            .orElse(Double.NaN);
    return new VolScatter(Math.max(MIN_SCATTER, mean));
  }

  private static double distance(double vol, double median) {
    return vol > 0 ? Math.min(MAX_DISTANCE, Math.abs(Logarithm.of(vol / median))) : MAX_DISTANCE;
  }

  /**
   * Returns whether this reading is clearly better than another, by a likelihood-ratio test with
   * Laplace errors.
   *
   * @param groups how many sets of quotes the two readings can move apart
   * @param odds the likelihood ratio that it must exceed
   */
  public boolean beats(VolScatter other, long groups, double odds) {
    double ratio = other.mean / mean;
    return ratio > MIN_RATIO && (groups - 1) * Logarithm.of(ratio) > Logarithm.of(odds);
  }
}
