package io.bpvol.internal.conventions;

import static java.util.stream.Collectors.joining;

import io.bpvol.internal.conventions.SwapConvention.Term;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A convention as users write it: {@code GBP-SONIA; end_of_month=true; payment_lag=2}.
 *
 * @param code of the {@link SwapConvention}; 0 if the text is none
 * @param problem a sentence on the change that cannot be read; "" if there is no such change
 */
public record ConventionText(long code, String problem) {
  private static final int MAX_LAG = 30;
  private static final List<Term> TERMS = List.of(Term.values());

  /**
   * The columns after the name are the {@link Term}s, and a switch that is left out is off. The
   * conventions from JPY on follow rateslib's.
   */
  private static final Map<String, Long> NAMED =
      table(
          """
          USD-SOFR       SOFR            2 2 12 ACT/360  0 ACT/360
          EUR-ESTR       TARGET          2 1 12 ACT/360  0 ACT/360
          GBP-SONIA      LONDON          0 0 12 ACT/365F 0 ACT/365F
          EUR-EURIBOR-3M TARGET          2 0 12 30/360   3 ACT/360
          EUR-EURIBOR-6M TARGET          2 0 12 30/360   6 ACT/360
          JPY-TONA       TOKYO           2 2 12 ACT/365F 0 ACT/365F
          CHF-SARON      ZURICH          2 2 12 ACT/360  0 ACT/360
          CAD-CORRA      TORONTO         1 1  6 ACT/365F 0 ACT/365F false true
          AUD-BBSW-3M    SYDNEY          1 0  3 ACT/365F 3 ACT/365F
          AUD-BBSW-6M    SYDNEY          1 0  6 ACT/365F 6 ACT/365F
          SEK-STIBOR-3M  STOCKHOLM       2 0 12 30/360   3 ACT/360
          USD-LIBOR-3M   NEW_YORK+LONDON 2 0  6 30/360   3 ACT/360
          """);

  public static final String NAMES = String.join(", ", NAMED.keySet());

  public static ConventionText read(String text) {
    Long named = NAMED.get(name(text));
    if (named == null) {
      return new ConventionText(0, "");
    }
    long code = named;
    Set<Term> changed = EnumSet.noneOf(Term.class);
    for (String change :
        Stream.of(text.split(";")).skip(1).filter(part -> !part.isBlank()).toList()) {
      String[] parts = change.split("=", 2);
      Term term = term(parts[0]);
      if (term == null || parts.length < 2 || !changed.add(term)) {
        return new ConventionText(
            0,
            "After the name, write each change once, as term=value. The terms are %s."
                .formatted(TERMS.stream().map(ConventionText::word).collect(joining(", "))));
      }
      int value = value(term, parts[1].strip());
      if (value < 0) {
        return new ConventionText(0, word(term) + " takes " + expected(term) + ".");
      }
      code = term.set(code, value);
    }
    return new ConventionText(code, "");
  }

  /** Returns the part before any change, in capitals and with dashes. */
  public static String name(String text) {
    return text.split(";", 2)[0].strip().toUpperCase(Locale.ROOT).replaceAll("[_ ]", "-");
  }

  public static String currency(String text) {
    return name(text).split("-", 2)[0];
  }

  /** Returns the name of the overnight convention in the same currency; null if there is none. */
  public static @Nullable String overnight(String text) {
    return NAMED.entrySet().stream()
        .filter(each -> Term.INDEX_MONTHS.in(each.getValue()) == 0)
        .map(Map.Entry::getKey)
        .filter(name -> currency(name).equals(currency(text)))
        .findFirst()
        .orElse(null);
  }

  private static Map<String, Long> table(String lines) {
    Map<String, Long> named = new LinkedHashMap<>();
    for (String[] cells : lines.lines().map(line -> line.split(" +")).toList()) {
      long code = 0;
      for (int i = 1; i < cells.length; i++) {
        code = TERMS.get(i - 1).set(code, value(TERMS.get(i - 1), cells[i]));
      }
      named.put(cells[0], code);
    }
    return named;
  }

  private static @Nullable Term term(String text) {
    String wanted = text.strip().toLowerCase(Locale.ROOT).replaceAll("[- ]", "_");
    return TERMS.stream().filter(term -> word(term).equals(wanted)).findFirst().orElse(null);
  }

  private static String word(Term term) {
    return term.name().toLowerCase(Locale.ROOT);
  }

  /** Returns -1 for a text that is no value of the term. */
  private static int value(Term term, String text) {
    int number = text.matches("[0-9]{1,2}") ? Integer.parseInt(text) : -1;
    boolean dividesAYear = number > 0 && 12 % number == 0;
    return switch (term) {
      case CALENDAR -> BusinessDays.setOf(text);
      case SPOT_LAG, PAYMENT_LAG -> number <= MAX_LAG ? number : -1;
      case FIXED_MONTHS -> dividesAYear ? number : -1;
      case INDEX_MONTHS -> dividesAYear || number == 0 ? number : -1;
      case FIXED_DAY_COUNT, FLOATING_DAY_COUNT -> {
        DayCount count = DayCount.parse(text);
        yield count == null ? -1 : SwapConvention.DAY_COUNTS.indexOf(count);
      }
      case END_OF_MONTH, SHORT_SWAPS_PAY_ONCE ->
          List.of("false", "true").indexOf(text.toLowerCase(Locale.ROOT));
    };
  }

  private static String expected(Term term) {
    return switch (term) {
      case CALENDAR ->
          "one of %s, or several with + between them"
              .formatted(String.join(", ", BusinessDays.NAMES));
      case SPOT_LAG, PAYMENT_LAG -> "business days from 0 to " + MAX_LAG;
      case FIXED_MONTHS -> "1, 2, 3, 4, 6 or 12";
      case INDEX_MONTHS -> "1, 2, 3, 4, 6 or 12, or 0 for an overnight rate";
      case FIXED_DAY_COUNT, FLOATING_DAY_COUNT -> "one of " + DayCount.SPELLINGS;
      case END_OF_MONTH, SHORT_SWAPS_PAY_ONCE -> "true or false";
    };
  }
}
