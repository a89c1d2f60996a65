package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_SHARE_OF_STRAYS;
import static io.bpvol.internal.evidence.EvidenceLimits.CLEAR_MAJORITY;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.files.internal.cells.Profile;
import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.UserError;
import io.bpvol.files.internal.options.Options;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.plan.PlannedColumn.Detail;
import io.bpvol.files.internal.plan.SmileKey;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Checks a saved plan against an input. It infers nothing.
 *
 * @param beside the options that were given beside the plan
 * @param table with the plan's columns, in its order
 */
public record PlanCheck(Plan plan, Options beside, TableSample table, Probe probe) {
  /** These ask which reading is meant, and the plan has answered that. */
  private static final Set<Code> ANSWERED = Set.of(Code.STALE_PRICES, Code.NO_PARITY);

  /** Returns the warnings, or rejects the input. */
  public List<Diagnostic> run() {
    List<Diagnostic> warnings = new ArrayList<>();
    Consumer<Finding> report = finding -> warnings.add(warningUnlessItStops(finding));
    Map<String, Content> read = probe.columnsRead(plan);
    new FormatCheck(plan, table).of(read).ifPresent(report);
    new CellChecks(plan, table).run().forEach(report);
    if (plan.has(Role.VOL)) {
      return warnings;
    }
    PriceChecks checks =
        new PriceChecks(Review.sampleOf(plan, table, probe, List.of()), plan, table);
    Optional<Finding> wrongType = checks.ofTypes();
    wrongType.ifPresent(report);
    QuoteSample completed = checks.completed();
    BaselineCheck baseline = new BaselineCheck(completed, plan);
    inOtherDateOrder(read).flatMap(baseline::ofDateOrder).ifPresent(report);
    if (wrongType.isEmpty()) {
      checks.all(completed).forEach(report);
    }
    Stream.of(
            baseline.ofSize(),
            baseline.ofAnnuities().or(baseline::ofOtherReadings),
            ofUnusableRows(completed))
        .flatMap(Optional::stream)
        .forEachOrdered(report);
    TimeCheck.ofBareExpiries(completed, plan, table).ifPresent(warnings::add);
    ofEachDay(checks.sample()).ifPresent(report);
    return warnings;
  }

  /** Rejects one file of a larger input, by the checks that a part of a day is enough for. */
  public void runOnFile(String name) {
    new FormatCheck(plan, table)
        .of(probe.columnsRead(plan))
        .or(() -> plan.has(Role.VOL) ? Optional.empty() : ofPart(probe.sampled(plan, List.of())))
        .ifPresent(finding -> warningUnlessItStops(finding.at("In " + name)));
  }

  /** A long history may hold a day of real panic, so a few odd days in it get only a warning. */
  private Optional<Finding> ofEachDay(QuoteSample sample) {
    Map<String, QuoteSample> days = byDay(sample);
    List<Finding> found = new ArrayList<>();
    if (days.size() > 1) {
      days.forEach(
          (day, quotes) ->
              ofPart(quotes)
                  .filter(finding -> finding.isSure() && !isAccepted(finding))
                  .ifPresent(finding -> found.add(finding.at("On " + day))));
    }
    boolean areFew = found.size() <= MAX_SHARE_OF_STRAYS * days.size();
    return found.stream()
        .findFirst()
        .map(
            finding ->
                areFew && finding.code() == Code.UNUSUAL_VOLS ? finding.asWarning() : finding);
  }

  /** Columns that have changed places may leave no quote for the other checks to look at. */
  private Optional<Finding> ofUnusableRows(QuoteSample usable) {
    if (!plan.baseline().hasVols()
        || table.rows() < MIN_EVIDENCE
        || usable.quotes().size() > MAX_SHARE_OF_STRAYS * table.rows()) {
      return Optional.empty();
    }
    Summary summary = probe.summary(plan);
    long broken =
        Stream.of(Summary.UNREADABLE, Summary.CROSSED)
            .mapToLong(status -> summary.statuses().getOrDefault(status, 0L))
            .sum();
    return 2 * broken <= summary.rows()
        ? Optional.empty()
        : Optional.of(
            new Finding(
                Code.WRONG_FORMAT,
                "Most rows are unreadable or crossed, so two columns may have changed places. The sample has "
                    + String.join("\n", summary.lines()),
                List.of(),
                Set.of(),
                true));
  }

  /** A part may hold only a smile's wing, whose vols say nothing of those at the money. */
  private Optional<Finding> ofPart(QuoteSample part) {
    PriceChecks checks = new PriceChecks(part, plan, table);
    QuoteSample central = checks.completed().where(quote -> quote.deviations() < 1);
    Optional<Finding> ofSize =
        central.quotes().size() < MIN_EVIDENCE
            ? Optional.empty()
            : new BaselineCheck(central, plan).ofSize();
    // A few stale trades may run the wrong way, but then the other type does not fit them either.
    long signs = part.signsOfTheWrongType(plan.keyIndexes());
    long signsIfExchanged =
        part.map(SampledQuote::asOtherType).signsOfTheWrongType(plan.keyIndexes());
    return checks
        .ofTypes()
        .filter(finding -> signs > CLEAR_MAJORITY * (1 + signsIfExchanged))
        .or(() -> ofSize);
  }

  private Map<String, QuoteSample> byDay(QuoteSample sample) {
    return plan.smileKeys().stream()
        .filter(key -> key.kind() == SmileKey.Kind.DAY || key.kind() == SmileKey.Kind.TIMESTAMP)
        .findFirst()
        .map(plan.smileKeys()::indexOf)
        .map(key -> sample.by(quote -> quote.keys().get(key).replaceFirst("[ T]\\d\\d?:.*", "")))
        .orElse(Map.of());
  }

  /** Returns the quotes with the day and the month exchanged, if no cell shows their order. */
  private Optional<QuoteSample> inOtherDateOrder(Map<String, Content> read) {
    List<Profile> dates =
        table.where(column -> read.get(column.name()) == Content.DATES).stream()
            .map(SampledColumn::profile)
            .toList();
    if (dates.stream().noneMatch(cells -> cells.has(Trait.DAY_OR_MONTH_FIRST))
        || dates.stream()
            .anyMatch(
                cells -> cells.has(Trait.DAY_FIRST_ONLY) || cells.has(Trait.MONTH_FIRST_ONLY))) {
      return Optional.empty();
    }
    Plan other =
        plan.withColumns(
            column ->
                column.with(Detail.DATE_FORMAT, Options.inOtherOrder(plan.dateFormat(column))));
    return Optional.of(new PriceChecks(probe.sampled(other, List.of()), other, table).completed());
  }

  private Diagnostic warningUnlessItStops(Finding finding) {
    if (finding.isSure() && !isAccepted(finding)) {
      throw new UserError(
          Diagnostic.error(
              finding.code(),
              "The input contradicts the plan. %s\nIf the input has changed for good, make the plan again with inspect. To skip this check, set --trust-plan."
                  .formatted(finding.evidence()),
              Map.of()));
    }
    return Diagnostic.warning(finding.code(), finding.evidence());
  }

  /**
   * An option in the plan accepts only what the prices contradicted when it was given, and not what
   * has changed since. A plan without a baseline does not say what that was.
   */
  private boolean isAccepted(Finding finding) {
    Predicate<Setting> isChosen =
        setting ->
            beside.has(setting)
                || (plan.isGiven(setting)
                    && finding.code() != Code.WRONG_FORMAT
                    && !plan.baseline().hasVols());
    return ANSWERED.contains(finding.code())
        || plan.baseline().warnings().contains(finding.code())
        || finding.overrides().stream().anyMatch(isChosen);
  }
}
