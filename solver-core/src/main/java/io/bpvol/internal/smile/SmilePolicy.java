package io.bpvol.internal.smile;

import java.io.Serializable;

/**
 * What a caller asks of a smile's fit.
 *
 * @param trustsKeys whether the user has said which quotes belong together
 * @param tick the least that the prices' step can be
 * @param infersTick whether a smile's own prices may show a larger step
 * @param keepsOwnTerms whether parity gives a forward or a discount only to a smile that lacks it
 */
public record SmilePolicy(
    Forward forward,
    Discount discount,
    boolean trustsKeys,
    double tick,
    boolean infersTick,
    boolean keepsOwnTerms)
    implements Serializable {
  /** Where the forward comes from. */
  public enum Forward {
    /** The user named it, so parity cannot overrule it. */
    TRUSTED,
    /** It is in a column that was found by its name. */
    FOUND,
    IMPLIED
  }

  /** Where the discount comes from. */
  public enum Discount {
    GIVEN,
    /** Parity's if the quotes determine a plausible one, and else 1. */
    IMPLIED_IF_DETERMINED,
    /** Parity's, whatever it is. */
    IMPLIED
  }

  public SmilePolicy withTick(double otherTick) {
    return new SmilePolicy(forward, discount, trustsKeys, otherTick, infersTick, keepsOwnTerms);
  }

  /** Returns what is asked of one smile. */
  SmilePolicy forSmile(SmileQuotes quotes) {
    if (!keepsOwnTerms) {
      return this;
    }
    return new SmilePolicy(
        impliesFwd() && quotes.hasAny(quotes.fwd) ? Forward.FOUND : forward,
        quotes.hasAny(quotes.discount) ? Discount.GIVEN : discount,
        trustsKeys,
        tick,
        infersTick,
        false);
  }

  public boolean impliesFwd() {
    return forward == Forward.IMPLIED;
  }

  public boolean impliesDiscount() {
    return discount != Discount.GIVEN;
  }

  /** Returns whether a smile that parity cannot explain loses its vols. */
  boolean isStrict() {
    return impliesFwd() || discount == Discount.IMPLIED;
  }
}
