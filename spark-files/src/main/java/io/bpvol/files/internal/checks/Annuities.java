package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.chains.ParityLine;
import io.bpvol.files.internal.roles.Mapping;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Whether the premiums include a column that is named like an annuity or a discount factor. */
public final class Annuities {
  /** Forward premiums rise with the swap's tenor far less than this power of its annuity. */
  private static final double LEAST_POWER = 0.8;

  private Annuities() {}

  /** The unused columns with such names. */
  public static List<Integer> candidates(Mapping mapping) {
    return mapping.has(Role.DISCOUNT) || mapping.has(Role.RATE)
        ? List.of()
        : mapping.unused(
            i ->
                Names.stem(mapping.table().names().get(i))
                    .matches(".*(annuity|discount).*|df|dfactor|discfactor|pv01|pvbp|level"));
  }

  /**
   * By parity, else by the slopes, else by how the premiums near the money go with it. Null if
   * nothing tells.
   */
  static @Nullable Boolean areIncluded(Sample sample, List<Smile> smiles, int factor) {
    int votes = 0;
    int voters = 0;
    for (Smile smile : smiles) {
      int vote = vote(smile, smile.any().factors().get(factor));
      votes += vote;
      voters += Math.abs(vote);
    }
    if (voters > 0) {
      return 2 * Math.abs(votes) > voters ? votes > 0 : null;
    }
    return power(sample, factor) > LEAST_POWER ? Boolean.TRUE : null;
  }

  private static int vote(Smile smile, double factor) {
    if (!(factor > 0)) {
      return 0;
    }
    ParityLine line = ParityLine.of(smile.pairs());
    if (line != null && Math.abs(factor - 1) > 5 * line.error()) {
      double room = Math.abs(factor - 1) / 4;
      return Math.abs(line.discount() - factor) < Math.min(room, 0.1 * factor + 3 * line.error())
          ? 1
          : Math.abs(line.discount() - 1) < Math.min(room, 0.1) ? -1 : 0;
    }
    double steepness = smile.steepness();
    return steepness > ScaleCheck.TOO_STEEP && steepness < 1.1 * factor ? 1 : 0;
  }

  /** The slope of the log of the vol in the log of the factor, within each expiry. */
  private static double power(Sample sample, int factor) {
    double covariance = 0;
    double variance = 0;
    for (List<Quote> expiry : sample.grouped(Quote::t)) {
      List<Quote> near =
          expiry.stream()
              .filter(
                  quote ->
                      quote.factors().get(factor) > 0
                          && Math.abs(quote.fwd() - quote.strike())
                              < 0.1 * quote.price() / quote.factors().get(factor)
                          && quote.vol() > 0)
              .toList();
      DoubleSummaryStatistics logs =
          near.stream()
              .mapToDouble(quote -> Math.log(quote.factors().get(factor)))
              .summaryStatistics();
      if (logs.getMax() - logs.getMin() > Math.log(4)) {
        for (Quote quote : near) {
          double step = Math.log(quote.factors().get(factor)) - logs.getAverage();
          covariance += step * Math.log(quote.vol());
          variance += step * step;
        }
      }
    }
    return covariance / variance;
  }
}
