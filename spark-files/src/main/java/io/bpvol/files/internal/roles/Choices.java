package io.bpvol.files.internal.roles;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.SymbolCells;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.options.Invocation;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A mapping as it is being made, with the roles that no column or several columns could play. */
final class Choices {
  private final Mapping mapping;
  private final List<String> problems = new ArrayList<>();
  private final Map<Role, String> cures = new EnumMap<>(Role.class);

  Choices(Mapping mapping) {
    this.mapping = mapping;
  }

  /** Refuses once, with all that is wrong. */
  void refuseAnyProblem(Invocation invocation) {
    if (!problems.isEmpty()) {
      throw invocation.refusal(
          String.join("\n", problems)
              + "\n"
              + mapping.allColumns()
              + "\nFill in what is in capitals:",
          cures.entrySet().stream()
              .map(cure -> cure.getKey().flag() + " " + cure.getValue())
              .collect(joining(" ")));
    }
  }

  boolean hasProblem(Role role) {
    return cures.containsKey(role);
  }

  void byName(Role role) {
    IntStream.range(0, role.ranks())
        .forEach(rank -> choose(role, i -> role.rank(header(i)) == rank));
  }

  void inSymbols(Role role, SymbolCells part) {
    mapping
        .where(
            i ->
                isOpen(role)
                    && mapping.holdsSymbols(i)
                    && part.of(mapping.profile(i).example(Trait.TYPE_PHRASE)) != null)
        .stream()
        .findFirst()
        .ifPresent(column -> mapping.columns().put(role, column));
  }

  /** Gives an open role the one unused column that passes. */
  void choose(Role role, IntPredicate test) {
    List<Integer> found = isOpen(role) ? mapping.unused(test) : List.of();
    if (found.size() > 1 && !mapping.table().isPartition(found.get(0))) {
      // A folder's name does not compete with the file's own column.
      found = found.stream().filter(column -> !mapping.table().isPartition(column)).toList();
    }
    if (found.size() > 1) {
      require(
          role,
          "%s could each be %s. Choose one with %s."
              .formatted(mapping.list(found, " and "), role, role.flag()),
          "COLUMN");
    } else {
      found.forEach(column -> mapping.columns().put(role, column));
    }
  }

  void require(Role role, String problem, String placeholder) {
    if (isOpen(role)) {
      problems.add(problem);
      cures.put(role, placeholder);
    }
  }

  boolean isOpen(Role role) {
    return !mapping.has(role) && !cures.containsKey(role);
  }

  String header(int column) {
    return mapping.table().headers().get(column);
  }
}
