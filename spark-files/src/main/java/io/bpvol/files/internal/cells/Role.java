package io.bpvol.files.internal.cells;

import io.bpvol.files.internal.settings.Setting;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a column can be to a quote, and its names: each rank counts only where none before it does.
 * A new name goes in a last rank, so that a table which was read before keeps its roles.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum Role {
  PRICE(
      "price premium prem optionprice optprice optionpremium",
      "settle settlement settleprice settlementprice mid midprice",
      "mark markprice settlepr sttlmpric pxsettle pxmid",
      "last lastprice latest lastsale ltp pxlast lasttradeprice lasttradedprice",
      "close closeprice closingprice clspric",
      "settlepx settlementpx settprice sett cfsettle",
      "lastpx cflast trdprc1",
      "closepx pxclose cfclose hstclose"),
  BID("bid bidprice bidpx pxbid bestbid bestbidprice bid1 bid1price cfbid"),
  ASK(
      "ask askprice askpx pxask bestask bestaskprice ask1 ask1price cfask offer offerprice bestoffer"),
  VOL(),
  NOTIONAL(),
  FWD(
      "fwd forward f forwardrate fwdrate forwardprice fwdprice future futures futprice futureprice futuresprice futurepx",
      "underlyingprice swaprate",
      "optundlpx"),
  STRIKE(
      "strike k strikeprice strikerate strikepx optstrikepx strikeprc strkpx",
      "strikes strikepr strkpric exerciseprice"),
  T("t tte ttm tau timetoexpiry timetomaturity yearfrac yearfraction years expiryyears"),
  EXPIRY(
      "expiry expiration expirydate expirationdate optexp optionexpiry exercisedate",
      "expiredate expdate exdate expirydt xprydt expirationtimestamp expirytimestamp",
      "expirdate optexpiredt expdt"),
  AS_OF(
      "asof asofdate date valuationdate quotedate pricingdate recdate businessdate",
      "tradedate",
      "timestamp datetime quotetime quotedatetime datadate traddt snapshotts snapshottime",
      "cfdate bizdt tradedt"),
  OPTION_TYPE(
      "optiontype opttype callput putcall putcallind optputcall optntp cp pc cpflag payrec payerreceiver",
      "type right",
      "iscall isput ispayer isreceiver call put payer"),
  DISCOUNT("discount"),
  RATE(),
  TENOR(
      "tenor swaptenor underlyingtenor tail",
      "term swapterm swaplength",
      "end swapend",
      "swapenddate swapmaturity swapmaturitydate underlyingend underlyingenddate underlyingmaturity underlyingmaturitydate",
      "enddate terminationdate",
      "maturity maturitydate"),
  START(
      "swapstart swapstartdate swapeffectivedate underlyingstart underlyingstartdate underlyingeffectivedate",
      "start",
      "startdate"),
  PREMIUM_DATE(
      "premiumdate premdate premiumpaymentdate premiumpaydate premiumsettlementdate premiumsettledate premiumvaluedate"),
  CONVENTION("convention swapconvention", "index rateindex"),
  EXERCISE("exercisestyle exercisetype", "exercise style optionstyle exstyle"),
  PRODUCT(),
  MONTH();

  /** The first rank of {@link #PRICE} that may be stale, so that the mid is better. */
  public static final int TRADES = 3;

  /** The first rank of {@link #TENOR} whose names are those of an end date. */
  public static final int END_DATES = 2;

  /** The days on which a premium may be paid, besides a date. */
  public static final List<String> PREMIUM_DAYS = List.of("spot", "expiry", "start");

  private final int ranks;
  private final Map<String, Integer> rankOfName = new HashMap<>();

  Role(String... ranks) {
    this.ranks = ranks.length;
    for (int rank = 0; rank < ranks.length; rank++) {
      for (String name : ranks[rank].split(" ", -1)) {
        rankOfName.putIfAbsent(name, rank);
      }
    }
  }

  /** How many roles a row's cells name: the mark of a header. */
  public static long countIn(List<String> cells) {
    List<String> stems = cells.stream().map(Names::stem).toList();
    return Arrays.stream(values())
        .filter(
            role ->
                stems.stream()
                    .map(role::rankOfStem)
                    .anyMatch(rank -> rank == 0 || (role == PRICE && rank == TRADES)))
        .count();
  }

  public int ranks() {
    return ranks;
  }

  /** From 0 for the usual names; -1 for one that is not this role's. */
  public int rank(String name) {
    return rankOfStem(Names.stem(name));
  }

  private int rankOfStem(String stem) {
    return rankOfName.getOrDefault(stem, -1);
  }

  public boolean hasName(String name) {
    return rank(name) >= 0;
  }

  /**
   * Returns whether a name serves where no usual one does. Such a name may mean something else, so
   * it never changes how a table with the usual names is read.
   */
  public boolean hasSpareName(String name) {
    String spare =
        switch (this) {
          case FWD ->
              "(underlying|undl?|futures?|fut)(settle(ment)?|mark|close|last|px)(price|px)?|undl?price";
          case EXPIRY -> "lasttrad(e|ing)(date|day|dt)|matdt|option(tenor|term)";
          case AS_OF -> "(execution|exec|trade|event)(time(stamp)?|datetime)|ts(recv|event)?|time";
          default -> "(?!)";
        };
    // Some programs write the header as a comment.
    return Names.stem(name).matches(spare) || (name.startsWith("#") && hasName(name.substring(1)));
  }

  /** Whether a name is that of some price, a bid or an ask. */
  public static boolean isQuoteName(String name) {
    return PRICE.hasName(name) || BID.hasName(name) || ASK.hasName(name);
  }

  /** Whether a name is that of calendar days to expiry. */
  public static boolean isDaysName(String name) {
    String letters = Names.letters(name).replaceAll("[()\\[\\]]", "");
    return letters.matches(
            "dte|dtm|(calendar)?days((to|until)(exp(iry|iration|ire)?|maturity)|left)?|(t|tte|ttm|tau|timetoexpiry|timetomaturity|expiry)(in)?days?")
        || (T.hasName(name) && Names.folded(name).matches(".*[(\\[](d|(calendar )?days?)[)\\]]"));
  }

  /** Returns whether a value is one of this role's words, even if a column has that name. */
  public boolean isKeyword(String value) {
    return this == PREMIUM_DATE && PREMIUM_DAYS.contains(Names.folded(value));
  }

  /** Returns the option that names the column. */
  public Setting setting() {
    return Setting.valueOf(name());
  }

  public String flag() {
    return "--" + toString().replace('_', '-');
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
