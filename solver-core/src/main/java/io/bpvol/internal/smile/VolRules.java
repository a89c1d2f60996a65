package io.bpvol.internal.smile;

import java.io.Serializable;

/**
 * The rules that look at one quote's vol alone. They serve quotes without a smile too.
 *
 * @param hasRoundedTerms whether the forward or the strike is a computed difference
 */
public record VolRules(boolean hasRoundedTerms) implements Serializable {
  public static final VolRules NONE = new VolRules(false);

  /** A vol of this many times the forward or the strike, whichever is less, is no market's. */
  private static final double MAX_VOL_PER_LEVEL = 10;

  /** 100 minus a price has rounding errors of a thousand of its own last bits. */
  private static final double DIFFERENCE_ROUNDING = 0x1p-42;

  /** A time value of exactly one tick must be thin whatever its rounding error. */
  private static final double WIDTH_WITH_ROUNDING = 1.001;

  /** Returns whether a vol is over its product's limit, and over any market's too. */
  public boolean isImplausible(double vol, double maxVol, double fwd, double strike) {
    return vol > maxVol && vol > MAX_VOL_PER_LEVEL * Math.min(Math.abs(fwd), Math.abs(strike));
  }

  /** Returns whether a quote's time value is only the rounding error of its forward or strike. */
  public boolean isRounding(double timeValue, double price, double fwd, double strike, double t) {
    return hasRoundedTerms
        && t > 0
        && Math.abs(timeValue) <= (Math.abs(fwd) + Math.abs(strike)) * DIFFERENCE_ROUNDING
        && timeValue < price;
  }

  /**
   * Returns whether a quote has too little time value to say much of its vol.
   *
   * @param bid NaN if the quote has no market
   * @param width the tick or the spread, whichever is larger
   * @param fitError how far the errors of a fitted forward and discount move the intrinsic value
   */
  public boolean isThin(double vol, double timeValue, double bid, double width, double fitError) {
    return vol == 0 || bid <= 0 || timeValue <= width * WIDTH_WITH_ROUNDING + fitError;
  }
}
