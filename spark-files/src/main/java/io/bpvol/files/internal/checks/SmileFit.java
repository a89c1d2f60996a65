package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.plan.Plan;
import java.io.Serializable;

/**
 * What one smile's quotes say together.
 *
 * @param fwd and the discount: what parity gives, or NaN
 * @param fwdError two standard errors of an implied forward; else 0
 * @param discountError the same of a fitted discount, or what a usual rate would make of one that
 *     is taken as 1
 * @param isDetermined whether the discount was given, or the quotes show it; else it is 1
 * @param conflicts the strikes at which one option has two prices, so that neither can be trusted
 */
@SuppressWarnings("ArrayRecordComponent")
public record SmileFit(
    double fwd,
    double discount,
    double fwdError,
    double discountError,
    double tick,
    boolean isDetermined,
    Agreement agreement,
    double[] conflicts) {

  /** Whether one forward and one discount explain the quotes. */
  public enum Agreement {
    /** No strike has a call and a put. */
    UNPAIRED,
    CONSISTENT,
    /** Calls and puts disagree beyond their ticks and spreads. The smile keeps its vols. */
    DISAGREES,
    /** The quotes are those of two underlyings, or of two times. */
    MIXED,
    /** The forward or the discount cannot be. */
    IMPOSSIBLE
  }

  /**
   * What a plan asks of a smile.
   *
   * @param isStrict whether a smile that cannot be explained loses its vols
   * @param trustsKeys whether the user has said which quotes belong together
   */
  public record Policy(
      boolean impliesFwd,
      boolean impliesDiscount,
      boolean trustsAnyDiscount,
      boolean isStrict,
      boolean trustsKeys,
      boolean trustsFwd,
      double tick,
      boolean infersTick)
      implements Serializable {
    public static Policy of(Plan plan) {
      boolean impliesFwd = plan.isFrom(Plan.PARITY, Role.FWD);
      boolean impliesDiscount = plan.isFrom(Plan.PARITY, Role.DISCOUNT);
      boolean isAsked = impliesDiscount && plan.isGiven(Setting.DISCOUNT);
      return new Policy(
          impliesFwd,
          impliesDiscount,
          isAsked,
          impliesFwd || isAsked,
          plan.hasGivenKeys(),
          plan.isGiven(Setting.FWD),
          plan.options().tick(),
          !plan.isGiven(Setting.TICK));
    }
  }
}
