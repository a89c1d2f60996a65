package io.bpvol.internal.evidence;

import io.bpvol.internal.arithmetic.Logarithm;
import java.util.Collection;

/**
 * How irregular the vols are under one reading of some quotes. A market that moves keeps its vols
 * in order, and a wrong reading does not: it changes each vol by a factor that depends on the
 * strike or the expiry.
 *
 * @param mean the mean distance of a vol from its product's median, in logarithms
 */
public record VolScatter(double mean) {
  /**
   * A quote that is three times off counts as much as one that has no vol, so that misprints decide
   * nothing.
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

  /** The logarithm of odds of 10,000 to 1. */
  private static final double MIN_LOG_ODDS = 9.2;

  public static VolScatter of(Collection<QuoteSample> products) {
    double mean =
        products.stream()
            .flatMapToDouble(
                product -> {
                  double median = product.withVols().median(SampledQuote::vol);
                  return product.quotes().stream()
                      .mapToDouble(quote -> distance(quote.vol(), median));
                })
            .average()
            .orElse(MAX_DISTANCE);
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
   */
  public boolean beats(VolScatter other, long groups) {
    double ratio = other.mean / mean;
    return ratio > MIN_RATIO && (groups - 1) * Logarithm.of(ratio) > MIN_LOG_ODDS;
  }
}
