package io.bpvol.internal.smile;

import static io.bpvol.internal.smile.ParityLimits.CERTAIN_Z_SCORE;
import static io.bpvol.internal.smile.ParityLimits.IMPOSSIBLE_DISCOUNT_GAP;
import static io.bpvol.internal.smile.ParityLimits.IMPOSSIBLE_FORWARD_GAP;
import static io.bpvol.internal.smile.ParityLimits.MAX_ANNUITY;
import static io.bpvol.internal.smile.ParityLimits.MAX_DISCOUNT_GAP;
import static io.bpvol.internal.smile.ParityLimits.MAX_FORWARD_GAP;
import static io.bpvol.internal.smile.ParityLimits.MAX_FORWARD_PER_STRIKE;
import static io.bpvol.internal.smile.ParityLimits.MAX_RATE;
import static io.bpvol.internal.smile.ParityLimits.MIN_ANNUITY;
import static io.bpvol.internal.smile.ParityLimits.SIGNIFICANT_Z_SCORE;

import io.bpvol.internal.smile.ParityFit.Agreement;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Fits a smile's forward and discount, and decides whether they explain its quotes. */
public final class ParityFitter {
  /** A discount with a smaller standard error is taken even if it may be 1. */
  private static final double MAX_DISCOUNT_ERROR = 1e-3;

  /** So is one whose rate has a smaller standard error, since 0 is then the worse guess. */
  private static final double MAX_RATE_ERROR = 0.025;

  /** Below any policy rate so far. Options on shares fit a discount that no rate explains. */
  private static final double MIN_RATE = -0.015;

  /** No noise takes a discount of 1 this far. */
  private static final double MIN_CERTAIN_ANNUITY = 2.5;

  /** If a larger share of the strikes has two prices, that is a second smile and no stray quote. */
  private static final double MAX_REPEATED_STRIKES = 0.25;

  private static final double[] NO_STRIKES = {};

  private final SmileQuotes quotes;
  private final SmilePolicy policy;

  /** The calls and puts that have a price, in order. */
  private final int[] rows;

  private final double tick;

  private ParityFitter(SmileQuotes quotes, SmilePolicy policy) {
    this.quotes = quotes;
    this.policy = policy;
    rows = quotes.inOrder(row -> quotes.isPriced(row) && quotes.isCallOrPut(row));
    tick = policy.infersTick() ? Math.max(policy.tick(), quotes.tick(rows)) : policy.tick();
  }

  public static ParityFit fit(SmileQuotes quotes, SmilePolicy policy) {
    return new ParityFitter(quotes, policy.forSmile(quotes)).fit();
  }

  private ParityFit fit() {
    double[] conflicts = conflicts();
    double[] excluded = policy.trustsKeys() ? NO_STRIKES : conflicts;
    StrikePairs pairs =
        pairs(excluded, policy.impliesDiscount() ? row -> Double.NaN : this::givenDiscount);
    ParityEstimate line = ParityEstimate.of(pairs, tick);
    double discountError = line == null ? 0 : 2 * line.discountError();
    boolean isDetermined = true;
    boolean isImpossible = false;
    if (policy.discount() == SmilePolicy.Discount.IMPLIED_IF_DETERMINED) {
      double t = median(row -> quotes.t[row]);
      isDetermined = line != null && isDetermined(line, t);
      if (!isDetermined) {
        isImpossible = line != null && isImpossible(line, t);
        discountError = largestDistanceFromOne(line, t);
        line = ParityEstimate.of(pairs(excluded, row -> 1), tick);
      }
    }
    boolean isMixed =
        policy.isStrict()
            && (areMany(conflicts) || (line != null && SecondUnderlying.isIn(pairs, line)));
    return new ParityFit(
        line == null ? Double.NaN : line.fwd(),
        line != null ? line.discount() : policy.isStrict() ? Double.NaN : 1,
        line != null && policy.impliesFwd() ? 2 * line.fwdError() : 0,
        discountError,
        tick,
        isDetermined,
        agreement(line, isMixed, isImpossible),
        policy.isStrict() ? excluded : NO_STRIKES);
  }

  private Agreement agreement(
      @Nullable ParityEstimate line, boolean isMixed, boolean hasImpossibleDiscount) {
    if (isMixed && !policy.trustsKeys()) {
      return Agreement.MIXED;
    }
    if (line == null) {
      return Agreement.UNPAIRED;
    }
    double gap = line.gapTo(median(row -> quotes.fwd[row]), tick);
    boolean isImpossible =
        switch (policy.forward()) {
          case IMPLIED -> hasImpossibleDiscount || isBeyondTheStrikes(line);
          case FOUND -> gap > IMPOSSIBLE_FORWARD_GAP;
          case TRUSTED -> false;
        };
    if (isImpossible) {
      return Agreement.IMPOSSIBLE;
    }
    boolean scatters =
        line.scatter() > Math.max(tick, MAX_FORWARD_GAP * line.straddle())
            && line.scatter() > median(quotes::spread);
    return isMixed || scatters || gap > MAX_FORWARD_GAP
        ? Agreement.DISAGREES
        : Agreement.CONSISTENT;
  }

  private double median(IntToDoubleFunction column) {
    double[] values = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      values[i] = column.applyAsDouble(rows[i]);
    }
    return Points.upperMedianOfFinite(values);
  }

  private double[] conflicts() {
    double[] strikes = NO_STRIKES;
    int count = 0;
    for (int i = 1; i < rows.length; i++) {
      int low = rows[i - 1];
      int high = rows[i];
      if (quotes.strike[low] == quotes.strike[high]
          && quotes.types[low] == quotes.types[high]
          && !Points.isWithin(
              quotes.price[high] - quotes.price[low],
              Math.max(tick, Math.max(quotes.spread(low), quotes.spread(high))))
          && (count == 0 || strikes[count - 1] != quotes.strike[high])) {
        strikes = count == 0 ? new double[rows.length] : strikes;
        strikes[count++] = quotes.strike[high];
      }
    }
    return Arrays.copyOf(strikes, count);
  }

  private boolean areMany(double[] conflicts) {
    return conflicts.length > 0
        && conflicts.length
            > MAX_REPEATED_STRIKES
                * Arrays.stream(rows).mapToDouble(row -> quotes.strike[row]).distinct().count();
  }

  /** A missing discount must leave its option out, and not ask for a fit. */
  private double givenDiscount(int row) {
    return Double.isNaN(quotes.discount[row]) ? 0 : quotes.discount[row];
  }

  private StrikePairs pairs(double[] excluded, IntToDoubleFunction discount) {
    int[] kept =
        excluded.length == 0
            ? rows
            : Arrays.stream(rows)
                .filter(row -> Arrays.binarySearch(excluded, quotes.strike[row]) < 0)
                .toArray();
    return StrikePairs.of(quotes, kept, discount);
  }

  /** Returns whether a fitted discount is a possible rate or an annuity, and is well known. */
  private boolean isDetermined(ParityEstimate line, double t) {
    double discount = line.discount();
    double error = line.discountError();
    boolean isRate = discount < Math.exp(-MIN_RATE * t) + 1e-6 && discount > lowestDiscount(t);
    boolean isAnnuity = discount > MIN_ANNUITY && discount < MAX_ANNUITY;
    boolean isKnown =
        error < Math.max(MAX_DISCOUNT_ERROR, MAX_RATE_ERROR * t)
            || Math.abs(discount - 1) > SIGNIFICANT_Z_SCORE * error;
    return (isRate && isKnown)
        || (isAnnuity
            && (discount > MIN_CERTAIN_ANNUITY || discount - 1 > SIGNIFICANT_Z_SCORE * error));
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
        || line.discount() + CERTAIN_Z_SCORE * line.discountError() + IMPOSSIBLE_DISCOUNT_GAP
            < lowestDiscount(t);
  }

  /** Without a bid, a mid is half of the ask, and so is the slope of such mids. */
  private double lowestDiscount(double t) {
    int withoutBid = 0;
    for (int row : rows) {
      withoutBid += quotes.bid[row] <= 0 ? 1 : 0;
    }
    return (Math.exp(-MAX_RATE * t) - MAX_DISCOUNT_GAP) / (2 * withoutBid > rows.length ? 2 : 1);
  }

  private boolean isBeyondTheStrikes(ParityEstimate line) {
    double largest =
        Math.max(Math.abs(quotes.strike[rows[0]]), Math.abs(quotes.strike[rows[rows.length - 1]]));
    return largest > 0 && Math.abs(line.fwd()) > MAX_FORWARD_PER_STRIKE * largest;
  }
}
