package io.bpvol.internal.smile;

import io.bpvol.internal.american.EarlyExercise;
import io.bpvol.internal.smile.Consensus.Line;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/**
 * A smile's forward and discount, by least squares over the strikes of the {@link Consensus}. An
 * American pair enters with the difference that puts its call and its put at one vol.
 *
 * @param fwdError a standard error, as is the discount's; that is 0 for a given discount
 * @param scatter the root mean square of the inliers' residuals, as a price
 * @param straddle the price of the call and the put nearest to the money
 * @param leverage the root of the sum of squares of the strikes near the money, about their mean
 */
public record ParityEstimate(
    double fwd,
    double discount,
    double fwdError,
    double discountError,
    double scatter,
    double straddle,
    double leverage,
    int pairs) {
  private static final int MAX_TURNS = 6;
  private static final int MAX_STEPS = 12;

  /** An American discount is first fitted to so many strikes, those with the most time value. */
  private static final int CENTRAL_PAIRS = 5;

  /** Further from the money, the quotes in the money are mostly stale. */
  private static final int MAX_PAIRS_NEAR_THE_MONEY = 15;

  /** With fewer pairs, the largest residual is the only safe measure of scatter. */
  private static final int MIN_PAIRS_FOR_A_QUANTILE = 6;

  /** Two pairs show no scatter, so this share of the time value is assumed. */
  private static final double ASSUMED_STALENESS = 0.15;

  /** The standard deviation of the difference of two rounded prices, in ticks: sqrt(2 / 12). */
  private static final double ROUNDING_ERROR = 0.4;

  /** An error of this many ticks vanishes beside that rounding. */
  private static final double NEGLIGIBLE_TICKS = 0.01;

  /** A price of one tick may be a minimum and no rounding, so its pair counts for less. */
  private static final double CABINET_WEIGHT = 0.1;

  /**
   * Returns null without a pair, without two if no discount is given, or if no line falls.
   *
   * @param tick of the prices; 0 if they are not rounded
   */
  public static @Nullable ParityEstimate of(StrikePairs pairs, double tick) {
    return new Search(pairs, tick).run();
  }

  /**
   * Returns how far a forward is from this one, in straddles; 0 if the quotes' errors explain it.
   */
  public double gapTo(double otherFwd, double tick) {
    double gap = Math.abs(otherFwd - fwd);
    return gap > ParityLimits.SIGNIFICANT_Z_SCORE * fwdError + tick / 2
        ? gap * discount / straddle
        : 0;
  }

  private static final class Search {
    private final StrikePairs pairs;
    private final double tick;
    private final int[] all;
    private final double[] differences;

    Search(StrikePairs pairs, double tick) {
      this.pairs = pairs;
      this.tick = tick;
      all = new int[pairs.size()];
      Arrays.setAll(all, pair -> pair);
      differences = new double[all.length];
    }

    @Nullable ParityEstimate run() {
      double given =
          pairs.hasDiscounts() ? Points.median(pairs.discount.clone(), all.length) : Double.NaN;
      if (Double.isNaN(given) && Arrays.stream(all).anyMatch(pair -> pairs.isAmerican[pair])) {
        return withItsOwnDiscount();
      }
      restate(all, Double.isNaN(given) ? 1 : given);
      int[] inliers = Consensus.inliers(pairs, all, differences, tick, given);
      return inliers.length == 0
          ? null
          : estimate(leastSquares(inliers, given), inliers, Double.NaN);
    }

    /**
     * American differences depend on the discount, so it is fitted by Gauss-Newton. Which strikes
     * agree depends on it too, so the two are found in turns, from the money outwards: deep in the
     * money, American prices have a slope of 1 at any discount.
     */
    private @Nullable ParityEstimate withItsOwnDiscount() {
      double[] byTimeValue = Arrays.stream(all).mapToDouble(pair -> -pairs.cheaper(pair)).toArray();
      int[] central = Points.firstInOrder(byTimeValue, CENTRAL_PAIRS);
      Arrays.sort(central);
      double discount = 1;
      int[] inliers = {};
      for (int turn = 0; turn < MAX_TURNS; turn++) {
        int[] among = turn == 0 ? central : all;
        restate(among, discount);
        int[] agreeing = Consensus.inliers(pairs, among, differences, tick, Double.NaN);
        if (agreeing.length == 0 || Arrays.equals(agreeing, inliers)) {
          break;
        }
        inliers = agreeing;
        restate(inliers, 1);
        double european = leastSquares(inliers, Double.NaN).discount();
        discount =
            EarlyExercise.hasValue(european)
                ? gaussNewton(inliers, turn == 0 ? european : Math.min(discount, european))
                : 1;
      }
      if (inliers.length == 0 || discount <= EarlyExercise.MIN_DISCOUNT) {
        return null;
      }
      double sensitivity =
          discount < 1 ? Math.sqrt(normalEquation(inliers, discount)[1]) * discount : Double.NaN;
      restate(all, discount);
      return estimate(
          leastSquares(inliers, discount < 1 ? discount : Double.NaN), inliers, sensitivity);
    }

    /** Returns the discount at which the pairs' own forwards are closest together. */
    private double gaussNewton(int[] some, double start) {
      double discount = Math.max(start, EarlyExercise.MIN_DISCOUNT);
      for (int step = 0; step < MAX_STEPS; step++) {
        double[] equation = normalEquation(some, discount);
        // Early exercise sets in steeply below 1, so no step goes all the way there.
        double next =
            Math.max(
                EarlyExercise.MIN_DISCOUNT,
                Math.min(discount - equation[0] / equation[1], (3 + discount) / 4));
        if (!(Math.abs(next - discount) > 1e-11)) {
          break;
        }
        discount = next;
      }
      return discount;
    }

    /**
     * Returns the forwards' covariance with their derivatives in the discount, and the variance of
     * those.
     */
    private double[] normalEquation(int[] some, double discount) {
      double other = discount + 1e-4 * (1 - discount);
      double[] atDiscount = pairs.differences(some, discount, 0);
      double[] atOther = pairs.differences(some, other, 0);
      double[] forwards = new double[some.length];
      double[] slopes = new double[some.length];
      double weights = 0;
      double meanForward = 0;
      double meanSlope = 0;
      for (int i = 0; i < some.length; i++) {
        double distance = atDiscount[i] / discount;
        forwards[i] = pairs.strike[some[i]] + distance;
        slopes[i] = (atOther[i] / other - distance) / (other - discount);
        weights += weight(some[i]);
        meanForward += weight(some[i]) * forwards[i];
        meanSlope += weight(some[i]) * slopes[i];
      }
      double[] equation = new double[2];
      for (int i = 0; i < some.length; i++) {
        double slope = slopes[i] - meanSlope / weights;
        equation[0] += weight(some[i]) * slope * (forwards[i] - meanForward / weights);
        equation[1] += weight(some[i]) * slope * slope;
      }
      return equation;
    }

    private void restate(int[] some, double discount) {
      double[] restated = pairs.differences(some, discount, NEGLIGIBLE_TICKS * tick);
      for (int i = 0; i < some.length; i++) {
        differences[some[i]] = restated[i];
      }
    }

    private double weight(int pair) {
      return Points.isWithin(pairs.cheaper(pair), tick) ? CABINET_WEIGHT : 1;
    }

    private Line leastSquares(int[] some, double given) {
      double weights = 0;
      double strike = 0;
      double difference = 0;
      for (int pair : some) {
        weights += weight(pair);
        strike += weight(pair) * pairs.strike[pair];
        difference += weight(pair) * differences[pair];
      }
      strike /= weights;
      difference /= weights;
      double covariance = 0;
      double variance = 0;
      for (int pair : some) {
        double distance = pairs.strike[pair] - strike;
        covariance += weight(pair) * distance * (differences[pair] - difference);
        variance += weight(pair) * distance * distance;
      }
      return new Line(strike, difference, Double.isNaN(given) ? -covariance / variance : given);
    }

    /** The sensitivity is that of the prices to an American discount; NaN for a plain slope. */
    private @Nullable ParityEstimate estimate(Line line, int[] inliers, double sensitivity) {
      double fwd = line.fwd();
      if (!(line.discount() > 0 && Double.isFinite(fwd))) {
        return null;
      }
      double squares = 0;
      for (int pair : inliers) {
        squares += Math.pow(line.residual(pairs.strike[pair], differences[pair]), 2);
      }
      int freedom = inliers.length - (pairs.hasDiscounts() ? 1 : 2);
      double scatter = freedom > 0 ? Math.sqrt(squares / freedom) : 0;

      double[] distances = new double[all.length];
      for (int pair : all) {
        distances[pair] = Math.abs(pairs.strike[pair] - fwd);
      }
      int[] near = Points.firstInOrder(distances, MAX_PAIRS_NEAR_THE_MONEY);
      double leverage = leverage(near);
      double noise =
          pairs.hasDiscounts() ? 0 : Math.max(robustScatter(line, near), ROUNDING_ERROR * tick);
      double slopeError = noise == 0 ? 0 : noise / leverage;
      double levelError = Math.max(scatter, ROUNDING_ERROR * tick) / Math.sqrt(inliers.length);
      return new ParityEstimate(
          fwd,
          line.discount(),
          Math.hypot(levelError, slopeError * (fwd - line.strike())) / line.discount(),
          Double.isNaN(sensitivity) ? slopeError : noise / sensitivity,
          scatter,
          pairs.straddle(near[0]),
          leverage,
          all.length);
    }

    private double leverage(int[] near) {
      // It adds with compensation, as a stream does, and costs less.
      DoubleSummaryStatistics strikes = new DoubleSummaryStatistics();
      for (int pair : near) {
        strikes.accept(pairs.strike[pair]);
      }
      DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
      for (int pair : near) {
        squares.accept(Math.pow(pairs.strike[pair] - strikes.getAverage(), 2));
      }
      return Math.sqrt(squares.getSum());
    }

    /** Stale quotes that agree by chance must not make a slope look well known. */
    private double robustScatter(Line line, int[] near) {
      int count = near.length;
      double[] residuals =
          Arrays.stream(near)
              .mapToDouble(i -> line.residual(pairs.strike[i], differences[i]))
              .sorted()
              .toArray();
      // Rousseeuw's scale for a line of least median, with his correction for few points.
      return count == 2
          ? ASSUMED_STALENESS * pairs.cheaper(near[0])
          : 1.5
              * (1 + 5.0 / (count - 2))
              * residuals[count < MIN_PAIRS_FOR_A_QUANTILE ? count - 1 : 2 * count / 3];
    }
  }
}
