package io.bpvol.internal.arrays;

import io.bpvol.Solver;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.inversion.FloatBand;
import io.bpvol.internal.inversion.Signs;
import io.bpvol.internal.smile.Points;
import io.bpvol.internal.smile.SmilePolicy;
import io.bpvol.internal.smile.SmilePolicy.Discount;
import io.bpvol.internal.smile.SmilePolicy.Forward;
import io.bpvol.internal.smile.SmileQuotes;
import io.bpvol.internal.smile.SmileVols;
import io.bpvol.internal.smile.VolRules;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One smile from arrays of one length, for Java's {@code FittedSmile} and Python's alike. */
public final class ArraySmile {
  private final SmileVols smile;
  private final int size;
  private final double fwd;
  private final double discount;

  /**
   * Fits a smile with the reader's defaults.
   *
   * @param price NaN for the mid of the bid and the ask
   * @param fwd null to imply it, as for the discount
   * @param types as {@link Signs#code}
   * @param styles as {@link Exercise#code}
   * @param tick NaN to infer it
   * @param floats as in {@link FloatBand}
   */
  public ArraySmile(
      double[] price,
      double @Nullable [] fwd,
      double[] strike,
      double[] t,
      long[] types,
      double @Nullable [] discount,
      long[] styles,
      double[] bid,
      double[] ask,
      double tick,
      int floats) {
    size = price.length;
    SmileQuotes quotes = new SmileQuotes();
    boolean hasAmericans = false;
    for (int i = 0; i < size; i++) {
      // Vendors write 0 for no ask, and -1 for no bid.
      boolean hasMarket = bid[i] >= 0 && ask[i] > 0;
      quotes.add(
          Double.isNaN(price[i]) && hasMarket ? (bid[i] + ask[i]) / 2 : price[i],
          fwd == null ? Double.NaN : fwd[i],
          strike[i],
          t[i],
          Signs.type(types[i]),
          discount == null ? 1 : discount[i],
          Exercise.ofCode(styles[i]));
      if (hasMarket) {
        quotes.setMarket(bid[i], ask[i]);
      }
      hasAmericans |= Exercise.ofCode(styles[i]) == Exercise.AMERICAN;
    }
    // An American price needs its rate, since a discount of 1 would make the option European.
    boolean impliesDiscount = discount == null && (fwd == null || hasAmericans);
    SmilePolicy policy =
        new SmilePolicy(
            fwd == null ? Forward.IMPLIED : Forward.TRUSTED,
            impliesDiscount ? Discount.IMPLIED_IF_DETERMINED : Discount.GIVEN,
            /* trustsKeys= */ false,
            Double.isNaN(tick) ? 0 : tick,
            /* infersTick= */ Double.isNaN(tick),
            /* keepsOwnTerms= */ false);
    smile = new SmileVols(quotes, policy, VolRules.NONE, Solver.FAST, new FloatBand(floats));
    smile.solve();
    smile.findRanges();
    smile.findOutliers();
    this.fwd = Points.upperMedianOfFinite(each(smile::fwd));
    this.discount = Points.upperMedianOfFinite(each(smile::discount));
  }

  /** Returns the median, where each quote has its own. */
  public double fwd() {
    return fwd;
  }

  public double discount() {
    return discount;
  }

  public double fwdError() {
    return Double.isNaN(fwd) ? Double.NaN : smile.fit().fwdError();
  }

  public double discountError() {
    return Double.isNaN(discount) ? Double.NaN : smile.fit().discountError();
  }

  public double[] vols() {
    return each(smile::vol);
  }

  public double[] lowVols() {
    return each(smile::low);
  }

  public double[] highVols() {
    return each(smile::high);
  }

  /** Returns the names of the {@link SmileVols.Grade}s. */
  public List<String> qualities() {
    return IntStream.range(0, size).mapToObj(row -> smile.grade(row).name()).toList();
  }

  public List<String> statuses() {
    return IntStream.range(0, size).mapToObj(smile::status).toList();
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }
}
