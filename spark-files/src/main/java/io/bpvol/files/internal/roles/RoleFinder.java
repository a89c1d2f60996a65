package io.bpvol.files.internal.roles;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.SymbolCells;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Invocation;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.conventions.SwapConvention;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;

/** Gives each role its flag, or else a column by its name or its cells. */
public final class RoleFinder {
  private final Mapping mapping;
  private final Choices choices;
  private final PriceFinder prices;
  private final TypeFinder types;

  private RoleFinder(Table table, Notes notes) {
    mapping =
        new Mapping(
            table,
            new EnumMap<>(Role.class),
            new EnumMap<>(Role.class),
            EnumSet.noneOf(Role.class));
    choices = new Choices(mapping);
    prices = new PriceFinder(mapping, choices, notes);
    types = new TypeFinder(mapping, choices);
  }

  public static Mapping find(Table table, Invocation invocation, Notes notes) {
    RoleFinder finder = new RoleFinder(table, notes);
    invocation.options().roles().forEach(finder::take);
    if (invocation.options().has(Setting.CURVE)) {
      finder.findForCurve();
    } else {
      finder.findAll();
    }
    finder.choices.refuseAnyProblem(invocation);
    return finder.mapping;
  }

  private void take(Role role, String text) {
    int column = mapping.columnNamed(text);
    // A sheet may have a column Put of prices, or P; the word then still means the type.
    boolean meansType =
        role == Role.OPTION_TYPE
            && OptionTypes.parse(text) != null
            && column >= 0
            && !types.holdsTypes(column);
    if (column >= 0 && !meansType) {
      mapping.columns().put(role, column);
    } else if ((role == Role.FWD || role == Role.DISCOUNT)
        && text.strip().equalsIgnoreCase("parity")) {
      mapping.implied().add(role);
    } else {
      mapping.typed().put(role, text);
    }
  }

  private void findAll() {
    prices.find();
    choices.byName(Role.FWD);
    choices.byName(Role.STRIKE);
    choices.inSymbols(Role.STRIKE, SymbolCells.STRIKE);
    choices.require(Role.STRIKE, "Found no column for strike. Name one with --strike.", "COLUMN");
    findTime();
    types.find();
    if (!mapping.has(Role.RATE)) {
      choices.byName(Role.DISCOUNT);
    }
    choices.choose(Role.EXERCISE, types::holdsExercise);
    if (choices.isOpen(Role.FWD) && types.mayHaveBothTypes()) {
      mapping.implied().add(Role.FWD);
    }
    choices.require(
        Role.FWD,
        "Found no column for fwd, and no calls and puts for parity. Name one with --fwd.",
        "COLUMN_OR_NUMBER");
    if (mapping.implied().contains(Role.FWD)
        && choices.isOpen(Role.DISCOUNT)
        && !mapping.has(Role.RATE)) {
      mapping.implied().add(Role.DISCOUNT);
    }
  }

  /** Only a flag overrules the curve's forward and annuity. */
  private void findForCurve() {
    if (!mapping.implied().isEmpty()) {
      throw new UserError("Give either --curve or parity, but not both.");
    }
    prices.find();
    for (Role role : List.of(Role.STRIKE, Role.EXPIRY, Role.TENOR, Role.CONVENTION)) {
      choices.byName(role);
      choices.require(
          role,
          "Found no column for %s. Name one with %s%s."
              .formatted(
                  role,
                  role.flag(),
                  role == Role.CONVENTION ? ", or give one of " + SwapConvention.SPELLINGS : ""),
          role == Role.CONVENTION ? "COLUMN_OR_NAME" : "COLUMN");
    }
    choices.byName(Role.AS_OF);
    types.find();
    choices.choose(Role.EXERCISE, types::holdsExercise);
    Stream.of(Role.FWD, Role.DISCOUNT).filter(choices::isOpen).forEach(mapping.implied()::add);
  }

  /** Years; else two dates; else days. */
  private void findTime() {
    boolean wantsDates = mapping.has(Role.EXPIRY) || mapping.has(Role.AS_OF);
    if (!wantsDates) {
      choices.byName(Role.T);
      if (!Stream.of(Role.EXPIRY, Role.AS_OF)
          .allMatch(
              role ->
                  !mapping
                      .unused(
                          i ->
                              role.hasName(choices.header(i))
                                  && mapping.profile(i).has(Trait.FILLED))
                      .isEmpty())) {
        choices.choose(
            Role.T,
            i -> Role.isDaysName(choices.header(i)) && mapping.profile(i).most(Trait.NUMBER));
      }
    }
    if (choices.isOpen(Role.T)) {
      choices.byName(Role.EXPIRY);
      choices.inSymbols(Role.EXPIRY, SymbolCells.EXPIRY);
      choices.byName(Role.AS_OF);
      if (choices.isOpen(Role.EXPIRY) && choices.isOpen(Role.AS_OF)) {
        choices.require(
            Role.T,
            "Found no time to expiry. Give --t in years, or --expiry and --as-of.",
            "COLUMN_OR_YEARS");
        return;
      }
      choices.require(
          Role.EXPIRY,
          "Found no time to expiry. Give --expiry, or --t in years in place of the dates.",
          "COLUMN_OR_DATE");
      choices.require(
          Role.AS_OF,
          "The expiry needs a date to count from. Give --as-of, such as --as-of 2020-04-21; or, if it is in years already, give it as --t.",
          "COLUMN_OR_DATE");
    }
  }
}
