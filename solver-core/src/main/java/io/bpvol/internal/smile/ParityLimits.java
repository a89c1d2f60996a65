package io.bpvol.internal.smile;

/** The limits that a smile's fit shares with the reader's checks, each with its reason. */
public final class ParityLimits {
  /** Fewer steps or quotes than this may fall one way by chance. */
  public static final int MIN_EVIDENCE = 3;

  /** In standard errors, a difference that is worth acting on. */
  public static final double SIGNIFICANT_Z_SCORE = 3;

  /** In standard errors, a difference that noise never makes. */
  public static final double CERTAIN_Z_SCORE = 5;

  /** A forward of more times the largest strike is a sum of money. */
  public static final double MAX_FORWARD_PER_STRIKE = 10;

  /** A larger interest rate may be in percent, or come from prices in another unit. */
  public static final double MAX_RATE = 0.6;

  /** A larger discount is an annuity, if it is significantly over 1. */
  public static final double MIN_ANNUITY = 1.1;

  /** No annuity is larger, so prices that are steeper are cash. */
  public static final double MAX_ANNUITY = 45;

  /** In straddles at the money. A larger gap puts calls and puts 4% apart in vol. */
  public static final double MAX_FORWARD_GAP = 0.02;

  /** In straddles at the money. No stale quote makes a gap this large. */
  public static final double IMPOSSIBLE_FORWARD_GAP = 5;

  /** A month's interest at 6%: a larger difference between two discounts is a warning. */
  public static final double MAX_DISCOUNT_GAP = 0.005;

  /** Half a year's interest at 6%: a larger difference stops the inversion. */
  public static final double IMPOSSIBLE_DISCOUNT_GAP = 0.03;

  private ParityLimits() {}
}
