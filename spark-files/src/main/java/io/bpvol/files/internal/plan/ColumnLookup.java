package io.bpvol.files.internal.plan;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.settings.Setting;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Finds the column that a user means by a name. */
public record ColumnLookup(List<String> names) {
  private static final int MAX_LISTED = 40;

  /** Returns the index of the name in any case, else with any spacing; -1 if there is none. */
  public int indexOf(String name) {
    if (names.contains(name)) {
      return names.indexOf(name);
    }
    // Looser forms would take the expression "a - b" for a column "ab".
    List<UnaryOperator<String>> forms =
        name.matches("[\\p{L}_][\\p{L}\\d_ ]*")
            ? List.of(Names::folded, Names::letters, Names::stem)
            : List.of(Names::folded);
    for (UnaryOperator<String> form : forms) {
      String wanted = form.apply(name);
      List<String> matches = names.stream().filter(own -> form.apply(own).equals(wanted)).toList();
      if (matches.size() > 1) {
        throw new UserError("'%s' could be %s. Give the exact name.", name, list(matches, " or "));
      }
      if (!matches.isEmpty()) {
        return names.indexOf(matches.get(0));
      }
    }
    return -1;
  }

  /** Returns the index of a column that an option names, or rejects the option. */
  public int require(Setting option, String name) {
    int column = indexOf(name);
    if (column < 0) {
      throw new UserError(
          "The input has no column '%2$s' for %1$s. %3$s", option.flag(), name.strip(), describe());
    }
    return column;
  }

  /** Returns the keys that the value of {@code --group-by} names, with commas between them. */
  public List<SmileKey> givenKeys(String list) {
    return (indexOf(list) >= 0 ? Stream.of(list) : Stream.of(list.split(",")))
        .map(name -> names.get(require(Setting.GROUP_BY, name)))
        .map(name -> new SmileKey(name, SmileKey.Kind.VALUE, Decision.Origin.USER))
        .toList();
  }

  public String describe() {
    return "The columns are: "
        + list(names.stream().limit(MAX_LISTED).toList(), ", ")
        + (names.size() > MAX_LISTED ? ", ..." : ".");
  }

  public static String list(List<String> some, String between) {
    return some.stream().map(name -> "'" + name + "'").collect(joining(between));
  }
}
