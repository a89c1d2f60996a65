package io.bpvol.files.internal.infer;

import static java.util.stream.Collectors.joining;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Shell;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.plan.ColumnLookup;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Points out what the names and the cells say against a plan: a unit, a type, an odd file. */
record NameChecks(Plan plan, TableSample table) {
  private static final List<Role> IN_ONE_UNIT =
      List.of(Role.PRICE, Role.BID, Role.ASK, Role.VOL, Role.FWD, Role.STRIKE);
  private static final Pattern OTHER_PERIOD =
      Pattern.compile(
          ".*[(\\[]((?<days>(business|trading) days?)|(?<weeks>weeks?)|m|months?)[)\\]]");
  private static final int MAX_FILES_NAMED = 3;

  /** Rejects a plan where the headers or the cells alone show that the vols would be wrong. */
  void requireRightUnits() {
    List<Role> labelled = IN_ONE_UNIT.stream().filter(role -> labelledUnit(role) != null).toList();
    if (labelled.stream().map(this::labelledUnit).distinct().count() > 1) {
      Map<Setting, String> inPercent = new EnumMap<>(Map.of(Setting.UNIT, "percent"));
      labelled.stream()
          .filter(role -> labelledUnit(role) == Unit.BP)
          .forEach(role -> inPercent.put(role.setting(), divided(role, 100)));
      String names = ColumnLookup.list(labelled.stream().map(plan::text).toList(), " and ");
      throw new UserError(
          Diagnostic.error(Code.MIXED_UNITS, names + " are in different units.", inPercent));
    }
    Matcher period = OTHER_PERIOD.matcher(Names.folded(plan.text(Role.T)));
    if (table.column(plan, Role.T) != null && period.matches()) {
      int inAYear = period.group("days") != null ? 252 : period.group("weeks") != null ? 52 : 12;
      throw new UserError(
          Diagnostic.error(
              Code.WRONG_TIME,
              plan.text(Role.T) + " is not in years.",
              Map.of(Setting.T, divided(Role.T, inAYear))));
    }
    SampledColumn expiry = table.column(plan, Role.EXPIRY);
    if (expiry != null
        && expiry.profile().all(Trait.NUMBER)
        && !Cells.isDate(expiry.profile().example(Trait.NUMBER))
        && !plan.isGiven(Setting.DATE_FORMAT)) {
      throw new UserError(
          "%s holds numbers, not dates or tenors. If they are years, give it as --t.",
          expiry.name());
    }
  }

  List<Diagnostic> all() {
    List<Diagnostic> hints = new ArrayList<>();
    Stream.of(Role.values()).forEach(role -> addOddFiles(role, hints));
    List<String> writtenOnce =
        Stream.of(Role.FWD, Role.T, Role.AS_OF, Role.EXPIRY)
            .flatMap(role -> Stream.ofNullable(table.column(plan, role)))
            .filter(
                column ->
                    column.profile().has(Trait.FILLED)
                        && 2 * column.cells().stream().filter(Cells::isBlank).count()
                            > table.rows())
            .map(SampledColumn::name)
            .toList();
    if (!writtenOnce.isEmpty() && !plan.options().fillsDown()) {
      hints.add(
          Diagnostic.warning(
                  Code.WRITTEN_ONCE,
                  "Most cells of %s are empty, so their rows are missing."
                      .formatted(ColumnLookup.list(writtenOnce, " and ")))
              .suggesting("If a value holds for the rows below it", Setting.FILL_DOWN, "true"));
    }
    if (!plan.has(Role.OPTION_TYPE) && !plan.has(Role.VOL)) {
      hints.add(
          Diagnostic.note(
              Code.NO_TYPE,
              "No option type column was found, so all rows were taken as calls. If they are not, pass --option-type."));
    }
    for (SampledColumn column : table.unused(plan).filter(any -> !plan.has(Role.VOL)).toList()) {
      if (!plan.has(Role.OPTION_TYPE) && column.profile().has(Trait.TYPE_WORD)) {
        hints.add(mayBeType(column, "has words for option types.", "If it is the type"));
      } else if (column.profile().all(Trait.SIGN) && column.profile().has(Trait.MINUS_ONE)) {
        hints.add(
            mayBeType(
                column,
                "holds only 1 and -1, and was not used.",
                "If it is the option type and not a direction"));
      }
    }
    if (!plan.has(Role.DISCOUNT)
        && !plan.has(Role.RATE)
        && TypeRules.mayBeAmerican(table.column(plan, Role.EXERCISE), plan.text(Role.EXERCISE))) {
      hints.add(
          Diagnostic.note(
              Code.NO_RATE,
              "The American options were inverted as European: early exercise is worth only interest, and no rate was given. Unless they are margined like futures, pass --rate or --discount."));
    }
    for (Role role : IN_ONE_UNIT) {
      Unit labelled = labelledUnit(role);
      if (labelled != null && labelled != plan.unit()) {
        hints.add(
            Diagnostic.warning(
                    Code.WRONG_UNIT,
                    "The header '%s' says %s, but its numbers were not read in that unit."
                        .formatted(plan.text(role), labelled))
                .suggesting("If the header is right", Setting.UNIT, labelled.toString()));
      }
    }
    return hints;
  }

  private void addOddFiles(Role role, List<Diagnostic> hints) {
    SampledColumn column = table.column(plan, role);
    List<String> files = column == null ? List.of() : column.absentFrom();
    if (files.isEmpty()) {
      return;
    }
    Diagnostic odd =
        Diagnostic.warning(
            Code.FILES_DISAGREE,
            "The column '%s' is %s, but it is not in %s%s. Those rows get the status missing."
                .formatted(
                    plan.text(role),
                    role,
                    files.stream().limit(MAX_FILES_NAMED).collect(joining(", ")),
                    files.size() > MAX_FILES_NAMED
                        ? " and %d more files".formatted(files.size() - MAX_FILES_NAMED)
                        : ""));
    hints.add(
        table
            .unused(plan)
            .filter(
                other -> role.hasName(other.header()) && !other.absentFrom().contains(files.get(0)))
            .findFirst()
            .map(
                other ->
                    odd.suggesting(
                        "If '%s' is the same there".formatted(other.name()),
                        role.setting(),
                        "coalesce(%s, %s)"
                            .formatted(plan.operand(role), Shell.column(other.name()))))
            .orElse(odd));
  }

  private static Diagnostic mayBeType(SampledColumn column, String evidence, String condition) {
    return Diagnostic.note(Code.NO_TYPE, "'%s' %s".formatted(column.name(), evidence))
        .suggesting(condition, Setting.OPTION_TYPE, column.name());
  }

  private String divided(Role role, int divisor) {
    return plan.operand(role) + " / " + divisor;
  }

  /** Returns the unit in a role's header; null if there is none, or if the cells have their own. */
  private @Nullable Unit labelledUnit(Role role) {
    SampledColumn column = table.column(plan, role);
    if (column == null
        || Names.folded(column.profile().example(Trait.NUMBER)).matches(".*(%|bps?)\\)?")) {
      return null;
    }
    return Unit.inHeader(column.name());
  }
}
