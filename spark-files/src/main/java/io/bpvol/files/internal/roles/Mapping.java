package io.bpvol.files.internal.roles;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.OptionSymbol;
import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.table.Table;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Which column, or which typed text, plays each role.
 *
 * @param implied the roles that come from a curve, or else from put-call parity
 */
public record Mapping(
    Table table, Map<Role, Integer> columns, Map<Role, String> typed, Set<Role> implied) {
  private static final int MOST_LISTED = 40;

  public boolean has(Role role) {
    return columns.containsKey(role) || typed.containsKey(role) || implied.contains(role);
  }

  public String describe() {
    return List.of(Role.values()).stream()
        .filter(this::has)
        .map(
            role ->
                role
                    + " = "
                    + (columns.containsKey(role)
                        ? name(role)
                        : typed.getOrDefault(role, usesCurve() ? "the curve's" : "parity"))
                    + (role == Role.T && isInDays() ? " / 365" : ""))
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

  /** The columns in a flag's list, which has commas between them. */
  public List<Integer> columnsNamed(String flag, String list) {
    List<String> names = columnNamed(list) >= 0 ? List.of(list) : List.of(list.split(","));
    for (String name : names) {
      if (columnNamed(name) < 0) {
        throw new UserError("%s: there is no column '%s'. %s", flag, name.strip(), allColumns());
      }
    }
    return names.stream().map(this::columnNamed).toList();
  }

  public boolean usesCurve() {
    return has(Role.TENOR);
  }

  public boolean usesParity() {
    return !implied.isEmpty() && !usesCurve();
  }

  /** Whether the name of t's column says that it counts days. */
  public boolean isInDays() {
    return Role.isDaysName(name(Role.T));
  }

  public boolean holdsSymbols(int column) {
    return profile(column).most(Trait.TYPE_PHRASE)
        && OptionSymbol.parse(profile(column).example(Trait.TYPE_PHRASE)) != null
        && !profile(column).holdsAmounts();
  }

  public String allColumns() {
    return "The columns are: "
        + list(where(i -> i < MOST_LISTED), ", ")
        + (table.names().size() > MOST_LISTED ? ", ..." : ".");
  }

  public List<Integer> unused(IntPredicate test) {
    return where(i -> !columns.containsValue(i) && test.test(i));
  }

  public Profile profile(int column) {
    return table.sampleProfiles().get(column);
  }

  List<Integer> where(IntPredicate test) {
    return IntStream.range(0, table.names().size()).filter(test).boxed().toList();
  }

  String list(List<Integer> some, String between) {
    return some.stream().map(i -> "'" + table.names().get(i) + "'").collect(joining(between));
  }
}
