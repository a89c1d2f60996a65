package io.bpvol.files.internal.roles;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.NumberCells;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.messages.Notes;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the price's column, or the bid's and the ask's. */
record PriceFinder(Mapping mapping, Choices choices, Notes notes) {
  /** A price or a settlement; else the mid; else the last trade. */
  void find() {
    if (!mapping.has(Role.BID) && !mapping.has(Role.ASK)) {
      boolean hasBoth =
          Stream.of(Role.BID, Role.ASK)
                  .allMatch(
                      role ->
                          !mapping
                              .unused(i -> role.hasName(choices.header(i)) && mayBePrice(i))
                              .isEmpty())
              && !isMarketClosed();
      for (int rank = 0; rank < (hasBoth ? Role.TRADES : Role.PRICE.ranks()); rank++) {
        int wanted = rank;
        choices.choose(
            Role.PRICE,
            i -> Role.PRICE.rank(choices.header(i)) == wanted && mayBePrice(i) && !isCash(i));
      }
      if (!hasBoth) {
        choices.choose(
            Role.PRICE,
            i ->
                mapping.profile(i).holdsAmounts()
                    && TypeWords.inName(choices.header(i)) != null
                    && isPriceBesideItsType(choices.header(i)));
        choices.require(
            Role.PRICE,
            "Found no column for price. Name one with --price, or give --bid and --ask.",
            "COLUMN");
      }
    }
    if (choices.isOpen(Role.PRICE)) {
      for (Role side : List.of(Role.BID, Role.ASK)) {
        choices.choose(side, i -> side.hasName(choices.header(i)) && mayBePrice(i));
        choices.require(
            side,
            "Found no column for %s. Name one with %s.".formatted(side, side.flag()),
            "COLUMN");
      }
    }
  }

  /** Out of hours most asks are 0 or empty, and the last trades are all that there is. */
  private boolean isMarketClosed() {
    return 2 * mostPrices(Role.ASK::hasName)
        < mostPrices(name -> Role.PRICE.rank(name) >= Role.TRADES);
  }

  private long mostPrices(Predicate<String> isNamed) {
    return mapping.unused(i -> isNamed.test(choices.header(i)) && mayBePrice(i)).stream()
        .mapToLong(
            i ->
                mapping.table().sampleOf(i).stream()
                    .filter(cell -> NumberCells.roughly(cell) > 0)
                    .count())
        .max()
        .orElse(0);
  }

  /** Beside calls and puts, a shared price is the underlying's. */
  private boolean mayBePrice(int column) {
    return mapping.table().isSided(column)
        || !mapping.table().isSided(mapping.table().names().size() - 1);
  }

  private static boolean isPriceBesideItsType(String name) {
    String rest =
        Names.words(name).stream()
            .filter(word -> TypeWords.inName(word) == null)
            .collect(joining());
    return rest.isEmpty() || Role.PRICE.hasName(rest);
  }

  /** Whether a premium is a contract's multiplier times another price. */
  private boolean isCash(int column) {
    if (!choices.isOpen(Role.PRICE)
        || mapping.has(Role.NOTIONAL)
        || !Names.stem(choices.header(column)).contains("prem")) {
      return false;
    }
    List<String> cash = mapping.table().sampleOf(column);
    for (int other : mapping.unused(i -> i != column && Role.isQuoteName(choices.header(i)))) {
      List<String> quoted = mapping.table().sampleOf(other);
      double[] ratios =
          IntStream.range(0, cash.size())
              .mapToDouble(
                  i -> NumberCells.roughly(cash.get(i)) / NumberCells.roughly(quoted.get(i)))
              .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
              .sorted()
              .toArray();
      if (ratios.length > 0
          && ratios[ratios.length / 4] > 1.9
          && ratios[3 * ratios.length / 4] < 1.02 * ratios[ratios.length / 4]) {
        notes.add(
            "'%s' is %s times '%s', so it is cash and not the price."
                .formatted(
                    choices.header(column),
                    Notes.number(ratios[ratios.length / 2]),
                    choices.header(other)));
        return true;
      }
    }
    return false;
  }
}
