package io.bpvol.files.internal.settings;

import io.bpvol.internal.conventions.ConventionText;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The list of options, from which both the command's flags and the data source's follow. */
public enum Setting {
  PRICE("X", "The option's price, in the forward's units."),
  BID("X", "The bid. With --ask, it replaces --price, and their mid is inverted."),
  ASK("X", "The ask, which goes with --bid."),
  VOL(
      "X",
      "A normal vol in the forward's units, in place of a price. It is for surface, cube and report."),
  NOTIONAL("X", "The notional or the contract multiplier, by which a cash price is divided."),
  FWD("X", "The forward, or 'parity' to imply it from calls and puts."),
  STRIKE("X", "The strike. ATM+X is the forward plus X basis points."),
  T("X", "The time to expiry, in years."),
  EXPIRY("X", "The expiry, as a date or a tenor such as 3M. With --as-of, it replaces --t."),
  AS_OF("X", "The date of the quotes. The time to --expiry counts ACT/365F."),
  OPTION_TYPE("X", "The option type: call, put or straddle; payer or receiver; 1 or -1."),
  DISCOUNT(
      "X", "The discount factor or the annuity that the price includes, or 'parity' to imply it."),
  RATE("X", "A continuously compounded interest rate, such as 0.045. It replaces --discount."),
  EXERCISE("X", "The exercise style: european (default), or american for options on futures."),
  CURVE(
      "FILE",
      "A file of discount factors or par swap rates, which give each swaption its forward and annuity."),
  PROJECTION(
      "FILE",
      "With --curve: a file with the floating rate's curve, if that is not the discount curve."),
  CONVENTION(
      "X",
      "With a curve: the swap's convention, one of "
          + ConventionText.NAMES
          + ". Changes may follow, as in 'GBP-SONIA; payment_lag=2'."),
  TENOR("X", "With --curve or --vol: the swap's length, such as 10Y, or its end date."),
  START("X", "With --curve: a midcurve's swap start, as a date or a tenor after the usual start."),
  PREMIUM_DATE(
      "X",
      "With --curve: when the premium is paid: spot, expiry, start (the swap's), or a date. Default: the curve's date."),
  DISCOUNT_CURVE(
      "FILE", "A file as for --curve, whose curve of each day discounts any option to its expiry."),
  LISTED(
      "",
      "Take each option's style, tick, notation and future from its exchange's rules. Default: where the input has no expiry dates."),
  PRODUCT("X", "With --listed: the product, such as OZN, or the whole symbol, such as OZNF26."),
  MONTH("X", "With --listed: the contract's month, such as F26, JAN26 or 202601."),
  STRIKE_SCALE(
      "LIST",
      "With --listed: what the strikes were multiplied by, such as 100 or CL=100,ZC=10. Default: inferred."),
  FUTURES("FILE", "With --listed: a file of the futures' prices, by date, product and month."),
  CONTRACTS(
      "FILE", "With --listed: a file of symbols with their expiries, which adds to the rules."),
  GROUP_BY(
      "COLUMNS",
      "The columns that name the underlying, with commas between them. Default: inferred."),
  UNIT(
      "U",
      "The unit of the price, the forward and the strike: decimal (default), percent or bp for rates, or price for other futures."),
  EXPIRY_TIME(
      "TIME",
      "The time of day of expiries that are given as dates, such as '13:30 America/Chicago'."),
  FILL_DOWN(
      "",
      "Empty cells of the forward, the time, the dates and the smile keys take the value above."),
  MATRIX(
      "",
      "Each column holds the quotes of the strike, or else of the swap tenor, that is its header."),
  TICK("N", "The step in which prices move. Default: inferred from the prices."),
  MAX_VOL(
      "N", "A larger normal vol gets the status implausible. Default: inferred from the prices."),
  ADD(
      "LIST",
      "The columns to add, with commas between them: quality, greeks, file, notes, fit or contract; for a surface notes, fwd or status."),
  SOLVER("NAME", "The solver: fast (default), precise, or a published method."),
  STRICT("", "Exit with 1 if some row has no vol."),
  PLAN("FILE", "A plan that inspect saved. Nothing is then inferred, and other flags override it."),
  TRUST_PLAN("", "With --plan: do not check the plan against the prices."),
  DATE_FORMAT("P", "The format of ambiguous dates, such as dd/MM/yyyy, day-first or month-first."),
  SEPARATOR("C", "The character between cells, or 'tab'."),
  DECIMAL("C", "The decimal separator: . or ,"),
  ENCODING("E", "The encoding of text that is not Unicode, such as windows-1251."),
  SHEET("S", "A workbook's sheet, by name or by number from 1; '*' for all that hold quotes."),
  NO_HEADER("", "The first row is data. The columns are _c0, _c1, ...");

  /** What help calls the value. Empty for a switch. */
  public final String label;

  public final String description;

  Setting(String label, String description) {
    this.label = label;
    this.description = description;
  }

  /** Returns the settings that name files of curves. */
  public static List<Setting> curveFiles() {
    return List.of(CURVE, PROJECTION, DISCOUNT_CURVE);
  }

  /** Returns the settings that name a file beside the input. Each may be a DataFrame too. */
  public static List<Setting> otherFiles() {
    return List.of(CURVE, PROJECTION, DISCOUNT_CURVE, FUTURES, CONTRACTS);
  }

  /** Returns the settings that only listed contracts have. */
  public static Set<Setting> forContracts() {
    return EnumSet.range(PRODUCT, CONTRACTS);
  }

  /** Returns the settings that a plan holds. */
  public static Set<Setting> forInspecting() {
    return EnumSet.complementOf(EnumSet.of(STRICT, PLAN, TRUST_PLAN));
  }

  /**
   * Returns the settings that give the same thing in another way, and so cannot stand beside it.
   */
  public Set<Setting> mutuallyExclusive() {
    return switch (this) {
      case PRICE -> Set.of(BID, ASK, VOL);
      case BID, ASK -> Set.of(PRICE, VOL);
      case VOL -> Set.of(PRICE, BID, ASK);
      case T -> Set.of(EXPIRY, AS_OF);
      case EXPIRY, AS_OF -> Set.of(T);
      case DISCOUNT -> Set.of(RATE, DISCOUNT_CURVE);
      case RATE -> Set.of(DISCOUNT, DISCOUNT_CURVE);
      case DISCOUNT_CURVE -> Set.of(DISCOUNT, RATE);
      default -> Set.of();
    };
  }

  /** Returns the settings that say how a file is written, and so apply without an inversion too. */
  public static Set<Setting> forReading() {
    return EnumSet.range(DATE_FORMAT, NO_HEADER);
  }

  public String flag() {
    return "--" + this;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
