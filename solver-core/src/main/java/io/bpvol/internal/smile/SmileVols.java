package io.bpvol.internal.smile;

import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.internal.american.AnyExercise;
import io.bpvol.internal.american.AnyExerciseBatch;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.inversion.FloatBand;
import io.bpvol.internal.inversion.Signs;
import java.util.Arrays;

/**
 * Fits a smile and inverts its quotes, and on request gives their ranges and outliers. A result
 * that a quote lacks is NaN. An instance serves one thread, and keeps its arrays from smile to
 * smile.
 */
public final class SmileVols {
  /** The statuses beyond those of a single quote's numbers. */
  public static final String CROSSED = "crossed";

  public static final String INCONSISTENT_SMILE = "inconsistent_smile";

  /** How far a vol can be relied on. */
  public enum Grade {
    NO_VOL,
    GOOD,
    THIN,
    OUTLIER
  }

  private final SmileQuotes quotes;
  private SmilePolicy policy;
  private final VolRules rules;
  private final Solver solver;
  private final FloatBand floats;
  private final AnyExerciseBatch batch = AnyExerciseBatch.onPlainLoops();
  private double maxVol = Double.POSITIVE_INFINITY;
  private ParityFit fit;
  private boolean hasAmericans;
  private double[] fwd = {};
  private double[] discount = {};
  private double[] solved = {};
  private double[] low = {};
  private double[] high = {};
  private boolean[] isOutlier = {};

  /** The arguments and the results of one more inversion. */
  private double[] otherPrice = {};

  private double[] otherFwd = {};
  private double[] otherVol = {};

  /**
   * @param quotes the columns that the caller fills before each {@link #solve}
   * @param floats says which of the given numbers were 32-bit floats
   */
  public SmileVols(
      SmileQuotes quotes, SmilePolicy policy, VolRules rules, Solver solver, FloatBand floats) {
    this.quotes = quotes;
    this.policy = policy;
    this.rules = rules;
    this.solver = solver;
    this.floats = floats;
    fit = ParityFitter.fit(new SmileQuotes(), policy);
  }

  /**
   * Sets the least tick and the largest plausible vol of the product that the next smiles belong
   * to.
   */
  public void setProduct(double tick, double maxVol) {
    policy = tick == policy.tick() ? policy : policy.withTick(tick);
    this.maxVol = maxVol;
  }

  /** Fits the smile and inverts each quote. */
  public void solve() {
    reserve();
    SmilePolicy own = policy.forSmile(quotes);
    fit = ParityFitter.fit(quotes, own);
    hasAmericans = false;
    for (int row = 0; row < quotes.size(); row++) {
      boolean isRejected = isRejected(row);
      fwd[row] = !own.impliesFwd() ? quotes.fwd[row] : isRejected ? Double.NaN : fit.fwd();
      discount[row] =
          !own.impliesDiscount() ? quotes.discount[row] : isRejected ? Double.NaN : fit.discount();
      otherPrice[row] = isRejected || quotes.spread(row) < 0 ? Double.NaN : snappedPrice(row);
      hasAmericans |= quotes.isAmerican(row);
    }
    invert(otherPrice, fwd, solver, solved);
  }

  /** Finds the vols at each quote's bid and ask, with the forward at the worse end of its error. */
  public void findRanges() {
    findEdge(-1, 0.5, fit.fwdError(), low);
    findEdge(1, 0.5, fit.fwdError(), high);
  }

  /** Returns the vols at each quote's bid (-1) or ask (1), or else one tick from its price. */
  public double[] limits(int side) {
    double[] limits = new double[quotes.size()];
    findEdge(side, 1, 0, limits);
    return limits;
  }

  /** Finds the quotes whose vols disagree with their neighbours'. */
  public void findOutliers() {
    int size = quotes.size();
    for (int row = 0; row < size; row++) {
      otherPrice[row] = quotes.price[row] - width(row) - fit.fwdError();
    }
    invert(otherPrice, fwd, Solver.FAST, otherVol);
    int[] rows =
        quotes.inOrder(
            row ->
                quotes.isPriced(row)
                    && solved[row] > 0
                    && otherVol[row] > 0
                    && isOnTrustedSide(row));
    VolPoints points = new VolPoints(rows.length);
    for (int row : rows) {
      points.add(
          quotes.strike[row], fwd[row], quotes.t[row], solved[row], solved[row] - otherVol[row]);
    }
    boolean[] found = Outliers.in(points);
    Arrays.fill(isOutlier, 0, size, false);
    // Equal quotes have different neighbours, and must not differ by the order they came in.
    for (int from = 0, to = 1; from < rows.length; from = to++) {
      boolean isAny = found[from];
      for (; to < rows.length && areEqual(rows[from], rows[to]); to++) {
        isAny |= found[to];
      }
      for (int i = from; isAny && i < to; i++) {
        isOutlier[rows[i]] = true;
      }
    }
  }

  public ParityFit fit() {
    return fit;
  }

  /** Returns whether a quote has no vol because its smile, or its strike, is inconsistent. */
  public boolean isRejected(int row) {
    return fit.rejects(quotes.strike[row]);
  }

  public double fwd(int row) {
    return fwd[row];
  }

  public double discount(int row) {
    return discount[row];
  }

  /** Returns the solver's answer, before the {@link VolRules} have seen it. */
  public double solved(int row) {
    return solved[row];
  }

  public double vol(int row) {
    if (rules.hasRoundedTerms()
        && !isRejected(row)
        && rules.isRounding(
            timeValue(row), quotes.price[row], fwd[row], quotes.strike[row], quotes.t[row])) {
      return 0;
    }
    return rules.isImplausible(solved[row], maxVol, fwd[row], quotes.strike[row])
        ? Double.NaN
        : solved[row];
  }

  /**
   * Returns the status as SQL would, with NaN for NULL. It knows nothing of the {@link VolRules}.
   */
  public String status(int row) {
    if (quotes.spread(row) < 0) {
      return CROSSED;
    }
    if (isRejected(row)) {
      return INCONSISTENT_SMILE;
    }
    double[] numbers = {
      snappedPrice(row), fwd[row], quotes.strike[row], quotes.t[row], discount[row]
    };
    return Arrays.stream(numbers).anyMatch(Double::isNaN)
        ? "missing"
        : AnyExercise.STATUSES.get(
            AnyExercise.status(
                numbers[0],
                numbers[1],
                numbers[2],
                numbers[3],
                quotes.type(row),
                numbers[4],
                Exercise.ofCode(quotes.styles[row])));
  }

  /** Needs {@link #findRanges}. */
  public double low(int row) {
    return Double.isNaN(vol(row)) ? Double.NaN : low[row];
  }

  /** Needs {@link #findRanges}. */
  public double high(int row) {
    return Double.isNaN(vol(row)) ? Double.NaN : high[row];
  }

  public boolean isThin(int row) {
    double vol = vol(row);
    double intrinsic = intrinsic(row);
    double fitError =
        intrinsic > 0 ? fit.fwdError() * discount[row] + intrinsic * fit.discountError() : 0;
    return !Double.isNaN(vol)
        && rules.isThin(vol, quotes.price[row] - intrinsic, quotes.bid[row], width(row), fitError);
  }

  /** Needs {@link #findOutliers}. */
  public Grade grade(int row) {
    if (Double.isNaN(vol(row))) {
      return Grade.NO_VOL;
    }
    if (isThin(row)) {
      return Grade.THIN;
    }
    return isOutlier[row] || fit.agreement() == ParityFit.Agreement.DISAGREES
        ? Grade.OUTLIER
        : Grade.GOOD;
  }

  /** Returns whether a quote can shape a fitted smile, unless it is an outlier. */
  public boolean isInformative(int row) {
    double vol = vol(row);
    return vol > 0 && vol < Double.POSITIVE_INFINITY && isOnTrustedSide(row) && !isThin(row);
  }

  /** Needs {@link #findOutliers}. */
  public boolean isOutlier(int row) {
    return isOutlier[row];
  }

  /** Where calls and puts disagree, only those out of the money count. */
  private boolean isOnTrustedSide(int row) {
    return fit.agreement() != ParityFit.Agreement.DISAGREES
        || Signs.ofCode(quotes.types[row]) * (fwd[row] - quotes.strike[row]) <= 0;
  }

  private void findEdge(int side, double ticks, double fwdError, double[] edge) {
    int size = quotes.size();
    double[] market = side < 0 ? quotes.bid : quotes.ask;
    for (int row = 0; row < size; row++) {
      otherPrice[row] =
          Double.isNaN(market[row]) ? quotes.price[row] + width(row) * (side * ticks) : market[row];
      otherFwd[row] = fwd[row] - side * directionOfLowerVols(row) * fwdError;
    }
    invert(otherPrice, otherFwd, solver, edge);
    for (int row = 0; row < size; row++) {
      // A price below the intrinsic value allows every vol down to 0.
      edge[row] = Double.isNaN(edge[row]) ? 0 : edge[row];
    }
  }

  /** Returns 1 if a higher forward gives a quote a lower vol, and else -1. */
  private double directionOfLowerVols(int row) {
    return quotes.type(row) == OptionType.STRADDLE
        ? Math.copySign(1, fwd[row] - quotes.strike[row])
        : Signs.ofCode(quotes.types[row]);
  }

  private void invert(double[] prices, double[] forwards, Solver by, double[] out) {
    SmileQuotes q = quotes;
    // A smile is too short to repay the European batch's scratch arrays.
    if (hasAmericans && by.equals(Solver.FAST)) {
      batch.solve(prices, forwards, q.strike, q.t, q.types, discount, q.styles, out, q.size());
      return;
    }
    for (int i = 0; i < q.size(); i++) {
      Exercise exercise = Exercise.ofCode(q.styles[i]);
      out[i] =
          AnyExercise.normalVol(
              prices[i], forwards[i], q.strike[i], q.t[i], q.type(i), discount[i], by, exercise);
    }
  }

  private double snappedPrice(int row) {
    return floats.floats() == 0
        ? quotes.price[row]
        : floats.snapped(
            quotes.price[row], fwd[row], quotes.strike[row], quotes.type(row), payoffFactor(row));
  }

  private double width(int row) {
    return Math.max(fit.tick(), quotes.spread(row));
  }

  private double timeValue(int row) {
    return quotes.price[row] - intrinsic(row);
  }

  private double intrinsic(int row) {
    double distance = fwd[row] - quotes.strike[row];
    return payoffFactor(row)
        * (quotes.type(row) == OptionType.STRADDLE
            ? Math.abs(distance)
            : Math.max(Signs.ofCode(quotes.types[row]) * distance, 0));
  }

  /** An American option's intrinsic value is not discounted. */
  private double payoffFactor(int row) {
    return quotes.isAmerican(row) ? Math.max(1, discount[row]) : discount[row];
  }

  private boolean areEqual(int a, int b) {
    return quotes.strike[a] == quotes.strike[b]
        && quotes.types[a] == quotes.types[b]
        && quotes.price[a] == quotes.price[b];
  }

  private void reserve() {
    int capacity = quotes.price.length;
    if (fwd.length < capacity) {
      fwd = new double[capacity];
      discount = new double[capacity];
      solved = new double[capacity];
      low = new double[capacity];
      high = new double[capacity];
      isOutlier = new boolean[capacity];
      otherPrice = new double[capacity];
      otherFwd = new double[capacity];
      otherVol = new double[capacity];
    }
  }
}
