package io.bpvol.files.internal.roles;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.table.Table;
import io.bpvol.internal.conventions.OptionTypes;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Which column, or which typed text, plays each role. */
public record Mapping(Table table, Map<Role, Integer> columns, Map<Role, String> typed) {
  private static final int MOST_LISTED = 40;

  public static Mapping of(Table table, Map<Role, String> flags) {
    Mapping mapping = new Mapping(table, new EnumMap<>(Role.class), new EnumMap<>(Role.class));
    flags.forEach(mapping::take);
    List.of(Role.PRICE, Role.FWD, Role.STRIKE).forEach(mapping::require);
    if (!mapping.has(Role.EXPIRY) && !mapping.has(Role.AS_OF)) {
      mapping.find(Role.T);
    }
    if (!mapping.has(Role.T)) {
      mapping.requireDates();
    }
    mapping.find(Role.OPTION_TYPE);
    if (!mapping.has(Role.RATE)) {
      mapping.find(Role.DISCOUNT);
    }
    mapping.find(Role.EXERCISE);
    return mapping;
  }

  public boolean has(Role role) {
    return columns.containsKey(role) || typed.containsKey(role);
  }

  public String describe() {
    return List.of(Role.values()).stream()
        .filter(this::has)
        .map(role -> role + " = " + (columns.containsKey(role) ? name(role) : typed.get(role)))
        .collect(joining(", ", "Columns: ", ""));
  }

  /** The name of a role's column; "" if it has none. */
  public String name(Role role) {
    Integer column = columns.get(role);
    return column == null ? "" : table.names().get(column);
  }

  /** The column of that name in any case, else with any spacing; -1 if there is none. */
  int columnNamed(String name) {
    boolean isWord = name.matches("[\\p{L}_][\\p{L}\\d_ ]*");
    for (UnaryOperator<String> form :
        List.<UnaryOperator<String>>of(text -> text, Names::folded, Names::letters, Names::stem)) {
      List<Integer> matches =
          where(
              i ->
                  form.apply(table.headers().get(i)).equals(form.apply(name))
                      || form.apply(table.names().get(i)).equals(form.apply(name)));
      if (matches.size() > 1
          && !table
              .names()
              .get(matches.get(0))
              .equals(table.names().get(matches.get(1)).replaceFirst("_\\d+$", ""))) {
        throw new UserError("'%s' could be %s. Give the exact name.", name, list(matches, " or "));
      }
      if (!matches.isEmpty()) {
        return matches.get(0);
      }
      // Looser forms would take the expression "a - b" for a column "ab".
      if (!isWord && !form.apply("A").equals("A")) {
        break;
      }
    }
    return -1;
  }

  String allColumns() {
    return "The columns are: "
        + list(where(i -> i < MOST_LISTED), ", ")
        + (table.names().size() > MOST_LISTED ? ", ..." : ".");
  }

  public List<Integer> unused(IntPredicate test) {
    return where(i -> !columns.containsValue(i) && test.test(i));
  }

  private void take(Role role, String text) {
    int column = columnNamed(text);
    // A sheet may have a column Put of prices, or P; the word then still means the type.
    boolean meansType =
        role == Role.OPTION_TYPE
            && OptionTypes.parse(text) != null
            && column >= 0
            && !holdsTypes(column);
    if (column >= 0 && !meansType) {
      columns.put(role, column);
    } else {
      typed.put(role, text);
    }
  }

  private void require(Role role) {
    find(role);
    if (!has(role)) {
      throw new UserError(
          "Found no column for %s. Name one with %s. %s", role, role.flag(), allColumns());
    }
  }

  private void requireDates() {
    find(Role.EXPIRY);
    if (!has(Role.EXPIRY)) {
      throw new UserError(
          "Found no time to expiry. Give --t in years, or --expiry and --as-of. %s", allColumns());
    }
    find(Role.AS_OF);
    if (!has(Role.AS_OF)) {
      throw new UserError(
          "The expiry needs a date to count from. Give --as-of, such as --as-of 2020-04-21; or, if it is in years already, give it as --t. %s",
          allColumns());
    }
  }

  private void find(Role role) {
    if (has(role)) {
      return;
    }
    boolean isType = role == Role.OPTION_TYPE;
    List<Integer> candidates =
        unused(
            i ->
                role == Role.EXERCISE
                    ? holdsExercise(i)
                    : role.isUsualName(table.headers().get(i))
                        || (isType && profile(i).all(Trait.TYPE_WORD)));
    if (candidates.isEmpty() && role != Role.EXERCISE) {
      candidates =
          unused(
              i ->
                  isType
                      ? profile(i).most(Trait.TYPE_WORD)
                          || (role.isPossibleName(table.headers().get(i)) && holdsTypes(i))
                      : role.isPossibleName(table.headers().get(i)));
    }
    if (candidates.size() > 1 && !table.isPartition(candidates.get(0))) {
      // A folder's name does not compete with the file's own column.
      candidates = candidates.stream().filter(column -> !table.isPartition(column)).toList();
    }
    if (candidates.size() > 1) {
      throw new UserError(
          "%s could each be %s. Choose one with %s.", list(candidates, " and "), role, role.flag());
    }
    candidates.forEach(column -> columns.put(role, column));
  }

  /** AMER is a region too, EURO a currency, and A a rating. */
  private boolean holdsExercise(int column) {
    String name = table.headers().get(column);
    if (Role.EXERCISE.isUsualName(name) || Role.EXERCISE.isPossibleName(name)) {
      return profile(column).has(Trait.EXERCISE_WORD);
    }
    return profile(column).most(Trait.EXERCISE_WORD)
        && !Names.letters(name)
            .matches(".*(region|desk|zone|area|location|currency|ccy|rating|grade).*")
        && (profile(column).example(Trait.EXERCISE_WORD).length() > 1
            || table.sampleOf(column).stream()
                .map(Names::folded)
                .filter(cell -> !cell.isEmpty())
                .collect(toSet())
                .equals(Set.of("a", "e")));
  }

  private boolean holdsTypes(int column) {
    return profile(column).has(Trait.TYPE_WORD) || profile(column).most(Trait.SIGN);
  }

  public Profile profile(int column) {
    return table.sampleProfiles().get(column);
  }

  private List<Integer> where(IntPredicate test) {
    return IntStream.range(0, table.names().size()).filter(test).boxed().toList();
  }

  private String list(List<Integer> some, String between) {
    return some.stream().map(i -> "'" + table.names().get(i) + "'").collect(joining(between));
  }
}
