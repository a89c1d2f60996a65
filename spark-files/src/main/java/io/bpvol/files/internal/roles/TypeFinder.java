package io.bpvol.files.internal.roles;

import static java.util.stream.Collectors.toSet;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.TypeCells;
import io.bpvol.files.internal.cells.TypeWords;
import io.bpvol.internal.conventions.OptionTypes;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Finds the columns of option types and exercise styles, which their cells give away. */
record TypeFinder(Mapping mapping, Choices choices) {
  void find() {
    Role role = Role.OPTION_TYPE;
    choices.choose(
        role, i -> i == mapping.table().names().size() - 1 && mapping.table().isSided(i));
    choices.choose(
        role, i -> role.rank(choices.header(i)) == 0 || mapping.profile(i).all(Trait.TYPE_WORD));
    choices.choose(
        role,
        i ->
            mapping.profile(i).most(Trait.TYPE_WORD)
                || (role.rank(choices.header(i)) == 1 && holdsTypes(i)));
    choices.choose(role, i -> role.hasName(choices.header(i)) && holdsFlags(i));
    // Several columns of symbols name the same options.
    mapping.unused(i -> choices.isOpen(role) && mapping.profile(i).most(Trait.TYPE_PHRASE)).stream()
        .min(Comparator.comparing(mapping::holdsSymbols))
        .ifPresent(column -> mapping.columns().put(role, column));
    for (Role holder : List.of(Role.STRIKE, Role.EXPIRY)) {
      Integer column = mapping.columns().get(holder);
      if (choices.isOpen(role)
          && column != null
          && mapping.profile(column).most(Trait.TYPE_PHRASE)) {
        mapping.columns().put(role, column);
      }
    }
    OptionType named =
        TypeWords.inName(
            mapping.name(Role.PRICE) + " " + mapping.name(Role.BID) + " " + mapping.name(Role.ASK));
    if (choices.isOpen(role) && named != null) {
      mapping.typed().put(role, named.name().toLowerCase(Locale.ROOT));
    }
  }

  boolean mayHaveBothTypes() {
    Integer column = mapping.columns().get(Role.OPTION_TYPE);
    if (column == null) {
      return choices.hasProblem(Role.OPTION_TYPE)
          || OptionTypes.parse(mapping.typed().getOrDefault(Role.OPTION_TYPE, "call")) == null;
    }
    return !mapping.table().isSampleWhole()
        || mapping.table().sampleOf(column).stream().map(TypeCells::word).distinct().count() > 1;
  }

  boolean holdsTypes(int column) {
    Profile profile = mapping.profile(column);
    return profile.has(Trait.TYPE_WORD)
        || profile.most(Trait.TYPE_PHRASE)
        || profile.most(Trait.SIGN);
  }

  private boolean holdsFlags(int column) {
    return mapping.profile(column).has(Trait.FILLED)
        && mapping.table().sampleOf(column).stream()
            .allMatch(cell -> TypeCells.word(cell).matches("(?i)[01]|true|false|"));
  }

  /** AMER is a region too, EURO a currency, and A a rating. */
  boolean holdsExercise(int column) {
    Profile profile = mapping.profile(column);
    if (Role.EXERCISE.hasName(choices.header(column))) {
      return profile.has(Trait.EXERCISE_WORD);
    }
    return profile.most(Trait.EXERCISE_WORD)
        && !Names.letters(choices.header(column))
            .matches(".*(region|desk|zone|area|location|currency|ccy|rating|grade).*")
        && (profile.example(Trait.EXERCISE_WORD).length() > 1
            || mapping.table().sampleOf(column).stream()
                .map(Names::folded)
                .filter(cell -> !cell.isEmpty())
                .collect(toSet())
                .equals(Set.of("a", "e")));
  }
}
