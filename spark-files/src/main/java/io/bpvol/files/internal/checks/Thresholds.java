package io.bpvol.files.internal.checks;

/**
 * The numbers by which the checks test prices, each with its reason. The core's {@code
 * ParityLimits} and {@code EvidenceLimits} have the rest.
 */
final class Thresholds {
  /** A pass over a smaller input for whole smiles costs less than starting Spark. */
  static final long MAX_BYTES_FOR_A_FREE_PASS = 32 << 20;

  /** A smaller forward may be a rate near zero, whose strikes are any multiple of it. */
  static final double MIN_PRICE_FORWARD = 5;

  /** Below exp(-4% * 58 years), the prices are in another unit. */
  static final double MIN_DISCOUNT = 0.1;

  /** A premium this many times every strike is cash; a strike counts as at least 1%. */
  static final double MIN_CASH_RATIO = 1000;

  static final double MIN_STRIKE = 0.01;

  /** The largest forward premium on a rate, as a decimal. */
  static final double MAX_RATE_PREMIUM = 0.25;

  /** A premium of more times its strikes must be that of a spread. */
  static final double MAX_PREMIUM_PER_STRIKE = 2;

  /** A larger share of the rows, or of the products, is not a few misprints. */
  static final double MAX_SHARE_OF_STRAYS = 0.1;

  /**
   * In straddles. A forward that is further from parity's moves the vols at the money by a tenth.
   */
  static final double MAX_GAP_BESIDE_A_BETTER_PRICE = 0.1;

  /** No currency has had an interest rate beyond these, so such a one is in percent. */
  static final double MIN_INTEREST_RATE = -0.05;

  static final double MAX_INTEREST_RATE = 1.5;

  /**
   * A future on a short rate is quoted as 100 less a rate in percent, which is within this range.
   */
  static final double MIN_RATE_FUTURE = 85;

  static final double MAX_RATE_FUTURE = 102;

  /** If a larger share of the prices is outside the market, that is no stray trade. */
  static final double MIN_SHARE_OF_STALE_PRICES = 0.75;

  /** The usual day counts differ by less. */
  static final double MAX_TIME_GAP = 0.05;

  /** No day count explains a larger difference. */
  static final double IMPOSSIBLE_TIME_GAP = 0.25;

  /** Nearer to expiry, half a day moves a vol by over 1%. */
  static final double EXPIRY_TIME_WARNING_DAYS = 25;

  /**
   * No market's vols stay above 600 bp, or 300% of a price. Years taken as days, or an annuity,
   * give such vols.
   */
  static final double MAX_RATE_VOL = 0.06;

  static final double MAX_PRICE_VOL = 3;

  /** No option is longer. Whole numbers are suspect sooner, since days are whole. */
  static final double MAX_YEARS = 100;

  static final double MAX_WHOLE_YEARS = 60;

  /** Times of under a week cannot be told from years by their vols. */
  static final double MIN_DAYS = 7;

  /** Days taken as years make a vol 19 times too low: under 8 bp, or 4% of a price. */
  static final double MIN_RATE_VOL = 8e-4;

  static final double MIN_PRICE_VOL = 0.04;

  private Thresholds() {}
}
