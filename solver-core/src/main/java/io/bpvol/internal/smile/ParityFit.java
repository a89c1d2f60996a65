package io.bpvol.internal.smile;

import java.util.Arrays;

/**
 * What one smile's calls and puts say together.
 *
 * @param fwd and the discount: what parity gives, or NaN
 * @param fwdError two standard errors of an implied forward; else 0
 * @param discountError the same of a fitted discount, or what a usual rate would make of one that
 *     is taken as 1
 * @param isDetermined whether the discount was given, or the quotes show it; else it is 1
 * @param conflicts the strikes at which one option has two prices, so that neither can be trusted
 */
@SuppressWarnings("ArrayRecordComponent")
public record ParityFit(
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
    IMPOSSIBLE;

    /** Returns whether the smile loses its vols. */
    public boolean isInconsistent() {
      return this == MIXED || this == IMPOSSIBLE;
    }
  }

  /** Returns whether the quotes at a strike get no vol. */
  public boolean rejects(double strike) {
    return agreement.isInconsistent()
        || (conflicts.length > 0 && Arrays.binarySearch(conflicts, strike) >= 0);
  }
}
