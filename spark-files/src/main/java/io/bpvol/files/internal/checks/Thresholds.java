package io.bpvol.files.internal.checks;

/**
 * The numbers by which the checks test prices, each with its reason. {@link
 * io.bpvol.internal.smile.ParityLimits} has the rest.
 */
final class Thresholds {
  // The sample.

  /** A pass over a smaller input for whole smiles costs less than starting Spark. */
  static final long MAX_BYTES_FOR_A_FREE_PASS = 32 << 20;

  /** Fewer quotes show no slope and no parity line. */
  static final int MIN_QUOTES_IN_A_WHOLE_SMILE = 5;

  /** One reading wins when it has this many times the other's support. */
  static final int CLEAR_MAJORITY = 3;

  // The forward, in straddles at the money.

  /** Strikes that are all further above a forward are in another unit. */
  static final double MAX_STRIKE_PER_FORWARD = 8;

  /** A smaller forward may be a rate near zero, whose strikes are any multiple of it. */
  static final double MIN_PRICE_FORWARD = 5;

  /** A line whose slope is less well known says nothing of a forward or of an annuity. */
  static final double MAX_RELATIVE_SLOPE_ERROR = 0.1;

  // The discount, as the ratio of the fitted to the assumed one.

  /** No price is better than this share of a straddle, whatever the scatter says. */
  static final double MIN_PRICE_ERROR = 0.005;

  /** Without pairs only slopes show the discount, and noise makes them up to this much steeper. */
  static final double MAX_SLOPE = 1.25;

  /** Below exp(-4% * 58 years), the prices are in another unit. */
  static final double MIN_DISCOUNT = 0.1;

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

  // The prices.

  /** A stale quote, or a discount that was left out, is not below this share of intrinsic value. */
  static final double MIN_SHARE_OF_INTRINSIC = 0.7;

  /** A smooth curve is convex but for its tick and this share of the price range. */
  static final double MAX_CONCAVITY = 0.02;

  /** Fewer stale quotes may fall in order by chance. */
  static final int MIN_STRIKES_FOR_CHORDS = 12;

  /** A premium this many times every strike is cash; a strike counts as at least 1%. */
  static final double MIN_CASH_RATIO = 1000;

  static final double MIN_STRIKE = 0.01;

  /** The largest forward premium on a rate, as a decimal. */
  static final double MAX_RATE_PREMIUM = 0.25;

  /**
   * A premium of more times its strikes needs a spread, whose strikes lie further from the forward.
   */
  static final double MAX_PREMIUM_PER_STRIKE = 2;

  static final double MAX_OUTRIGHT_MONEYNESS = 0.3;

  /** A larger share of forwards of 50% or more is not a few misprints. */
  static final double MAX_SHARE_OF_LARGE_FORWARDS = 0.1;

  /** Brokers quote offsets from the forward in multiples of this many basis points. */
  static final double OFFSET_STEP = 2.5;

  /** Smaller multiples could be strikes in percent. */
  static final double MIN_WIDEST_OFFSET = 12.5;

  /** A vol of this many times a high one of the sample is a sentinel, or in another unit. */
  static final int MAX_VOL_RATIO = 30;

  /** If a larger share of the prices is outside the market, that is no stray trade. */
  static final double MIN_SHARE_OF_STALE_PRICES = 0.75;

  // The time and the rate.

  /** The usual day counts differ by less. */
  static final double MAX_TIME_GAP = 0.05;

  /** No day count explains a larger difference. */
  static final double IMPOSSIBLE_TIME_GAP = 0.25;

  /** From Friday to Monday. */
  static final int WEEKEND_DAYS = 3;

  /** Nearer to expiry, half a day moves a vol by over 1%. */
  static final double EXPIRY_TIME_WARNING_DAYS = 25;

  /** Years taken as days make a vol 19 times too high: over 600 bp, or 300% of a price. */
  static final double MAX_RATE_VOL = 0.06;

  static final double MAX_PRICE_VOL = 3;

  /** No option is longer. Whole numbers are suspect sooner, since days are whole. */
  static final double MAX_YEARS = 100;

  static final double MAX_WHOLE_YEARS = 60;

  /** This quantile stands for the largest time or vol, so that a few misprints decide nothing. */
  static final double HIGH_QUANTILE = 0.9;

  /** Times of under a week cannot be told from years by their vols. */
  static final double MIN_DAYS = 7;

  /** Days taken as years make a vol 19 times too low: under 8 bp, or 4% of a price. */
  static final double MIN_RATE_VOL = 8e-4;

  static final double MIN_PRICE_VOL = 0.04;

  private Thresholds() {}
}
