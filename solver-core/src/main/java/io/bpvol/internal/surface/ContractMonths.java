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

  private ContractMonths() {}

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
