package io.bpvol.files.internal.infer;

import static java.util.stream.Collectors.toSet;

import io.bpvol.files.internal.cells.Cells;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.plan.ColumnLookup;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The roles while the rules fill them, with those that no column or several columns could play. */
final class RoleChoices {
  final TableSample table;
  private final Map<Setting, Decision> decisions = new EnumMap<>(Setting.class);
  private final Map<Role, SampledColumn> columns = new EnumMap<>(Role.class);
  private final List<String> problems = new ArrayList<>();
  private final Map<Setting, String> placeholders = new EnumMap<>(Setting.class);

  RoleChoices(TableSample table) {
    this.table = table;
  }

  /** Returns the decisions, or rejects the input once, with all that is wrong. */
  Map<Setting, Decision> finish() {
    if (!problems.isEmpty()) {
      String evidence = String.join("\n", problems) + "\n" + table.lookup().describe();
      throw new UserError(Diagnostic.error(Code.NO_COLUMN, evidence, placeholders));
    }
    return decisions;
  }

  void decide(Role role, Decision decision) {
    decisions.put(role.setting(), decision);
  }

  void bind(Role role, SampledColumn column, Origin origin, String evidence) {
    columns.put(role, column);
    decide(role, new Decision(column.name(), origin, evidence));
  }

  void byName(Role role) {
    byNameIf(role, column -> true);
  }

  /** Tries a role's names in the order of their ranks, among the columns that pass a test. */
  void byNameIf(Role role, Predicate<SampledColumn> test) {
    IntStream.range(0, role.ranks())
        .forEach(
            rank ->
                byName(role, column -> role.rank(column.header()) == rank && test.test(column)));
  }

  void byName(Role role, Predicate<SampledColumn> test) {
    choose(role, Origin.NAME, "The name is a usual one for " + role + ".", test);
  }

  /** Gives an open role a column that has a spare name for it, and cells of the right kind. */
  void bySpareName(Role role) {
    boolean isDate = role == Role.AS_OF || role == Role.EXPIRY;
    List<SampledColumn> found =
        unused(
            column ->
                role.hasSpareName(column.header())
                    && (!isDate
                        || (holdsDates(column) && !holdsSerials(column))
                        || column.profile().most(Trait.TENOR)));
    // The times at which one quote was made and received differ by too little to matter.
    choose(
        role,
        Origin.NAME,
        "No column has a usual name for " + role + ".",
        column -> role == Role.AS_OF ? found.indexOf(column) == 0 : found.contains(column));
  }

  /** Under such a name, a spreadsheet's serial dates may as well be seconds since midnight. */
  private static boolean holdsSerials(SampledColumn column) {
    return Arrays.stream(column.numbers())
        .anyMatch(number -> number < Duration.ofDays(1).toSeconds());
  }

  static boolean holdsDates(SampledColumn column) {
    return 2 * column.cells().stream().filter(Cells::isDate).count() > column.cells().size();
  }

  /** Gives an open role the one unused column that passes. */
  void choose(Role role, Origin origin, String evidence, Predicate<SampledColumn> test) {
    List<SampledColumn> found =
        isOpen(role)
            ? unused(column -> test.test(column) && !isMissingFromMostFiles(column, role))
            : List.of();
    if (found.size() > 1 && !found.get(0).isFolder()) {
      // A folder's name does not compete with the file's own column.
      found = found.stream().filter(column -> !column.isFolder()).toList();
    }
    if (found.size() > 1) {
      String names = ColumnLookup.list(found.stream().map(SampledColumn::name).toList(), " and ");
      reject(
          role,
          "%s could each be %s. Choose one with %s.".formatted(names, role, role.flag()),
          "COLUMN");
    } else {
      found.forEach(column -> bind(role, column, origin, evidence));
    }
  }

  /** Returns whether most files lack a column, and have another for the role. */
  private boolean isMissingFromMostFiles(SampledColumn column, Role role) {
    Predicate<SampledColumn> isRare = some -> 2 * some.absentFrom().size() > table.files();
    return isRare.test(column)
        && !unused(other -> role.hasName(other.header()) && !isRare.test(other)).isEmpty();
  }

  /** Rejects the input if not even a spare name gives a role its column. */
  void require(Role role, String problem, String placeholder) {
    bySpareName(role);
    if (isOpen(role)) {
      reject(role, problem, placeholder);
    }
  }

  private void reject(Role role, String problem, String placeholder) {
    problems.add(problem);
    placeholders.put(role.setting(), placeholder);
  }

  void requireColumn(Role role) {
    require(
        role, "Found no column for %s. Name one with %s.".formatted(role, role.flag()), "COLUMN");
  }

  boolean has(Role role) {
    return decisions.containsKey(role.setting());
  }

  boolean isOpen(Role role) {
    return !has(role) && !placeholders.containsKey(role.setting());
  }

  /** Returns a role's column name, constant or expression; "" if it has none. */
  String text(Role role) {
    return decisions.getOrDefault(role.setting(), Decision.given("")).value();
  }

  @Nullable SampledColumn column(Role role) {
    return columns.get(role);
  }

  List<SampledColumn> unused(Predicate<SampledColumn> test) {
    Set<String> used = columns.values().stream().map(SampledColumn::name).collect(toSet());
    return table.where(column -> !used.contains(column.name()) && test.test(column));
  }
}
