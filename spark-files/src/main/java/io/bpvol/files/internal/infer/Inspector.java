package io.bpvol.files.internal.infer;

import io.bpvol.files.internal.cells.FileColumns;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Unit;
import io.bpvol.files.internal.checks.Annuities;
import io.bpvol.files.internal.checks.FamilyQuotes;
import io.bpvol.files.internal.checks.Finding;
import io.bpvol.files.internal.checks.Probe;
import io.bpvol.files.internal.checks.Review;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.listed.Contracts;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Makes a plan, in phases: side-by-side chains, roles, formats, curves, the checks against the
 * prices, and types.
 *
 * @param otherFiles by the option that names each
 * @param contracts the exchanges' rules, with the user's own contracts
 */
public record Inspector(
    TableSample input, Map<Setting, OtherFile> otherFiles, Contracts contracts, Probe probe) {
  /** A suggestion may lead to a second one, and the two are then printed as one. */
  private static final int MAX_FIXES = 2;

  /** A file of curves or of futures, and the options that it was read with. */
  public record OtherFile(TableSample sample, Options reading) {}

  /**
   * Returns the plan, or rejects the input.
   *
   * @param needsTypes false to leave every column as it is stored
   */
  public Plan inspect(Options given, boolean needsTypes, Consumer<Diagnostic> notes) {
    TableSample table = table(given);
    List<Diagnostic> found = new ArrayList<>();
    Consumer<Diagnostic> kept = notes.andThen(found::add);
    Plan plan = checked(table, given, kept, MAX_FIXES).withProducts(table, probe);
    ofNames(plan, table).forEach(kept);
    ListedHint.of(plan, table).ifPresent(notes);
    plan =
        KeyRules.withTrimmedKeys(plan.withBaseline(plan.baseline().withWarningsOf(found)), table);
    ColumnRules columns = new ColumnRules(table, given, notes);
    return columns.withCommonFormats(
        needsTypes ? columns.withTypes(plan, probe.columnsRead(plan)) : plan);
  }

  /** Returns what the names and the cells of a table's columns say against a plan. */
  public static List<Diagnostic> ofNames(Plan plan, TableSample table) {
    return Stream.concat(
            new NameChecks(plan, table).all().stream(), new SwapChecks(plan, table).all().stream())
        .toList();
  }

  /** Returns the input as the roles see it, with its file's name and its title's date if needed. */
  private TableSample table(Options given) {
    boolean lacksDate =
        !given.has(Setting.AS_OF)
            && !given.has(Setting.T)
            && input.where(column -> Role.AS_OF.hasName(column.header())).isEmpty();
    List<SampledColumn> columns = new ArrayList<>();
    for (SampledColumn column : SideBySide.unpivot(input, given).columns()) {
      if (!FileColumns.includes(column.header())) {
        columns.add(column);
      } else if (column.header().equals(FileColumns.FILE)
          ? given.mentionsFile()
          : lacksDate && column.header().equals(FileColumns.TITLE_DATE)) {
        String name = column.header().equals(FileColumns.FILE) ? "file" : "title_date";
        // A file's own column of that name wins.
        if (input.lookup().indexOf(name) < 0) {
          columns.add(column.named(name));
        }
      }
    }
    return input.with(columns);
  }

  private Review checked(TableSample table, Options given, Consumer<Diagnostic> notes, int fixes) {
    Plan named = draft(table, given, notes);
    FamilyQuotes families = named.isListed() ? FamilyQuotes.of(named, probe) : null;
    Plan draft = families == null ? named : families.withStrikeScales();
    Review review = Review.of(draft, table, probe, notes);
    for (Finding finding : review.findings()) {
      Diagnostic diagnostic = finding.diagnostic(draft, suggestion(finding, given, fixes));
      if (diagnostic.severity() == Diagnostic.Severity.ERROR) {
        throw new UserError(diagnostic);
      }
      notes.accept(diagnostic);
    }
    return families == null
        ? review
        : new Review(review.plan(), families.readBy(review.plan()), review.findings());
  }

  private Plan draft(TableSample table, Options given, Consumer<Diagnostic> notes) {
    if (!table.where(SideBySide::isSide).isEmpty() && !given.has(Setting.OPTION_TYPE)) {
      notes.accept(
          Diagnostic.note(
                  Code.SIDE_BY_SIDE, "Calls and puts stand side by side, so each row became two.")
              .suggesting("For the puts alone", Setting.OPTION_TYPE, "put"));
    }
    Map<Setting, Decision> decisions = new EnumMap<>(Setting.class);
    decisions.put(
        Setting.UNIT,
        new Decision(Unit.DECIMAL.toString(), Origin.DEFAULT, "A rate of 3.1% is written 0.031."));
    new CellFormats(table, given)
        .layout()
        .forEach(
            (setting, value) ->
                decisions.put(
                    setting, new Decision(value, Origin.CELLS, "Every file is written this way.")));
    given.values().forEach((setting, value) -> decisions.put(setting, Decision.given(value)));
    decisions.keySet().removeAll(Set.of(Setting.GROUP_BY, Setting.STRICT, Setting.TRUST_PLAN));
    decisions.putAll(RoleRules.infer(table, given, contracts, notes));
    if (decisions.containsKey(Setting.PRODUCT) && !given.has(Setting.UNIT)) {
      decisions.put(
          Setting.UNIT,
          new Decision(
              Unit.PRICE.toString(), Origin.CONTRACT, "Listed futures are quoted as prices."));
    }
    ColumnRules columns = new ColumnRules(table, given, notes);
    Plan plan = columns.asStored(decisions);
    new NameChecks(plan, table).requireRightUnits();
    Map<String, Content> read = new HashMap<>(probe.columnsRead(plan));
    Annuities.candidates(plan, table).forEach(name -> read.putIfAbsent(name, Content.NUMBERS));
    OtherFile futures = otherFiles.get(Setting.FUTURES);
    return new Plan(
            decisions,
            KeyRules.candidates(plan, table, given.get(Setting.GROUP_BY), read.keySet()),
            columns.withFormats(plan, read).columns(),
            new CurveFiles(otherFiles, plan, table).infer(notes))
        .withFutures(
            futures == null
                ? null
                : new FuturesRules(
                        String.valueOf(given.get(Setting.FUTURES)), futures.sample, futures.reading)
                    .infer());
  }

  /** Returns the first fix that works when it is tried, or one for the user to fill in; or none. */
  private Map<Setting, String> suggestion(Finding finding, Options given, int fixes) {
    for (Map<Setting, String> fix : finding.fixes()) {
      Map<Setting, String> tried =
          Diagnostic.hasPlaceholder(fix)
              ? fix
              : fixes == 0 ? Map.of() : tried(fix, finding.code(), given, fixes);
      if (!tried.isEmpty()) {
        return tried;
      }
    }
    return Map.of();
  }

  /** Returns a fix with any further one that it needs; nothing if the finding remains. */
  private Map<Setting, String> tried(
      Map<Setting, String> fix, Code code, Options given, int fixes) {
    List<Diagnostic> remaining = new ArrayList<>();
    try {
      Options changed = given.with(fix);
      checked(table(changed), changed, remaining::add, fixes - 1);
      return remaining.stream().anyMatch(each -> each.code() == code) ? Map.of() : fix;
    } catch (UserError next) {
      Diagnostic further = next.diagnostic();
      Map<Setting, String> both = new TreeMap<>(fix);
      both.putAll(further.suggestion());
      boolean isAnother =
          further.code() != code && both.size() > fix.size() && !Diagnostic.hasPlaceholder(both);
      return isAnother ? both : Map.of();
    }
  }
}
