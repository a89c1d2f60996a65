package io.bpvol.files.internal.infer;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.internal.evidence.ColumnEvidence;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Finds the price's column, or the bid's and the ask's, or else a column of vols. */
record PriceRules(RoleChoices roles, Consumer<Diagnostic> notes) {
  /** An open market has asks for well over this share of the options that have a last trade. */
  private static final double MIN_ASKS_PER_TRADE = 1.0 / 3;

  /** A price or a settlement; else the mid; else the last trade. */
  void infer() {
    if (roles.has(Role.VOL)) {
      return;
    }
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
        if (roles.isOpen(Role.PRICE) && inferVol()) {
          return;
        }
        roles.require(
            Role.PRICE,
            "Found no column for price. Name one with --price, or give --bid and --ask. A surface may take --vol.",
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

  /** Returns whether there is a column of vols under one of the names that invert gives them. */
  private boolean inferVol() {
    for (String name : List.of("normalvol", "bpvol")) {
      roles.byName(Role.VOL, column -> Names.letters(column.header()).equals(name));
    }
    return !roles.isOpen(Role.VOL);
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
    for (SampledColumn other : roles.unused(some -> Role.isQuoteName(some.header()))) {
      double multiplier = ColumnEvidence.multiplier(column.numbers(), other.numbers());
      if (!Double.isNaN(multiplier)) {
        notes.accept(
            Diagnostic.note(
                Code.CASH_COLUMN,
                "'%s' is %s times '%s', so it is cash and not the price."
                    .formatted(column.header(), Notes.number(multiplier), other.header())));
        return true;
      }
    }
    return false;
  }
}
