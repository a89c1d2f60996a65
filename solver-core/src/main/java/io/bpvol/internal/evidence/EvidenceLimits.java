package io.bpvol.internal.evidence;

/** The limits by which a sample of prices is read, each with its reason. */
public final class EvidenceLimits {
  /** Fewer quotes show no slope and no parity line. */
  static final int MIN_QUOTES_IN_A_WHOLE_SMILE = 5;

  /** One reading wins when it has this many times the other's support. */
  public static final int CLEAR_MAJORITY = 3;

  /** A line whose slope is less well known says nothing of a forward or of an annuity. */
  static final double MAX_RELATIVE_SLOPE_ERROR = 0.1;

  /** No price is better than this share of a straddle, whatever the scatter says. */
  static final double MIN_PRICE_ERROR = 0.005;

  /** Without pairs only slopes show the discount, and noise makes them up to this much steeper. */
  public static final double MAX_SLOPE = 1.25;

  /** Call minus put falls with the strike at the discount factor; exp(-4% * 30 years) is 0.3. */
  static final double MIN_PARITY_SLOPE = 0.3;

  /** Two prices at a strike are a call and a put if their slope is this near the median one. */
  static final double MAX_PARITY_SLOPE_GAP = 0.15;

  /** Forward premiums rise with the swap's tenor far less than this power of its annuity. */
  static final double MIN_ANNUITY_POWER = 0.8;

  /** That power is measured only over annuities that differ by this factor. */
  static final double MIN_ANNUITY_RANGE = 4;

  /** Within this share of its premium from the forward, a strike is at the money. */
  static final double MAX_DISTANCE_AT_THE_MONEY = 0.1;

  /** A stale quote, or a discount that was left out, is not below this share of intrinsic value. */
  static final double MIN_SHARE_OF_INTRINSIC = 0.7;

  /** A smooth curve is convex but for its tick and this share of the price range. */
  static final double MAX_CONCAVITY = 0.02;

  /** Fewer stale quotes may fall in order by chance. */
  static final int MIN_STRIKES_FOR_CHORDS = 12;

  /** Brokers quote offsets from the forward in multiples of this many basis points. */
  static final double OFFSET_STEP = 2.5;

  /** Smaller multiples could be strikes in percent. */
  static final double MIN_WIDEST_OFFSET = 12.5;

  /** A vol of this many times a high one of the sample is a sentinel, or in another unit. */
  public static final int MAX_VOL_RATIO = 30;

  /** This quantile stands for the largest time or vol, so that a few misprints decide nothing. */
  public static final double HIGH_QUANTILE = 0.9;

  /** Strikes that are all further above a forward are in another unit. */
  static final double MAX_STRIKE_PER_FORWARD = 8;

  /** As a share of the forward. The strikes of a spread lie further from it. */
  static final double MAX_OUTRIGHT_MONEYNESS = 0.3;

  private EvidenceLimits() {}
}
