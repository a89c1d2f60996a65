package io.bpvol.files.internal.invert;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Shell;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.roles.Mapping;
import io.bpvol.internal.conventions.Exercise;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Points out what may make plausible vols wrong: a unit, a type or a discount that was not given.
 *
 * @param unit as the user gave it
 */
public record Advice(Mapping mapping, @Nullable Unit unit) {
  private static final List<Role> IN_ONE_UNIT =
      List.of(Role.PRICE, Role.BID, Role.ASK, Role.FWD, Role.STRIKE);

  private static final Pattern OTHER_PERIOD =
      Pattern.compile(
          ".*[(\\[]((?<days>(business|trading) days?)|(?<weeks>weeks?)|m|months?)[)\\]]");

  /** Where the headers themselves show that the vols would be wrong. */
  void refuseMixedUnits() {
    List<Role> labelled =
        IN_ONE_UNIT.stream()
            .filter(role -> labelledUnit(role) != null && !cellsHaveUnits(role))
            .toList();
    if (labelled.stream().map(this::labelledUnit).distinct().count() > 1) {
      throw new UserError(
          "%s are in different units. Bring them to one with an expression, such as %s, and give --unit.",
          labelled.stream().map(mapping::name).toList(), divided(labelled.get(0), 100));
    }
    Matcher period = OTHER_PERIOD.matcher(Names.folded(mapping.name(Role.T)));
    if (period.matches()) {
      int periodsInAYear =
          period.group("days") != null ? 252 : period.group("weeks") != null ? 52 : 12;
      throw new UserError(
          "%s is not in years. Convert it with an expression, such as %s.",
          mapping.name(Role.T), divided(Role.T, periodsInAYear));
    }
  }

  List<String> lines(Tally tally) {
    List<String> lines = new ArrayList<>();
    if (!mapping.has(Role.OPTION_TYPE)) {
      lines.add(
          "No option type column was found, so all rows were taken as calls. If they are not, pass --option-type.");
      for (int column : mapping.unused(i -> mapping.profile(i).has(Trait.TYPE_WORD))) {
        lines.add(hint(column, "has words for option types. If it is the type", Role.OPTION_TYPE));
      }
    }
    for (int column :
        mapping.unused(
            i -> mapping.profile(i).all(Trait.SIGN) && mapping.profile(i).has(Trait.MINUS_ONE))) {
      lines.add(
          hint(
              column,
              "holds only 1 and -1, and was not used. If it is the option type and not a direction",
              Role.OPTION_TYPE));
    }
    if (!tally.unknownTypes().isEmpty()) {
      lines.add(
          "Unknown option types: %s. Translate them in --option-type, such as %s."
              .formatted(
                  String.join(", ", tally.unknownTypes()),
                  Shell.word(
                      "if(%s = 'WORD', 'call', 'put')"
                          .formatted(
                              mapping.name(Role.OPTION_TYPE).isEmpty()
                                  ? "COLUMN"
                                  : Shell.column(mapping.name(Role.OPTION_TYPE))))));
    }
    if (!mapping.has(Role.DISCOUNT) && !mapping.has(Role.RATE) && mayBeAmerican()) {
      lines.add(
          "The American options were inverted as European: early exercise is worth only interest, and no rate was given. Unless they are margined like futures, pass --rate or --discount.");
    }
    if (unit == null && tally.hasLargeForwards()) {
      lines.add(
          "Warning: the forwards do not look like decimal rates (0.031 for 3.1%), so bp_vol may be wrong. Pass --unit percent, bp or price.");
    }
    for (Role role : IN_ONE_UNIT) {
      Unit labelled = labelledUnit(role);
      if (labelled != null
          && labelled != Objects.requireNonNullElse(unit, Unit.DECIMAL)
          && !cellsHaveUnits(role)) {
        lines.add(
            "Warning: the header '%s' says %s, but its numbers were not read so. If it is right, pass --unit %2$s."
                .formatted(mapping.name(role), labelled));
      }
    }
    return lines;
  }

  private boolean mayBeAmerican() {
    Integer column = mapping.columns().get(Role.EXERCISE);
    return column == null
        ? Exercise.parse(mapping.typed().getOrDefault(Role.EXERCISE, "european"))
            != Exercise.EUROPEAN
        : mapping.table().sampleOf(column).stream()
            .anyMatch(cell -> Exercise.parse(Cells.clean(cell)) == Exercise.AMERICAN);
  }

  private String hint(int column, String finding, Role role) {
    return "Hint: '%s' %s, pass %s %s."
        .formatted(name(column), finding, role.flag(), Shell.quoted(name(column)));
  }

  private String divided(Role role, int divisor) {
    return role.flag() + " " + Shell.word(Shell.column(mapping.name(role)) + " / " + divisor);
  }

  private @Nullable Unit labelledUnit(Role role) {
    String name = Names.folded(mapping.name(role));
    return name.matches(".*(%|[ _(\\[](pct|percent))[)\\]]?")
        ? Unit.PERCENT
        : name.matches(".*[ _(\\[]bps?[)\\]]?") ? Unit.BP : null;
  }

  private boolean cellsHaveUnits(Role role) {
    Integer column = mapping.columns().get(role);
    return column != null
        && Names.folded(mapping.profile(column).example(Trait.NUMBER)).matches(".*(%|bps?)\\)?");
  }

  private String name(int column) {
    return mapping.table().names().get(column);
  }
}
