package io.bpvol.files.internal.options;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.internal.conventions.ConventionText;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** The list of options, from which both the command's flags and the data source's follow. */
public enum Setting {
  PRICE("X", "The premium."),
  BID("X", "With --ask, in place of --price: the price is their mid."),
  ASK("X", "See --bid."),
  NOTIONAL("X", "The price is cash, to be divided by this: a notional or a multiplier."),
  FWD("X", "The forward, or 'parity'."),
  STRIKE("X", "The strike. ATM+X is the forward plus X basis points."),
  T("X", "Years to expiry."),
  EXPIRY("X", "In place of --t: a date, or a tenor such as 3M."),
  AS_OF("X", "The date of the quotes, for --expiry (ACT/365F)."),
  OPTION_TYPE("X", "call, put or straddle; payer or receiver; 1 or -1."),
  DISCOUNT("X", "What multiplies the forward premium: a discount factor, an annuity, or 'parity'."),
  RATE("X", "In place of --discount: a continuously compounded rate, in decimal."),
  EXERCISE("X", "european (default), or american for options on futures."),
  CURVE(
      "FILE",
      "Discount factors or par swap rates, which give each swaption its forward and annuity."),
  PROJECTION("FILE", "With --curve: the floating rate's curve, if it is another."),
  CONVENTION(
      "X",
      "With --curve: "
          + ConventionText.NAMES
          + ". Changes may follow, as in 'GBP-SONIA; payment_lag=2'."),
  TENOR("X", "With --curve: the swap's length, such as 10Y, or its end date."),
  START("X", "With --curve: a midcurve's swap start, as a date or a tenor after the usual start."),
  PREMIUM_DATE(
      "X",
      "With --curve: when the premium is paid: spot, expiry, start (the swap's), or a date. Default: the curve's date."),
  GROUP_BY("COLUMNS", "What, besides dates and time, tells smiles apart."),
  UNIT(
      "U",
      "What 1.0 of price, forward and strike is: decimal, percent, bp, price. Default: decimal."),
  EXPIRY_TIME(
      "TIME", "The time of day of expiries that are bare dates, such as '13:30 America/Chicago'."),
  FILL_DOWN(
      "",
      "Empty cells of the forward, the time, the dates and the smile keys take the value above."),
  MATRIX("", "Each column whose header is a number holds the prices at that strike."),
  TICK("N", "The step in which prices move. Default: inferred from the prices."),
  MAX_VOL("N", "A larger normal vol is implausible. Default: inferred from the prices."),
  ADD("LIST", "More columns: quality, greeks and file, with commas between them."),
  SOLVER("NAME", "fast (default), precise, or a published method."),
  STRICT("", "Exit with 1 if some row has no vol."),
  PLAN("FILE", "A plan that inspect saved. Nothing is then inferred, and other flags override it."),
  DATE_FORMAT("P", "Such as dd/MM/yyyy, or day-first, where the dates themselves do not tell."),
  SEPARATOR("C", "The character between cells, or 'tab'."),
  DECIMAL("C", "The decimal separator: . or ,"),
  ENCODING("E", "Such as windows-1251, for text that is not Unicode."),
  SHEET("S", "A workbook's sheet, by name or by number from 1; '*' for all that hold quotes."),
  NO_HEADER("", "The first row is data. The columns are _c0, _c1, ...");

  /** What help calls the value. Empty for a switch. */
  public final String label;

  public final String description;

  Setting(String label, String description) {
    this.label = label;
    this.description = description;
  }

  public static Setting of(Role role) {
    return valueOf(role.name());
  }

  /** Returns the settings that a plan holds. */
  public static Set<Setting> forInspecting() {
    return EnumSet.complementOf(EnumSet.of(STRICT, PLAN));
  }

  /**
   * Returns the settings that give the same thing in another way, and so cannot stand beside it.
   */
  public Set<Setting> rivals() {
    return switch (this) {
      case PRICE -> Set.of(BID, ASK);
      case BID, ASK -> Set.of(PRICE);
      case T -> Set.of(EXPIRY, AS_OF);
      case EXPIRY, AS_OF -> Set.of(T);
      case DISCOUNT -> Set.of(RATE);
      case RATE -> Set.of(DISCOUNT);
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
