package io.bpvol.internal.smile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The SABR parameters that fit a smile's normal vols by weighted least squares, at a fixed beta.
 *
 * @param rmse the weighted root mean square of the misses, in vol
 */
public record SabrFit(
    double alpha, double beta, double rho, double nu, double shift, double rmse, int points) {
  private static final int FEWEST_STRIKES = 3;
  private static final double[] STARTING_RHOS = {0, -0.8, 0.8};

  /** A fit this close, relative to the vol, needs no other start. */
  private static final double EXACT = 1e-11;

  /** One vol of a smile. */
  public record Quote(
      double vol, double fwd, double strike, double t, double beta, double shift, double weight) {
    private Sabr model() {
      return Sabr.at(fwd, strike, t, beta, shift);
    }

    /** A total order, nearest the money first, so that the rows' own order changes no bit. */
    private double[] sortKey() {
      return new double[] {Math.abs(strike - fwd), strike, fwd, t, vol, weight, beta, shift};
    }

    private boolean isUsable() {
      return vol > 0 && t > 0 && weight > 0 && Double.isFinite(vol + weight + model().level());
    }
  }

  /** Null with fewer than three usable strikes, or if beta or shift is not one number. */
  public static @Nullable SabrFit of(List<Quote> all) {
    List<Quote> quotes =
        all.stream()
            .filter(Quote::isUsable)
            .sorted(Comparator.comparing(Quote::sortKey, Arrays::compare))
            .toList();
    if (quotes.stream().mapToDouble(q -> q.strike - q.fwd).distinct().count() < FEWEST_STRIKES) {
      return null;
    }
    Quote nearest = quotes.get(0);
    if (quotes.stream().anyMatch(q -> q.beta != nearest.beta || q.shift != nearest.shift)) {
      return null;
    }
    SabrSearch.Trial best = search(quotes);
    double side = best.nu() < 0 ? -1 : 1;
    return Double.isFinite(best.rmse())
        ? new SabrFit(
            best.alpha(),
            nearest.beta,
            side * best.rho(),
            side * best.nu(),
            nearest.shift,
            best.rmse(),
            quotes.size())
        : null;
  }

  private static SabrSearch.Trial search(List<Quote> quotes) {
    SabrSearch search =
        new SabrSearch(
            quotes.stream().map(Quote::model).toArray(Sabr[]::new),
            quotes.stream().mapToDouble(Quote::vol).toArray(),
            quotes.stream().mapToDouble(Quote::weight).toArray());
    Quote nearest = quotes.get(0);
    double alpha = nearest.vol / nearest.model().level();
    // Where the smile bends within the strikes at hand, but the term in t is still small.
    double nu =
        Math.min(
            2 * alpha / Math.abs(quotes.get(quotes.size() - 1).model().distance()),
            1 / Math.sqrt(nearest.t));
    List<SabrSearch.Trial> trials = new ArrayList<>();
    for (double rho : STARTING_RHOS) {
      SabrSearch.Trial trial = onLowerBranch(search.from(alpha, rho, nu), search, nearest);
      if (trial.rmse() < EXACT * nearest.vol) {
        return trial;
      }
      trials.add(trial);
    }
    return trials.stream().min(Comparator.comparingDouble(SabrSearch.Trial::rmse)).orElseThrow();
  }

  /**
   * At a fixed {@code nu / alpha} the vol is {@code alpha - k alpha^3}, so two alphas can give one
   * smile. The smaller is the one for which the expansion holds.
   */
  private static SabrSearch.Trial onLowerBranch(
      SabrSearch.Trial trial, SabrSearch search, Quote nearest) {
    Sabr atTheMoney = Sabr.at(nearest.fwd, nearest.fwd, nearest.t, nearest.beta, nearest.shift);
    double loss =
        1
            - atTheMoney.vol(trial.alpha(), trial.rho(), trial.nu(), new double[3])
                / (trial.alpha() * atTheMoney.level());
    if (!(loss > 1.0 / 3 && loss < 1)) {
      return trial;
    }
    double factor = 0.5 * (Math.sqrt(4 / loss - 3) - 1);
    SabrSearch.Trial lower = search.from(factor * trial.alpha(), trial.rho(), factor * trial.nu());
    return lower.rmse() <= 1.000001 * trial.rmse() + EXACT * nearest.vol ? lower : trial;
  }
}
