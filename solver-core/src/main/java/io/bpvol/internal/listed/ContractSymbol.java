package io.bpvol.internal.listed;

import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A product and a month, as in OZNF26, "LO JAN26", "LOZ5 C6000" or "TYF6C 110 Comdty".
 *
 * @param hasType whether a C or a P follows the month
 * @param isBloomberg whether it ends with Comdty
 */
record ContractSymbol(String product, ContractMonth month, boolean hasType, boolean isBloomberg) {
  private static final int MAX_LENGTH = 48;

  private static final Pattern REST =
      Pattern.compile(" *" + ContractMonth.FORM + "(?<type> ?[CP] ?-?[\\d.]*)?(?<key> +COMDTY)?");

  /** Returns the reading with the shortest product that passes a test; null if there is none. */
  static @Nullable ContractSymbol parse(String symbol, Predicate<ContractSymbol> isKnown) {
    String text = symbol.strip().toUpperCase(Locale.ROOT);
    Matcher rest = REST.matcher(text);
    for (int end = 1; end < text.length() && text.length() <= MAX_LENGTH; end++) {
      if (rest.region(end, text.length()).matches()) {
        ContractSymbol read =
            new ContractSymbol(
                text.substring(0, end),
                ContractMonth.of(rest),
                rest.group("type") != null,
                rest.group("key") != null);
        if (isKnown.test(read)) {
          return read;
        }
      }
    }
    return null;
  }
}
