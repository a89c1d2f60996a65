package io.bpvol.smile;

import io.bpvol.OptionType;
import io.bpvol.Solver;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.inversion.FloatBand;
import io.bpvol.internal.smile.ParityFit;
import io.bpvol.internal.smile.SmilePolicy;
import io.bpvol.internal.smile.SmileQuotes;
import io.bpvol.internal.smile.SmileVols;
import io.bpvol.internal.smile.VolRules;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The options on one underlying with one expiry: their forward and discount, and each quote's
 * normal vol with its range and quality.
 *
 * <pre>{@code
 * FittedSmile smile = FittedSmile.builder(prices, strikes, types, 0.25).american().fit();
 * }</pre>
 *
 * <p>The results are those of {@code bpvol invert --add quality}, and do not depend on the order of
 * the quotes. A number that a quote lacks is NaN. A fitted smile is immutable and thread-safe.
 *
 * @since 0.4.0
 */
public final class FittedSmile {
  /**
   * How far a quote's vol can be relied on.
   *
   * @since 0.4.0
   */
  public enum Quality {
    /** Any other quote that has a vol. */
    GOOD,
    /** The time value is within a tick or the spread, or there is no bid. */
    THIN,
    /** The vol disagrees with its neighbours', or the smile's calls disagree with its puts. */
    OUTLIER,
    /** The quote has no vol, and its status says why. */
    NO_VOL
  }

  private final SmileVols smile;
  private final int size;
  private final double fwd;
  private final double discount;

  private FittedSmile(SmileVols smile, int size, double fwd, double discount) {
    this.smile = smile;
    this.size = size;
    this.fwd = fwd;
    this.discount = discount;
  }

  /**
   * Starts a smile of European options, whose forward and discount come from put-call parity.
   *
   * @param price each premium, in the forward's units; NaN for the mid of {@link Builder#market}
   * @param strike each strike, in the forward's units
   * @param type each option's type
   * @param t the time to expiry, in years
   * @return a builder, which reads the arrays when it fits
   * @throws IllegalArgumentException if the arrays differ in length
   * @since 0.4.0
   */
  public static Builder builder(
      double[] price, double[] strike, @Nullable OptionType[] type, double t) {
    return new Builder(price, strike, type, t);
  }

  /**
   * Returns the forward.
   *
   * @return the given one, or parity's; NaN if the quotes imply none
   * @since 0.4.0
   */
  public double fwd() {
    return fwd;
  }

  /**
   * Returns the discount factor or the annuity that the prices include.
   *
   * @return the given one, or parity's; 1 if the quotes do not determine it; NaN without a forward
   * @since 0.4.0
   */
  public double discount() {
    return discount;
  }

  /**
   * Returns the error of the forward.
   *
   * @return two standard errors; 0 for a given forward
   * @since 0.4.0
   */
  public double fwdError() {
    return Double.isNaN(fwd) ? Double.NaN : smile.fit().fwdError();
  }

  /**
   * Returns the error of the discount.
   *
   * @return two standard errors, or the effect of a rate of 5% on a discount that is taken as 1; 0
   *     for a given discount
   * @since 0.4.0
   */
  public double discountError() {
    return Double.isNaN(discount) ? Double.NaN : smile.fit().discountError();
  }

  /**
   * Returns each quote's normal vol.
   *
   * @return a new array of annualised vols, in the forward's units
   * @since 0.4.0
   */
  public double[] normalVols() {
    return each(smile::vol);
  }

  /**
   * Returns the lowest vol that each quote allows.
   *
   * @return a new array of the vols at the bid, or half a tick below the price
   * @since 0.4.0
   */
  public double[] lowVols() {
    return each(smile::low);
  }

  /**
   * Returns the highest vol that each quote allows.
   *
   * @return a new array of the vols at the ask, or half a tick above the price
   * @since 0.4.0
   */
  public double[] highVols() {
    return each(smile::high);
  }

  /**
   * Returns each quote's quality.
   *
   * @return the qualities, in the quotes' order
   * @since 0.4.0
   */
  public List<Quality> qualities() {
    return IntStream.range(0, size)
        .mapToObj(row -> Quality.valueOf(smile.grade(row).name()))
        .toList();
  }

  /**
   * Returns why each quote has a vol or has none.
   *
   * @return the values of {@code bp_vol_status}, such as "ok" and "inconsistent_smile"
   * @since 0.4.0
   */
  public List<String> statuses() {
    return IntStream.range(0, size).mapToObj(smile::status).toList();
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, size).mapToDouble(value).toArray();
  }

  /**
   * Takes what is known of a smile besides its quotes.
   *
   * @since 0.4.0
   */
  public static final class Builder {
    private final double[] price;
    private final double[] strike;
    private final @Nullable OptionType[] type;
    private final double t;
    private double[] bid;
    private double[] ask;
    private double fwd = Double.NaN;
    private double discount = Double.NaN;
    private double tick = Double.NaN;
    private Exercise exercise = Exercise.EUROPEAN;

    private Builder(double[] price, double[] strike, @Nullable OptionType[] type, double t) {
      this.price = price;
      this.strike = strike;
      this.type = type;
      this.t = t;
      requireLength("strike", strike.length);
      requireLength("type", type.length);
      bid = new double[price.length];
      Arrays.fill(bid, Double.NaN);
      ask = bid;
    }

    /**
     * Gives the forward. European options then have a discount of 1, unless that is given too.
     *
     * @param fwd the forward, which may be zero or negative
     * @return this builder
     * @since 0.4.0
     */
    public Builder fwd(double fwd) {
      require(Double.isFinite(fwd), "fwd must be finite", fwd);
      this.fwd = fwd;
      return this;
    }

    /**
     * Gives the discount factor or the annuity that the prices include.
     *
     * @param discount a positive number
     * @return this builder
     * @since 0.4.0
     */
    public Builder discount(double discount) {
      require(discount > 0 && Double.isFinite(discount), "discount must be positive", discount);
      this.discount = discount;
      return this;
    }

    /**
     * Gives the step in which the prices move, which is otherwise inferred from them.
     *
     * @param tick the step; 0 for prices that are not rounded
     * @return this builder
     * @since 0.4.0
     */
    public Builder tick(double tick) {
      require(tick >= 0 && Double.isFinite(tick), "tick must be 0 or more", tick);
      this.tick = tick;
      return this;
    }

    /**
     * Makes the options American ones, on a future.
     *
     * @return this builder
     * @since 0.4.0
     */
    public Builder american() {
      exercise = Exercise.AMERICAN;
      return this;
    }

    /**
     * Gives each quote's bid and ask, which set its range.
     *
     * @param bid each bid; 0 for none
     * @param ask each ask
     * @return this builder
     * @since 0.4.0
     */
    public Builder market(double[] bid, double[] ask) {
      requireLength("bid", bid.length);
      requireLength("ask", ask.length);
      this.bid = bid;
      this.ask = ask;
      return this;
    }

    /**
     * Fits the smile. Bad quotes get a status, and never an exception.
     *
     * @return the smile
     * @since 0.4.0
     */
    public FittedSmile fit() {
      SmilePolicy policy = policy();
      double given = Double.isNaN(discount) ? 1 : discount;
      SmileQuotes quotes = new SmileQuotes();
      for (int i = 0; i < price.length; i++) {
        // Vendors write 0 for no ask, and -1 for no bid.
        boolean hasMarket = bid[i] >= 0 && ask[i] > 0;
        double mid = hasMarket ? (bid[i] + ask[i]) / 2 : Double.NaN;
        quotes.add(
            Double.isNaN(price[i]) ? mid : price[i], fwd, strike[i], t, type[i], given, exercise);
        if (hasMarket) {
          quotes.setMarket(bid[i], ask[i]);
        }
      }
      SmileVols smile = new SmileVols(quotes, policy, VolRules.NONE, Solver.FAST, new FloatBand(0));
      smile.solve();
      smile.findRanges();
      smile.findOutliers();
      ParityFit fit = smile.fit();
      double unlessInconsistent = fit.agreement().isInconsistent() ? Double.NaN : 1;
      return new FittedSmile(
          smile,
          price.length,
          policy.impliesFwd() ? unlessInconsistent * fit.fwd() : fwd,
          policy.impliesDiscount() ? unlessInconsistent * fit.discount() : given);
    }

    private SmilePolicy policy() {
      boolean impliesFwd = Double.isNaN(fwd);
      // An American price needs its rate, so a discount of 1 would make the options European.
      boolean impliesDiscount =
          Double.isNaN(discount) && (impliesFwd || exercise == Exercise.AMERICAN);
      return new SmilePolicy(
          impliesFwd ? SmilePolicy.Forward.IMPLIED : SmilePolicy.Forward.TRUSTED,
          impliesDiscount ? SmilePolicy.Discount.IMPLIED_IF_DETERMINED : SmilePolicy.Discount.GIVEN,
          /* trustsKeys= */ false,
          Double.isNaN(tick) ? 0 : tick,
          /* infersTick= */ Double.isNaN(tick));
    }

    private void requireLength(String name, int length) {
      if (length != price.length) {
        throw new IllegalArgumentException(
            "The arrays must have one length, but price has %s and %s has %s."
                .formatted(price.length, name, length));
      }
    }

    private static void require(boolean holds, String demand, double given) {
      if (!holds) {
        throw new IllegalArgumentException(
            "%s, but is %s. Leave it out to have it inferred.".formatted(demand, given));
      }
    }
  }
}
