package io.bpvol.files.internal.checks;

/** Every number by which the checks test prices, with its reason. */
final class Thresholds {
  // The sample.

  /** A pass over a smaller input for whole smiles costs less than starting Spark. */
  static final long MAX_BYTES_FOR_A_FREE_PASS = 32 << 20;

  /** Fewer quotes show no slope and no parity line. */
  static final int MIN_QUOTES_IN_A_WHOLE_SMILE = 5;

  /** Fewer steps or quotes than this may fall one way by chance. */
  static final int MIN_EVIDENCE = 3;

  /** One reading wins when it has this many times the other's support. */
  static final int CLEAR_MAJORITY = 3;

  // The parity line.

  /** In standard errors, a difference that is worth acting on, and one that noise never makes. */
  static final double SIGNIFICANT = 3;

  static final double CERTAIN = 5;

  /** A discount with a smaller standard error is taken even if it may be 1. */
  static final double MAX_DISCOUNT_ERROR = 1e-3;

  /** So is one whose rate has a smaller standard error, since 0 is then the worse guess. */
  static final double MAX_RATE_ERROR = 0.025;

  /** A forward of more times the largest strike is a sum of money. */
  static final double MAX_FORWARD_PER_STRIKE = 10;

  /**
   * Below any policy rate so far. Options on shares fit a discount over 1 that no rate explains.
   */
  static final double MIN_RATE = -0.015;

  /** A larger discount is an annuity, if it is significantly over 1. */
  static final double MIN_ANNUITY = 1.1;

  /** No noise takes a discount of 1 this far. */
  static final double MIN_CERTAIN_ANNUITY = 2.5;

  /** At the money, the cheaper of a call and a put is at least this share of the two together. */
  static final double MIN_SHARE_AT_THE_MONEY = 1.0 / 6;

  /** If a larger share of the strikes has two prices, that is a second smile and no stray quote. */
  static final double MAX_REPEATED_STRIKES = 0.25;

  // The forward, in straddles at the money.

  /** A larger gap puts calls and puts 4% apart in vol. */
  static final double MAX_FORWARD_GAP = 0.02;

  /** No stale quote makes a gap this large. */
  static final double IMPOSSIBLE_FORWARD_GAP = 5;

  /** Strikes that are all further above a forward are in another unit. */
  static final double MAX_STRIKE_PER_FORWARD = 8;

  /** A smaller forward may be a rate near zero, whose strikes are any multiple of it. */
  static final double MIN_PRICE_FORWARD = 5;

  /** A line whose slope is less well known says nothing of a forward or of an annuity. */
  static final double MAX_RELATIVE_SLOPE_ERROR = 0.1;

  // The discount, as the ratio of the fitted to the assumed one.

  /** A month's interest at 6%: a larger difference is a warning. */
  static final double MAX_DISCOUNT_GAP = 0.005;

  /** Half a year's interest at 6%: a larger difference stops the inversion. */
  static final double IMPOSSIBLE_DISCOUNT_GAP = 0.03;

  /** No price is better than this share of a straddle, whatever the scatter says. */
  static final double MIN_PRICE_ERROR = 0.005;

  /** Without pairs only slopes show the discount, and noise makes them up to this much steeper. */
  static final double MAX_SLOPE = 1.25;

  /** Below exp(-4% * 58 years), the prices are in another unit. */
  static final double MIN_DISCOUNT = 0.1;

  /** No annuity is larger, so prices that are steeper are cash. */
  static final double MAX_ANNUITY = 45;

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

  /** A vol that is further from its neighbours', beyond its tick or spread, is an outlier. */
  static final double MAX_VOL_GAP = 0.1;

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
  static final double MAX_DAYS_FOR_A_CLOCK = 25;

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

  /** A larger interest rate is in percent, or comes from prices in another unit. */
  static final double MAX_RATE = 0.6;

  private Thresholds() {}
}
