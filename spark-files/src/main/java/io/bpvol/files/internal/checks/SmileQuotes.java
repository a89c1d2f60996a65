package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.CERTAIN;
import static io.bpvol.files.internal.checks.Thresholds.IMPOSSIBLE_DISCOUNT_GAP;
import static io.bpvol.files.internal.checks.Thresholds.IMPOSSIBLE_FORWARD_GAP;
import static io.bpvol.files.internal.checks.Thresholds.MAX_ANNUITY;
import static io.bpvol.files.internal.checks.Thresholds.MAX_DISCOUNT_ERROR;
import static io.bpvol.files.internal.checks.Thresholds.MAX_DISCOUNT_GAP;
import static io.bpvol.files.internal.checks.Thresholds.MAX_FORWARD_GAP;
import static io.bpvol.files.internal.checks.Thresholds.MAX_FORWARD_PER_STRIKE;
import static io.bpvol.files.internal.checks.Thresholds.MAX_RATE;
import static io.bpvol.files.internal.checks.Thresholds.MAX_RATE_ERROR;
import static io.bpvol.files.internal.checks.Thresholds.MAX_REPEATED_STRIKES;
import static io.bpvol.files.internal.checks.Thresholds.MIN_ANNUITY;
import static io.bpvol.files.internal.checks.Thresholds.MIN_CERTAIN_ANNUITY;
import static io.bpvol.files.internal.checks.Thresholds.MIN_EVIDENCE;
import static io.bpvol.files.internal.checks.Thresholds.MIN_RATE;
import static io.bpvol.files.internal.checks.Thresholds.MIN_SHARE_AT_THE_MONEY;
import static io.bpvol.files.internal.checks.Thresholds.SIGNIFICANT;

import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.files.internal.checks.SmileFit.Agreement;
import io.bpvol.files.internal.checks.SmileFit.Policy;
import io.bpvol.internal.american.AnyExercise;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.smile.ParityEstimate;
import io.bpvol.internal.smile.Points;
import io.bpvol.internal.smile.StrikePairs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers one smile's quotes, in any order, and fits them. A number that is unknown is NaN. */
public final class SmileQuotes {
  /** RANSAC tries so many lines, so that a huge smile takes no square of its time. */
  private static final int MAX_TRIALS = 20;

  /**
   * A call or a put.
   *
   * @param spread the ask less the bid, or 0
   */
  public record Option(
      double strike,
      OptionType type,
      double price,
      double spread,
      double fwd,
      double t,
      double discount,
      boolean isAmerican) {
    double vol(double somePrice, double someFwd, double someDiscount) {
      Exercise exercise = isAmerican ? Exercise.AMERICAN : Exercise.EUROPEAN;
      return AnyExercise.normalVol(
          somePrice, someFwd, strike, t, type, someDiscount, Solver.FAST, exercise);
    }
  }

  private final List<Option> options = new ArrayList<>();

  /** Leaves out what is no call or put, and a price of 0, which stands for no trade. */
  public void add(Option option) {
    if (option.type != OptionType.STRADDLE
        && option.price > 0
        && Double.isFinite(option.price + option.strike)) {
      options.add(option);
    }
  }

  public SmileFit fit(Policy policy) {
    options.sort(SmileQuotes::compare);
    double tick = policy.infersTick() ? Math.max(policy.tick(), tickOf(options)) : policy.tick();
    double[] conflicts = conflicts(tick);
    double[] excluded = policy.trustsKeys() ? new double[0] : conflicts;
    double t = median(Option::t);
    StrikePairs pairs =
        pairs(
            excluded, policy.impliesDiscount() ? option -> Double.NaN : SmileQuotes::givenDiscount);
    ParityEstimate estimate = ParityEstimate.of(pairs, tick);
    boolean isDetermined =
        !policy.impliesDiscount()
            || policy.trustsAnyDiscount()
            || (estimate != null && isDetermined(estimate, t));
    boolean isImpossible = !isDetermined && estimate != null && isImpossible(estimate, t);
    double discountError =
        isDetermined && estimate != null
            ? 2 * estimate.discountError()
            : isDetermined ? 0 : largestDistanceFromOne(estimate, t);
    if (!isDetermined) {
      estimate = ParityEstimate.of(pairs(excluded, option -> 1), tick);
    }

    int outliers = estimate == null ? 0 : outliers(pairs, estimate);
    boolean isMixed = policy.isStrict() && (areMany(conflicts) || outliers > 1);
    Agreement agreement;
    if (isMixed && !policy.trustsKeys()) {
      agreement = Agreement.MIXED;
    } else if (estimate == null) {
      agreement = Agreement.UNPAIRED;
    } else if (policy.impliesFwd()
        ? isImpossible || isBeyondTheStrikes(estimate)
        : forwardGap(estimate, tick) > IMPOSSIBLE_FORWARD_GAP && !policy.trustsFwd()) {
      agreement = Agreement.IMPOSSIBLE;
    } else {
      agreement = isMixed || disagrees(estimate, tick) ? Agreement.DISAGREES : Agreement.CONSISTENT;
    }
    return new SmileFit(
        estimate == null ? Double.NaN : estimate.fwd(),
        estimate != null ? estimate.discount() : policy.isStrict() ? Double.NaN : 1,
        estimate != null && policy.impliesFwd() ? 2 * estimate.fwdError() : 0,
        discountError,
        tick,
        isDetermined,
        agreement,
        policy.isStrict() ? excluded : new double[0]);
  }

  /** Returns the quotes in the order of their strikes. */
  List<Option> options() {
    options.sort(SmileQuotes::compare);
    return options;
  }

  private static int compare(Option a, Option b) {
    int order = Double.compare(a.strike, b.strike);
    order = order != 0 ? order : a.type.compareTo(b.type);
    order = order != 0 ? order : Double.compare(a.price, b.price);
    order = order != 0 ? order : Double.compare(a.discount, b.discount);
    return order != 0 ? order : Double.compare(a.fwd, b.fwd);
  }

  /** Returns the step in which the prices, or their bids and asks, move; 0 if they have none. */
  static double tickOf(List<Option> some) {
    double[] prices = new double[2 * some.size()];
    int count = 0;
    for (Option option : some) {
      prices[count++] = option.price - option.spread / 2;
      if (option.spread != 0) {
        prices[count++] = option.price + option.spread / 2;
      }
    }
    return Points.quotedTick(Arrays.copyOf(prices, count));
  }

  private double median(ToDoubleFunction<Option> field) {
    double[] values = new double[options.size()];
    Arrays.setAll(values, i -> field.applyAsDouble(options.get(i)));
    return Sample.median(values);
  }

  private double[] conflicts(double tick) {
    double[] strikes = new double[options.size()];
    int count = 0;
    for (int i = 1; i < options.size(); i++) {
      Option low = options.get(i - 1);
      Option high = options.get(i);
      if (low.strike == high.strike
          && low.type == high.type
          && !Points.isWithin(
              high.price - low.price, Math.max(tick, Math.max(low.spread, high.spread)))
          && (count == 0 || strikes[count - 1] != high.strike)) {
        strikes[count++] = high.strike;
      }
    }
    return Arrays.copyOf(strikes, count);
  }

  private boolean areMany(double[] conflicts) {
    return conflicts.length > 0
        && conflicts.length
            > MAX_REPEATED_STRIKES
                * options.stream().mapToDouble(Option::strike).distinct().count();
  }

  /** A missing discount must leave its option out, and not ask for a fit. */
  private static double givenDiscount(Option option) {
    return Double.isNaN(option.discount) ? 0 : option.discount;
  }

  private StrikePairs pairs(double[] excluded, ToDoubleFunction<Option> discount) {
    List<StrikePairs.Quote> quotes = new ArrayList<>(options.size());
    for (Option option : options) {
      if (Arrays.binarySearch(excluded, option.strike) < 0) {
        quotes.add(
            new StrikePairs.Quote(
                option.price,
                option.strike,
                option.type,
                discount.applyAsDouble(option),
                option.isAmerican));
      }
    }
    return StrikePairs.of(quotes);
  }

  /**
   * Returns whether a fitted discount is a rate that could exist, or an annuity, and well known.
   */
  private boolean isDetermined(ParityEstimate line, double t) {
    double discount = line.discount();
    double error = line.discountError();
    boolean isRate = discount < Math.exp(-MIN_RATE * t) + 1e-6 && discount > lowestDiscount(t);
    boolean isAnnuity = discount > MIN_ANNUITY && discount < MAX_ANNUITY;
    boolean isKnown =
        error < Math.max(MAX_DISCOUNT_ERROR, MAX_RATE_ERROR * t)
            || Math.abs(discount - 1) > SIGNIFICANT * error;
    return (isRate && isKnown)
        || (isAnnuity && (discount > MIN_CERTAIN_ANNUITY || discount - 1 > SIGNIFICANT * error));
  }

  /** Returns how far from 1 a discount may be that the quotes do not determine. */
  private static double largestDistanceFromOne(@Nullable ParityEstimate line, double t) {
    double byRate = t > 0 ? 1 - Math.exp(-2 * MAX_RATE_ERROR * t) : 0;
    return line == null
        ? byRate
        : Math.min(byRate, Math.abs(line.discount() - 1) + 2 * line.discountError());
  }

  private boolean isImpossible(ParityEstimate line, double t) {
    return line.discount() > MAX_ANNUITY
        || line.discount() + CERTAIN * line.discountError() + IMPOSSIBLE_DISCOUNT_GAP
            < lowestDiscount(t);
  }

  /** Without a bid, a mid is half of the ask, and so is the slope of such mids. */
  private double lowestDiscount(double t) {
    long withoutBid = options.stream().filter(option -> 2 * option.price <= option.spread).count();
    return (Math.exp(-MAX_RATE * t) - MAX_DISCOUNT_GAP) / (2 * withoutBid > options.size() ? 2 : 1);
  }

  private boolean isBeyondTheStrikes(ParityEstimate estimate) {
    double largest =
        Math.max(Math.abs(options.get(0).strike), Math.abs(options.get(options.size() - 1).strike));
    return largest > 0 && Math.abs(estimate.fwd()) > MAX_FORWARD_PER_STRIKE * largest;
  }

  private boolean disagrees(ParityEstimate estimate, double tick) {
    double spread = median(Option::spread);
    return forwardGap(estimate, tick) > MAX_FORWARD_GAP
        || estimate.scatter()
            > Math.max(Math.max(tick, spread), MAX_FORWARD_GAP * estimate.straddle());
  }

  private double forwardGap(ParityEstimate estimate, double tick) {
    return forwardGap(estimate, median(Option::fwd), tick);
  }

  /**
   * Returns how far a forward is from parity's, in straddles; 0 if the quotes' errors explain it.
   */
  static double forwardGap(ParityEstimate estimate, double fwd, double tick) {
    double gap = Math.abs(fwd - estimate.fwd());
    return gap > SIGNIFICANT * estimate.fwdError() + tick / 2
        ? gap * estimate.discount() / estimate.straddle()
        : 0;
  }

  /**
   * Returns how many strikes are at the money by their own prices, though far from the forward. The
   * slope is that between neighbours, since a line through two underlyings fits neither.
   */
  private static int outliers(StrikePairs pairs, ParityEstimate estimate) {
    double[] slopes = new double[pairs.size() - 1];
    Arrays.setAll(
        slopes,
        i ->
            (pairs.callMinusPut(i) - pairs.callMinusPut(i + 1))
                / (pairs.strike(i + 1) - pairs.strike(i)));
    double between = Sample.median(slopes);
    double slope =
        pairs.size() < MIN_EVIDENCE
            ? estimate.discount()
            : Math.min(between, Math.max(1, estimate.discount()));
    int[] atTheirMoney =
        IntStream.range(0, pairs.size())
            .filter(
                i ->
                    slope > 0
                        && pairs.callMinusPut(i) != 0
                        && pairs.cheaper(i) > MIN_SHARE_AT_THE_MONEY * pairs.straddle(i))
            .toArray();
    int largestSmile = 0;
    for (int trial = 0;
        trial < atTheirMoney.length;
        trial += 1 + atTheirMoney.length / MAX_TRIALS) {
      int one = atTheirMoney[trial];
      int size = 0;
      for (int other : atTheirMoney) {
        double residual =
            pairs.callMinusPut(one)
                - pairs.callMinusPut(other)
                - slope * (pairs.strike(other) - pairs.strike(one));
        size += Math.abs(residual) <= pairs.straddle(one) + pairs.straddle(other) ? 1 : 0;
      }
      largestSmile = Math.max(largestSmile, size);
    }
    return atTheirMoney.length - largestSmile;
  }
}
