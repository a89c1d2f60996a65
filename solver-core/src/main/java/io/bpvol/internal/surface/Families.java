package io.bpvol.internal.surface;

import static java.util.stream.Collectors.groupingBy;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Joins the contracts that are delivery months of one underlying. */
final class Families {
  private static final Comparator<Expiry> FULLEST_FIRST =
      Comparator.comparingInt(expiry -> -expiry.quotes());

  private Families() {}

  /**
   * Returns some expiries by the names of their underlyings.
   *
   * @param day since 1970; null if the quotes have no dates
   */
  static Map<List<String>, List<Expiry>> of(List<Expiry> expiries, @Nullable Integer day) {
    Map<List<String>, List<Expiry>> byRoots = new TreeMap<>(DayQuotes.BY_VALUES);
    grouped(expiries, Expiry::contract)
        .forEach(
            (contract, own) ->
                byRoots
                    .computeIfAbsent(roots(contract, own, day), any -> new ArrayList<>())
                    .addAll(own));
    Map<List<String>, List<Expiry>> families = new TreeMap<>(DayQuotes.BY_VALUES);
    byRoots.forEach((roots, own) -> addWithoutSharedExpiries(roots, own, families));
    return families;
  }

  /** Returns some expiries by the full names of their contracts. */
  static Map<List<String>, List<Expiry>> apart(List<Expiry> expiries) {
    return grouped(expiries, Expiry::contract);
  }

  /** A month comes out of a name only if it fits each expiry that the contract has. */
  private static List<String> roots(
      List<String> contract, List<Expiry> own, @Nullable Integer day) {
    return contract.stream()
        .map(
            name ->
                own.stream().allMatch(expiry -> ContractMonths.fits(name, date(expiry, day)))
                    ? ContractMonths.root(name)
                    : name)
        .toList();
  }

  /** Returns null if neither the expiry's label nor the day says when it is. */
  private static @Nullable LocalDate date(Expiry expiry, @Nullable Integer day) {
    if (day != null && Double.isFinite(expiry.t())) {
      return LocalDate.ofEpochDay(day + Math.round(365 * Math.min(expiry.t(), 1000)));
    }
    try {
      return LocalDate.from(
          DateTimeFormatter.ISO_LOCAL_DATE.parse(expiry.label(), new ParsePosition(0)));
    } catch (DateTimeException notADate) {
      return null;
    }
  }

  /**
   * Contracts that share most of their expiries are no months of one underlying. Where they share a
   * few, as a weekly and a monthly may, the one with more good quotes stays in the family.
   */
  private static void addWithoutSharedExpiries(
      List<String> roots, List<Expiry> expiries, Map<List<String>, List<Expiry>> families) {
    Collection<List<Expiry>> places = grouped(expiries, Expiry::place).values();
    boolean isFamily =
        2 * places.stream().filter(rivals -> rivals.size() > 1).count() <= places.size();
    for (List<Expiry> rivals : places) {
      // A contract without a month has the family's name, and so cannot leave it.
      Expiry kept =
          Collections.min(
              rivals,
              Comparator.comparing((Expiry each) -> !each.contract().equals(roots))
                  .thenComparing(FULLEST_FIRST));
      for (Expiry expiry : rivals) {
        List<String> name = isFamily && expiry.equals(kept) ? roots : expiry.contract();
        families.computeIfAbsent(name, any -> new ArrayList<>()).add(expiry);
      }
    }
  }

  private static Map<List<String>, List<Expiry>> grouped(
      List<Expiry> expiries, Function<Expiry, List<String>> key) {
    return expiries.stream().collect(groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }
}
