package io.bpvol.files.internal.infer;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.sample.SampledColumn;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the price's column, or the bid's and the ask's. */
record PriceRules(Bindings roles, Consumer<Diagnostic> notes) {
  /** An open market has asks for well over this share of the options that have a last trade. */
  private static final double MIN_ASKS_PER_TRADE = 1.0 / 3;

  /** No contract has a multiplier between 1 and 2. */
  private static final double MIN_MULTIPLIER = 1.9;

  /** Rounded prices move the quartiles of a constant ratio no further apart. */
  private static final double MAX_MULTIPLIER_SPREAD = 1.02;

  /** A price or a settlement; else the mid; else the last trade. */
  void infer() {
    if (!roles.has(Role.BID) && !roles.has(Role.ASK)) {
      boolean hasMid =
          !named(Role.BID::hasName).isEmpty()
              && !named(Role.ASK::hasName).isEmpty()
              && prices(Role.ASK::hasName)
                  >= MIN_ASKS_PER_TRADE * prices(name -> Role.PRICE.rank(name) >= Role.TRADES);
      for (int rank = 0; rank < (hasMid ? Role.TRADES : Role.PRICE.ranks()); rank++) {
        int wanted = rank;
        roles.byName(
            Role.PRICE,
            column ->
                Role.PRICE.rank(column.header()) == wanted
                    && mayBePrice(column)
                    && !isCash(column));
      }
      if (!hasMid) {
        roles.byName(Role.PRICE, PriceRules::isPriceBesideItsType);
        roles.require(
            Role.PRICE,
            "Found no column for price. Name one with --price, or give --bid and --ask.",
            "COLUMN");
      }
    }
    if (roles.isOpen(Role.PRICE)) {
      for (Role side : List.of(Role.BID, Role.ASK)) {
        roles.byName(side, column -> side.hasName(column.header()) && mayBePrice(column));
        roles.requireColumn(side);
      }
    }
  }

  private List<SampledColumn> named(Predicate<String> isNamed) {
    return roles.unused(column -> isNamed.test(column.header()) && mayBePrice(column));
  }

  /** Returns the most positive cells that some column of such a name has. */
  private long prices(Predicate<String> isNamed) {
    return named(isNamed).stream()
        .mapToLong(column -> Arrays.stream(column.numbers()).filter(price -> price > 0).count())
        .max()
        .orElse(0);
  }

  /** In a side-by-side chain, a price that both sides share is the underlying's. */
  private boolean mayBePrice(SampledColumn column) {
    return column.isSided() || roles.table.where(SampledColumn::isSided).isEmpty();
  }

  private static boolean isPriceBesideItsType(SampledColumn column) {
    String rest =
        Names.words(column.header()).stream()
            .filter(word -> TypeWords.inName(word) == null)
            .collect(joining());
    return column.profile().holdsAmounts()
        && TypeWords.inName(column.header()) != null
        && (rest.isEmpty() || Role.PRICE.hasName(rest));
  }

  /** Returns whether a premium is a contract's multiplier times another price. */
  private boolean isCash(SampledColumn column) {
    if (roles.has(Role.NOTIONAL) || !Names.stem(column.header()).contains("prem")) {
      return false;
    }
    double[] cash = column.numbers();
    for (SampledColumn other : roles.unused(some -> Role.isQuoteName(some.header()))) {
      double[] quoted = other.numbers();
      double[] ratios =
          IntStream.range(0, cash.length)
              .mapToDouble(i -> cash[i] / quoted[i])
              .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
              .sorted()
              .toArray();
      if (ratios.length > 0
          && ratios[ratios.length / 4] > MIN_MULTIPLIER
          && ratios[3 * ratios.length / 4] < MAX_MULTIPLIER_SPREAD * ratios[ratios.length / 4]) {
        notes.accept(
            Diagnostic.note(
                Code.CASH_COLUMN,
                "'%s' is %s times '%s', so it is cash and not the price."
                    .formatted(
                        column.header(), Notes.number(ratios[ratios.length / 2]), other.header())));
        return true;
      }
    }
    return false;
  }
}
