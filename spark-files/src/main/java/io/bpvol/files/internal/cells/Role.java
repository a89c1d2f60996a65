package io.bpvol.files.internal.cells;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What a column can be to a quote, and the names it usually has. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Role {
  PRICE(
      "price premium prem optionprice optprice optionpremium",
      "settle settlement settleprice settlementprice mid midprice"),
  FWD(
      "fwd forward f forwardrate fwdrate forwardprice fwdprice future futures futprice futureprice futuresprice futurepx",
      "underlyingprice swaprate"),
  STRIKE("strike k strikeprice strikerate strikepx optstrikepx", ""),
  T("t tte ttm tau timetoexpiry timetomaturity yearfrac yearfraction years expiryyears", ""),
  EXPIRY("expiry expiration expirydate expirationdate optexp optionexpiry exercisedate", ""),
  AS_OF("asof asofdate date valuationdate quotedate pricingdate recdate businessdate", "tradedate"),
  OPTION_TYPE("optiontype opttype callput putcall cp pc cpflag payrec payerreceiver", "type right"),
  DISCOUNT("discount", ""),
  RATE("", ""),
  EXERCISE("exercisestyle exercisetype", "exercise style optionstyle exstyle");

  private final List<String> usualNames;
  private final List<String> possibleNames;

  Role(String usualNames, String possibleNames) {
    this.usualNames = words(usualNames);
    this.possibleNames = words(possibleNames);
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" "));
  }

  /** How many of a row's cells are names of roles: the mark of a header. */
  public static long countIn(List<String> cells) {
    return Arrays.stream(values())
        .filter(role -> cells.stream().anyMatch(role::isUsualName))
        .count();
  }

  public boolean isUsualName(String name) {
    return usualNames.contains(Names.stem(name));
  }

  /** A name that counts only where no column has a usual one. */
  public boolean isPossibleName(String name) {
    return possibleNames.contains(Names.stem(name));
  }

  public String flag() {
    return "--" + toString().replace('_', '-');
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
