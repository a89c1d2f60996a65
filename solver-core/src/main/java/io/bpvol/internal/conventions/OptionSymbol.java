package io.bpvol.internal.conventions;

import io.bpvol.OptionType;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an exchange's or a vendor's name for an option says of it.
 *
 * @param root names the underlying
 * @param expiry as {@link DateText} reads it; null if the symbol names no day
 * @param strike in the vendor's own scale; null if it cannot be told from the rest
 */
public record OptionSymbol(
    String root, OptionType type, @Nullable String expiry, @Nullable String strike) {
  private static final int MAX_LENGTH = 48;

  /** Exchanges that write symbols with dashes end their options then. */
  private static final String CRYPTO_EXPIRY = " 08:00:00Z";

  /** SPY251001C00500000. */
  private static final Pattern OCC =
      Pattern.compile(
          "(?<root>[A-Z][A-Z\\d.:]*?) *(?<day>\\d{6})(?<type>[CP])(?<strike>\\d{5})(?<thousandths>\\d{3})");

  /** BTC-27JUN25-60000-C and BTC-250627-60000-C. Deribit writes a strike of 2.1 as 2d1. */
  private static final Pattern DASHED =
      Pattern.compile(
          "(?<root>[A-Z][A-Z_-]*)-(?<day>\\d\\d?[A-Z]{3}\\d\\d|\\d{6})-(?<strike>\\d+(?:[.d]\\d+)?)-(?<type>[CP])(?:-USD[TC]?)?");

  /**
   * SFRZ5C 96.25 Comdty, LOZ5 C6000 and SPY US 10/01/25 C500 Equity; NIFTY25OCT25000CE and 115.00C.
   */
  private static final List<Pattern> OTHERS =
      List.of(
          Pattern.compile(
              "(?<root>[A-Z\\d].*\\d) ?(?<type>[CP]) ?(?<strike>-?[\\d.]+)(?: (?i:comdty|index|equity|curncy))?"),
          Pattern.compile("(?<root>(?:[A-Z].*?)??)[ |]?-?\\d[\\d.,]* ?(?<type>[CP])E?"));

  /** Null for other text. */
  public static @Nullable OptionSymbol parse(String text) {
    if (text.length() < 3
        || text.length() > MAX_LENGTH
        || (text.indexOf('C') < 0 && text.indexOf('P') < 0)) {
      return null;
    }
    Matcher parts = OCC.matcher(text);
    if (parts.matches()) {
      return of(
          parts,
          day(parts),
          Integer.parseInt(parts.group("strike")) + "." + parts.group("thousandths"));
    }
    if (parts.usePattern(DASHED).matches()) {
      return of(parts, day(parts) + CRYPTO_EXPIRY, parts.group("strike").replace('d', '.'));
    }
    return OTHERS.stream().anyMatch(form -> parts.usePattern(form).matches())
        ? of(parts, null, parts.pattern().equals(OTHERS.get(0)) ? parts.group("strike") : null)
        : null;
  }

  /** Returns the expiry in ISO; null if the symbol names no day. */
  public @Nullable String isoExpiry() {
    return expiry == null ? null : DateText.UNAMBIGUOUS.toIso(expiry);
  }

  private static String day(Matcher parts) {
    return parts.group("day").matches("\\d+") ? "20" + parts.group("day") : parts.group("day");
  }

  private static OptionSymbol of(Matcher parts, @Nullable String expiry, @Nullable String strike) {
    return new OptionSymbol(
        parts.group("root"),
        parts.group("type").equals("C") ? OptionType.CALL : OptionType.PUT,
        expiry,
        strike);
  }
}
