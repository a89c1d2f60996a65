package io.bpvol.internal.smile;

import io.bpvol.internal.smile.SabrSearch.Trial;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fits SABR to a smile: chooses where {@link SabrSearch} starts, and which of its ends to keep. */
public final class SabrStarts {
  /** In standard deviations. What bp vols make of decimal strikes; no desk quotes such a smile. */
  public static final double MIN_SMILE_WIDTH = 0.01;

  private static final int MIN_STRIKES = 3;
  private static final double[] STARTING_RHOS = {0, -0.8, 0.8};
  private static final double[] SCANNED_RHOS = {
    -0.999, -0.97, -0.8, -0.4, 0, 0.4, 0.8, 0.97, 0.999
  };

  /** Of zeta at the furthest strike. */
  private static final double MIN_ZETA = 0.03;

  private static final double MAX_ZETA = 300;

  /** Rough searches whose parameters differ by less have found the same minimum. */
  private static final double SAME_END = 0.01;

  /** A fit this close, relative to the vol, needs no other start. */
  private static final double EXACT = 1e-11;

  /** The starts are compared on about this many strikes, if a smile has twice as many. */
  private static final int THINNED_STRIKES = 12;

  /** A normal vol, with the weight of its squared residual. */
  public record Quote(double vol, double fwd, double strike, double t, double weight) {}

  /** The parameters that were free, the weighted root mean square residual, and the quotes used. */
  public record Fit(double alpha, double rho, double nu, double rmse, int points) {}

  private final List<Quote> quotes;
  private final double beta;
  private final double shift;
  private final SabrSearch search;
  private final Quote nearest;
  private final SabrTerms atTheMoney;
  private final double alpha;
  private final double furthest;

  private SabrStarts(List<Quote> quotes, double beta, double shift) {
    this.quotes = quotes;
    this.beta = beta;
    this.shift = shift;
    SabrTerms[] terms = new SabrTerms[quotes.size()];
    double[] vols = new double[terms.length];
    double[] weights = new double[terms.length];
    int near = 0;
    int far = 0;
    for (int i = 0; i < terms.length; i++) {
      terms[i] = terms(quotes.get(i), beta, shift);
      vols[i] = quotes.get(i).vol();
      weights[i] = quotes.get(i).weight();
      near = Math.abs(offset(quotes.get(i))) < Math.abs(offset(quotes.get(near))) ? i : near;
      far = Math.abs(offset(quotes.get(i))) >= Math.abs(offset(quotes.get(far))) ? i : far;
    }
    search = new SabrSearch(terms, vols, weights);
    nearest = quotes.get(near);
    atTheMoney = SabrTerms.at(nearest.fwd(), nearest.fwd(), nearest.t(), beta, shift);
    alpha = nearest.vol() / terms[near].level();
    furthest = Math.abs(terms[far].distance());
  }

  /** Returns null with fewer than three usable strikes, or if they are too close together. */
  public static @Nullable Fit fit(List<Quote> all, double beta, double shift) {
    List<Quote> quotes = new ArrayList<>(all);
    quotes.removeIf(quote -> !isUsable(quote, beta, shift));
    quotes.sort(SabrStarts::compare);
    int offsets = 1;
    for (int i = 1; i < quotes.size(); i++) {
      offsets += offset(quotes.get(i)) > offset(quotes.get(i - 1)) ? 1 : 0;
    }
    if (offsets < MIN_STRIKES
        || offset(quotes.get(quotes.size() - 1)) - offset(quotes.get(0))
            < MIN_SMILE_WIDTH * Points.median(quotes, q -> q.vol() * Math.sqrt(q.t()))) {
      return null;
    }
    Trial best = new SabrStarts(quotes, beta, shift).best();
    double side = best.nu() < 0 ? -1 : 1;
    return Double.isFinite(best.rmse())
        ? new Fit(best.alpha(), side * best.rho(), side * best.nu(), best.rmse(), quotes.size())
        : null;
  }

  /** By offset, and total, so that the rows' own order changes no bit. */
  private static int compare(Quote a, Quote b) {
    int order = Double.compare(offset(a), offset(b));
    order = order != 0 ? order : Double.compare(a.strike(), b.strike());
    order = order != 0 ? order : Double.compare(a.fwd(), b.fwd());
    order = order != 0 ? order : Double.compare(a.t(), b.t());
    order = order != 0 ? order : Double.compare(a.vol(), b.vol());
    return order != 0 ? order : Double.compare(a.weight(), b.weight());
  }

  private static double offset(Quote quote) {
    return quote.strike() - quote.fwd();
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

  /** Returns a nu at which the smile bends within its strikes, but the term in t is still small. */
  private double firstNu() {
    return Math.min(2 * alpha / furthest, 1 / Math.sqrt(nearest.t()));
  }

  private Trial roughlyFrom(double rho) {
    return search.roughlyFrom(alpha, rho, firstNu());
  }

  /** Most smiles have one plain minimum. Rough searches show that, and one more pins it down. */
  private Trial best() {
    SabrStarts few =
        quotes.size() < 2 * THINNED_STRIKES ? this : new SabrStarts(thinned(), beta, shift);
    List<Trial> ends = new ArrayList<>();
    for (double rho : STARTING_RHOS) {
      ends.add(few.roughlyFrom(rho));
    }
    if (ends.stream().allMatch(end -> isPlain(end) && areClose(end, ends.get(0)))) {
      Trial end = onLowerBranch(search.polished(ends.get(0)));
      if (isPlain(end)) {
        return end;
      }
    }
    return bestOfAllStarts(few);
  }

  /** Returns the middle quote of each run of neighbours, with the weight of the run. */
  private List<Quote> thinned() {
    List<Quote> few = new ArrayList<>();
    for (long run = 0; run < THINNED_STRIKES; run++) {
      int from = (int) (run * quotes.size() / THINNED_STRIKES);
      int to = (int) ((run + 1) * quotes.size() / THINNED_STRIKES);
      double weight = 0;
      for (int i = from; i < to; i++) {
        weight += quotes.get(i).weight();
      }
      Quote middle = quotes.get((from + to) >>> 1);
      few.add(new Quote(middle.vol(), middle.fwd(), middle.strike(), middle.t(), weight));
    }
    return few;
  }

  private static boolean areClose(Trial a, Trial b) {
    return Math.abs(a.alpha() / b.alpha() - 1)
            + Math.abs(a.rho() * a.nu() / b.nu() - b.rho())
            + Math.abs(Math.abs(a.nu() / b.nu()) - 1)
        < SAME_END;
  }

  private Trial bestOfAllStarts(SabrStarts few) {
    List<Trial> ends = new ArrayList<>();
    for (double rho : STARTING_RHOS) {
      Trial end = onLowerBranch(search.from(alpha, rho, firstNu()));
      if (end.rmse() < EXACT * nearest.vol()) {
        return end;
      }
      ends.add(end);
    }
    if (!agree(ends)) {
      for (double rho : SCANNED_RHOS) {
        Trial start = few.bestAlong(rho);
        ends.add(onLowerBranch(search.from(start.alpha(), rho, start.nu())));
      }
    }
    return ends.stream().min(Comparator.comparingDouble(Trial::rmse)).orElseThrow();
  }

  private boolean agree(List<Trial> ends) {
    double rmse = ends.get(0).rmse();
    return ends.stream().allMatch(end -> isPlain(end) && Math.abs(end.rmse() - rmse) < 1e-6 * rmse);
  }

  /** Returns whether a smile fits well and really bends, far from the model's edges. */
  private boolean isPlain(Trial end) {
    return end.rmse() < 0.02 * nearest.vol()
        && Math.abs(end.rho()) < 0.9
        && end.nu() * end.nu() * nearest.t() < 4
        && Math.abs(end.nu()) * furthest > 0.3 * end.alpha();
  }

  /** At a fixed {@code nu / alpha}, alpha mostly sets the level. So scan that ratio. */
  private Trial bestAlong(double rho) {
    List<Trial> trials = new ArrayList<>();
    for (double zeta = MIN_ZETA; zeta < MAX_ZETA; zeta *= 2) {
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
