package io.bpvol.internal.surface;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Takes the delivery month out of a future's name, since a constant maturity runs across them. */
public final class ContractMonths {
  private static final String MONTH =
      "(?i:jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)";
  private static final String YEAR = "((19|20)\\d\\d|\\d\\d)";
  private static final String GAP = "[-_ ./']*";

  /** In the order in which they are tried. The first group is the underlying. */
  private static final List<Pattern> FORMS =
      Stream.of(
              // CL Jun25, JUN25, NIFTY25JUN, 20-Jun-2025
              "(.*?)" + GAP + "((?<!\\w)\\d\\d?" + GAP + ")?" + MONTH + GAP + YEAR,
              "(.*?)" + GAP + YEAR + GAP + MONTH,
              // 2025-06, CL 202506, 2025-06-20
              "(.*?)" + GAP + "(?<!\\d)(19|20)\\d\\d[-/]?(0[1-9]|1[0-2])([-/]?[0-3]\\d)?",
              // M25
              "()[FGHJKMNQUVXZ]" + YEAR,
              // CLM25, SR3Z4, C H5 Comdty
              "(.*?[A-Z\\d])" + GAP + "[FGHJKMNQUVXZ](\\d|" + YEAR + ")(?i: comdty| index)?")
          .map(Pattern::compile)
          .toList();

  private static final int MAX_NAME_LENGTH = 80;

  /** NG1 and ZF2 are no months of N and Z. */
  private static final Pattern SHORT_NAME = Pattern.compile("[A-Z][A-Z]\\d(?i: comdty| index)?");

  /** CLK25.NYM and CLK5^2 have a vendor's suffix, and sc2505 has its month in digits. */
  private static final Pattern SUFFIX =
      Pattern.compile(
          "(?<=\\d)(\\.[A-Z]+|\\^\\d)$|(?<=^[A-Za-z]{1,3})\\d\\d?(0[1-9]|1[0-2])(\\.[A-Z]+)?$");

  private ContractMonths() {}

  /**
   * Returns the product that a contract belongs to. Unlike {@link #root}, it keeps a doubtful name
   * whole. Plans store these names, so a name must keep its product in every release.
   */
  public static String product(String name) {
    return SHORT_NAME.matcher(name).matches() ? name : root(SUFFIX.matcher(name).replaceFirst(""));
  }

  /** Returns CL for CLM25, nothing for JUN25, and a name without a month as it is. */
  public static String root(String name) {
    return FORMS.stream()
        .filter(form -> name.length() <= MAX_NAME_LENGTH)
        .map(form -> form.matcher(name))
        .filter(Matcher::matches)
        .map(match -> match.group(1))
        .findFirst()
        .orElse(name);
  }
}
