package io.bpvol.internal.surface;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the delivery month out of a future's name, since a constant maturity runs across them. */
public final class ContractMonths {
  private static final String MONTH_NAMES = "janfebmaraprmayjunjulaugsepoctnovdec";
  private static final String MONTH_CODES = "FGHJKMNQUVXZ";
  private static final String NAME =
      "(?<month>(?i:jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?))";
  private static final String CODE = "(?<month>[" + MONTH_CODES + "])";
  private static final String NUMBER = "(?<month>0[1-9]|1[0-2])";
  private static final String YEAR = "(?<year>(19|20)\\d\\d|\\d\\d)";
  private static final String GAP = "[-_ ./']*";

  /** In the order in which they are tried. */
  private static final List<Pattern> FORMS =
      Stream.of(
              // CL Jun25, JUN25, NIFTY25JUN, 20-Jun-2025
              "(?<root>.*?)" + GAP + "((?<!\\w)\\d\\d?" + GAP + ")?" + NAME + GAP + YEAR,
              "(?<root>.*?)" + GAP + YEAR + GAP + NAME,
              // 2025-06, CL 202506, 2025-06-20
              "(?<root>.*?)"
                  + GAP
                  + "(?<!\\d)(?<year>(19|20)\\d\\d)[-/]?"
                  + NUMBER
                  + "([-/]?[0-3]\\d)?",
              // M25
              "(?<root>)" + CODE + YEAR,
              // CLM25, SR3Z4, C H5 Comdty
              "(?<root>.*?[A-Z\\d])"
                  + GAP
                  + CODE
                  + "(?<year>\\d|(19|20)\\d\\d|\\d\\d)(?i: comdty| index)?",
              // sc2505, CF611
              "(?<root>[A-Za-z]{1,3})(?<year>\\d\\d?)" + NUMBER)
          .map(Pattern::compile)
          .toList();

  /** CLK25.NYM, CLK5^2 */
  private static final Pattern VENDOR_SUFFIX = Pattern.compile("(?<=\\d)(\\.[A-Z]+|\\^\\d)$");

  private static final int MAX_NAME_LENGTH = 80;

  /** NG1 and ZF2 may be no months of N and Z. */
  private static final Pattern SHORT_NAME = Pattern.compile("[A-Z][A-Z]\\d(?i: comdty| index)?");

  /** Months from an expiry to the delivery. A weekly in September may be on March sugar. */
  private static final int MAX_MONTHS_TO_DELIVERY = 6;

  /** An option that is settled in cash may expire just after its month. */
  private static final int MAX_MONTHS_AFTER_DELIVERY = 1;

  /** Where no date can confirm it, a later two-digit year is part of a name, as in DAX40. */
  private static final int MAX_UNCONFIRMED_YEAR = 35;

  private ContractMonths() {}

  /**
   * Returns the product that a contract belongs to. Unlike {@link #root}, it keeps a doubtful name
   * whole. Plans store these names, so a name must keep its product in every release.
   */
  public static String product(String name) {
    return SHORT_NAME.matcher(name).matches()
        ? name
        : parsed(name).map(match -> match.group("root")).orElse(withoutSuffix(name));
  }

  /** Returns CL for CLM25, nothing for JUN25, and a name that cannot hold a month as it is. */
  public static String root(String name) {
    return parsed(name).map(match -> match.group("root")).orElse(name);
  }

  /**
   * Returns whether a name holds a month that suits an option's expiry. If that is unknown, the
   * name must leave little doubt.
   */
  static boolean fits(String name, @Nullable LocalDate expiry) {
    Matcher match = parsed(name).orElse(null);
    if (match == null) {
      return false;
    }
    String digits = match.group("year");
    int year = Integer.parseInt(digits);
    if (expiry == null) {
      return !SHORT_NAME.matcher(name).matches()
          && (digits.length() != 2 || year <= MAX_UNCONFIRMED_YEAR);
    }
    int months =
        12 * (year - expiry.getYear()) + month(match.group("month")) - expiry.getMonthValue();
    int cycle = 12 * (int) Math.pow(10, digits.length());
    return Math.floorMod(months + MAX_MONTHS_AFTER_DELIVERY, cycle)
        <= MAX_MONTHS_AFTER_DELIVERY + MAX_MONTHS_TO_DELIVERY;
  }

  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    return text.length() == 1
        ? MONTH_CODES.indexOf(text) + 1
        : MONTH_NAMES.indexOf(text.substring(0, 3).toLowerCase(Locale.ROOT)) / 3 + 1;
  }

  private static Optional<Matcher> parsed(String name) {
    String bare = withoutSuffix(name);
    return FORMS.stream()
        .filter(form -> name.length() <= MAX_NAME_LENGTH)
        .map(form -> form.matcher(bare))
        .filter(Matcher::matches)
        .findFirst();
  }

  private static String withoutSuffix(String name) {
    return VENDOR_SUFFIX.matcher(name).replaceFirst("");
  }
}
