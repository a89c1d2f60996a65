package io.bpvol.internal.evidence;

import static io.bpvol.internal.evidence.EvidenceLimits.MAX_DISTANCE_AT_THE_MONEY;
import static io.bpvol.internal.evidence.EvidenceLimits.MAX_RELATIVE_SLOPE_ERROR;
import static io.bpvol.internal.evidence.EvidenceLimits.MAX_SLOPE;
import static io.bpvol.internal.evidence.EvidenceLimits.MIN_ANNUITY_POWER;
import static io.bpvol.internal.evidence.EvidenceLimits.MIN_ANNUITY_RANGE;
import static io.bpvol.internal.smile.ParityLimits.CERTAIN_Z_SCORE;
import static io.bpvol.internal.smile.ParityLimits.SIGNIFICANT_Z_SCORE;

import io.bpvol.internal.smile.ParityEstimate;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Whether the premiums include a factor that may be an annuity or a discount. */
public enum FactorVerdict {
  INCLUDED,
  NOT_INCLUDED,
  UNKNOWN;

  /**
   * Returns the verdict on the factor at an index: by parity, else by the slopes, else by how the
   * premiums near the money go with it.
   */
  public static FactorVerdict of(QuoteSample sample, List<SampledSmile> smiles, int factor) {
    int[] votes =
        smiles.stream()
            .mapToInt(smile -> vote(smile, smile.any().factors().get(factor)))
            .filter(vote -> vote != 0)
            .toArray();
    int balance = IntStream.of(votes).sum();
    if (votes.length == 0) {
      return power(sample, factor) > MIN_ANNUITY_POWER ? INCLUDED : UNKNOWN;
    }
    return 2 * Math.abs(balance) <= votes.length ? UNKNOWN : balance > 0 ? INCLUDED : NOT_INCLUDED;
  }

  private static int vote(SampledSmile smile, double factor) {
    if (!(factor > 0)) {
      return 0;
    }
    ParityEstimate line = smile.line();
    if (line != null && Math.abs(factor - 1) > CERTAIN_Z_SCORE * line.discountError()) {
      // The nearer quarter of the way between the two answers.
      double room = Math.abs(factor - 1) / 4;
      return Math.abs(line.discount() - factor)
              < Math.min(
                  room,
                  MAX_RELATIVE_SLOPE_ERROR * factor + SIGNIFICANT_Z_SCORE * line.discountError())
          ? 1
          : Math.abs(line.discount() - 1) < Math.min(room, MAX_RELATIVE_SLOPE_ERROR) ? -1 : 0;
    }
    double steepness = smile.steepness();
    return steepness > MAX_SLOPE && steepness < (1 + MAX_RELATIVE_SLOPE_ERROR) * factor ? 1 : 0;
  }

  /** The slope of the log of the vol in the log of the factor, within each expiry. */
  private static double power(QuoteSample sample, int factor) {
    double covariance = 0;
    double variance = 0;
    for (List<SampledQuote> expiry : sample.grouped(SampledQuote::t)) {
      List<SampledQuote> near =
          expiry.stream()
              .filter(
                  quote ->
                      quote.factors().get(factor) > 0
                          && Math.abs(quote.fwd() - quote.strike())
                              < MAX_DISTANCE_AT_THE_MONEY
                                  * quote.price()
                                  / quote.factors().get(factor)
                          && quote.vol() > 0)
              .toList();
      DoubleSummaryStatistics logs =
          near.stream()
              .mapToDouble(quote -> Math.log(quote.factors().get(factor)))
              .summaryStatistics();
      if (logs.getMax() - logs.getMin() > Math.log(MIN_ANNUITY_RANGE)) {
        for (SampledQuote quote : near) {
          double step = Math.log(quote.factors().get(factor)) - logs.getAverage();
          covariance += step * Math.log(quote.vol());
          variance += step * step;
        }
      }
    }
    return covariance / variance;
  }
}
