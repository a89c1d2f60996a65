package io.bpvol.internal.smile;

import io.bpvol.internal.smile.SabrSearch.Trial;
import io.bpvol.smile.SabrFit;
import io.bpvol.smile.SabrFit.Quote;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Fits SABR to a smile: chooses where {@link SabrSearch} starts, and which of its ends to keep. */
public final class SabrStarts {
  /** In standard deviations. What bp vols make of decimal strikes; no desk quotes such a smile. */
  public static final double NARROWEST_SMILE = 0.01;

  private static final int FEWEST_STRIKES = 3;
  private static final double[] USUAL_RHOS = {0, -0.8, 0.8};
  private static final double[] SCANNED_RHOS = {
    -0.999, -0.97, -0.8, -0.4, 0, 0.4, 0.8, 0.97, 0.999
  };

  /** Of zeta at the furthest strike. */
  private static final double LEAST_ZETA = 0.03;

  private static final double MOST_ZETA = 300;

  /** A fit this close, relative to the vol, needs no other start. */
  private static final double EXACT = 1e-11;

  /** Nearest the money first, and total, so that the rows' own order changes no bit. */
  private static final Comparator<Quote> ORDER =
      Comparator.<Quote>comparingDouble(quote -> Math.abs(quote.strike() - quote.fwd()))
          .thenComparingDouble(Quote::strike)
          .thenComparingDouble(Quote::fwd)
          .thenComparingDouble(Quote::t)
          .thenComparingDouble(Quote::vol)
          .thenComparingDouble(Quote::weight);

  private final SabrSearch search;
  private final Quote nearest;
  private final SabrTerms atTheMoney;
  private final double alpha;
  private final double furthest;

  private SabrStarts(List<Quote> quotes, double beta, double shift) {
    SabrTerms[] terms =
        quotes.stream().map(quote -> terms(quote, beta, shift)).toArray(SabrTerms[]::new);
    search =
        new SabrSearch(
            terms,
            quotes.stream().mapToDouble(Quote::vol).toArray(),
            quotes.stream().mapToDouble(Quote::weight).toArray());
    nearest = quotes.get(0);
    atTheMoney = SabrTerms.at(nearest.fwd(), nearest.fwd(), nearest.t(), beta, shift);
    alpha = nearest.vol() / terms[0].level();
    furthest = Math.abs(terms[terms.length - 1].distance());
  }

  /** See {@link SabrFit#of(List, double, double)}. */
  public static @Nullable SabrFit fit(List<Quote> all, double beta, double shift) {
    return fit(all, beta, shift, SabrStarts::best);
  }

  /** At beta 0, from one start. */
  public static @Nullable SabrFit rough(List<Quote> all) {
    return fit(all, 0, 0, starts -> starts.usual(0));
  }

  private static @Nullable SabrFit fit(
      List<Quote> all, double beta, double shift, Function<SabrStarts, Trial> strategy) {
    List<Quote> quotes =
        all.stream().filter(quote -> isUsable(quote, beta, shift)).sorted(ORDER).toList();
    double[] offsets =
        quotes.stream().mapToDouble(q -> q.strike() - q.fwd()).distinct().sorted().toArray();
    if (offsets.length < FEWEST_STRIKES
        || offsets[offsets.length - 1] - offsets[0]
            < NARROWEST_SMILE * Points.median(quotes, q -> q.vol() * Math.sqrt(q.t()))) {
      return null;
    }
    Trial best = strategy.apply(new SabrStarts(quotes, beta, shift));
    double side = best.nu() < 0 ? -1 : 1;
    return Double.isFinite(best.rmse())
        ? new SabrFit(
            best.alpha(),
            beta,
            side * best.rho(),
            side * best.nu(),
            shift,
            best.rmse(),
            quotes.size())
        : null;
  }

  public static boolean isUsable(Quote quote, double beta, double shift) {
    return quote.vol() > 0
        && quote.t() > 0
        && quote.weight() > 0
        && Double.isFinite(quote.vol() + quote.weight() + terms(quote, beta, shift).level());
  }

  private static SabrTerms terms(Quote quote, double beta, double shift) {
    return SabrTerms.at(quote.fwd(), quote.strike(), quote.t(), beta, shift);
  }

  /** From where the smile bends within the strikes at hand, but the term in t is still small. */
  private Trial usual(double rho) {
    double nu = Math.min(2 * alpha / furthest, 1 / Math.sqrt(nearest.t()));
    return onLowerBranch(search.from(alpha, rho, nu));
  }

  private Trial best() {
    List<Trial> ends = new ArrayList<>();
    for (double rho : USUAL_RHOS) {
      Trial end = usual(rho);
      if (end.rmse() < EXACT * nearest.vol()) {
        return end;
      }
      ends.add(end);
    }
    if (!agree(ends)) {
      for (double rho : SCANNED_RHOS) {
        Trial start = bestAlong(rho);
        ends.add(onLowerBranch(search.from(start.alpha(), rho, start.nu())));
      }
    }
    return ends.stream().min(Comparator.comparingDouble(Trial::rmse)).orElseThrow();
  }

  /** Whether all found one smile that fits well and really bends, far from the model's edges. */
  private boolean agree(List<Trial> ends) {
    double rmse = ends.get(0).rmse();
    return rmse < 0.02 * nearest.vol()
        && ends.stream()
            .allMatch(
                end ->
                    Math.abs(end.rmse() - rmse) < 1e-6 * rmse
                        && Math.abs(end.rho()) < 0.9
                        && end.nu() * end.nu() * nearest.t() < 4
                        && Math.abs(end.nu()) * furthest > 0.3 * end.alpha());
  }

  /** At a fixed {@code nu / alpha}, alpha mostly sets the level. So scan that ratio. */
  private Trial bestAlong(double rho) {
    List<Trial> trials = new ArrayList<>();
    for (double zeta = LEAST_ZETA; zeta < MOST_ZETA; zeta *= 2) {
      trials.add(search.levelled(alpha, rho, zeta / furthest));
    }
    return trials.stream().min(Comparator.comparingDouble(Trial::rmse)).orElseThrow();
  }

  /**
   * At a fixed {@code nu / alpha} the vol is {@code alpha - k alpha^3}, so two alphas can give one
   * smile. The smaller is the one for which the expansion holds.
   */
  private Trial onLowerBranch(Trial trial) {
    double loss =
        1
            - atTheMoney.vol(trial.alpha(), trial.rho(), trial.nu(), new double[3])
                / (trial.alpha() * atTheMoney.level());
    if (!(loss > 1.0 / 3 && loss < 1)) {
      return trial;
    }
    double factor = 0.5 * (Math.sqrt(4 / loss - 3) - 1);
    Trial lower = search.from(factor * trial.alpha(), trial.rho(), factor * trial.nu());
    return lower.rmse() <= 1.000001 * trial.rmse() + EXACT * nearest.vol() ? lower : trial;
  }
}
