package io.bpvol.smile;

import io.bpvol.OptionType;
import io.bpvol.internal.arrays.ArraySmile;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.inversion.Signs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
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

  private final ArraySmile smile;

  private FittedSmile(ArraySmile smile) {
    this.smile = smile;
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
    return smile.fwd();
  }

  /**
   * Returns the discount factor or the annuity that the prices include.
   *
   * @return the given one, or parity's; 1 if the quotes do not determine it; NaN without a forward
   * @since 0.4.0
   */
  public double discount() {
    return smile.discount();
  }

  /**
   * Returns the error of the forward.
   *
   * @return two standard errors; 0 for a given forward
   * @since 0.4.0
   */
  public double fwdError() {
    return smile.fwdError();
  }

  /**
   * Returns the error of the discount.
   *
   * @return two standard errors, or the effect of a rate of 5% on a discount that is taken as 1; 0
   *     for a given discount
   * @since 0.4.0
   */
  public double discountError() {
    return smile.discountError();
  }

  /**
   * Returns each quote's normal vol.
   *
   * @return a new array of annualised vols, in the forward's units
   * @since 0.4.0
   */
  public double[] normalVols() {
    return smile.vols();
  }

  /**
   * Returns the lowest vol that each quote allows.
   *
   * @return a new array of the vols at the bid, or half a tick below the price
   * @since 0.4.0
   */
  public double[] lowVols() {
    return smile.lowVols();
  }

  /**
   * Returns the highest vol that each quote allows.
   *
   * @return a new array of the vols at the ask, or half a tick above the price
   * @since 0.4.0
   */
  public double[] highVols() {
    return smile.highVols();
  }

  /**
   * Returns each quote's quality.
   *
   * @return the qualities, in the quotes' order
   * @since 0.4.0
   */
  public List<Quality> qualities() {
    return smile.qualities().stream().map(Quality::valueOf).toList();
  }

  /**
   * Returns why each quote has a vol or has none.
   *
   * @return the values of {@code bp_vol_status}, such as "ok" and "inconsistent_smile"
   * @since 0.4.0
   */
  public List<String> statuses() {
    return smile.statuses();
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
      bid = repeated(Double.NaN);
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
      long[] styles = new long[price.length];
      Arrays.fill(styles, Exercise.code(exercise));
      return new FittedSmile(
          new ArraySmile(
              price,
              Double.isNaN(fwd) ? null : repeated(fwd),
              strike,
              repeated(t),
              Arrays.stream(type).mapToLong(Signs::code).toArray(),
              Double.isNaN(discount) ? null : repeated(discount),
              styles,
              bid,
              ask,
              tick,
              /* floats= */ 0));
    }

    private double[] repeated(double value) {
      return DoubleStream.generate(() -> value).limit(price.length).toArray();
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
