package io.bpvol.files.internal.checks;

import static io.bpvol.internal.evidence.EvidenceLimits.CLEAR_MAJORITY;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.files.internal.cells.Profile;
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
    Consumer<Finding> report = finding -> warnings.add(warningUnlessItStops(finding, ""));
    Map<String, Content> read = probe.columnsRead(plan);
    new FormatCheck(plan, table).of(read).ifPresent(report);
    new CellChecks(plan, table).run().forEach(report);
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
    baseline.ofSize().or(baseline::ofAnnuities).or(baseline::ofOtherReadings).ifPresent(report);
    TimeCheck.ofBareExpiries(completed, plan, table).ifPresent(warnings::add);
    Map<String, QuoteSample> days = byDay(checks.sample());
    if (days.size() > 1) {
      days.forEach((day, quotes) -> checkPart(quotes, "On %s: ".formatted(day)));
    }
    return warnings;
  }

  /** Rejects one file of a larger input, by the checks that a part of a day is enough for. */
  public void runOnFile(String name) {
    new FormatCheck(plan, table)
        .of(probe.columnsRead(plan))
        .ifPresent(finding -> warningUnlessItStops(finding, "In %s: ".formatted(name)));
    checkPart(probe.sampled(plan, List.of()), "In %s: ".formatted(name));
  }

  /** A part may hold only a smile's wing, whose vols say nothing of those at the money. */
  private void checkPart(QuoteSample part, String place) {
    PriceChecks checks = new PriceChecks(part, plan, table);
    QuoteSample central = checks.completed().where(quote -> quote.deviations() < 1);
    Optional<Finding> ofSize =
        central.quotes().size() < MIN_EVIDENCE
            ? Optional.empty()
            : new BaselineCheck(central, plan).ofSize();
    // A few stale trades may run the wrong way, but then the other type does not fit them either.
    long signs = part.signsOfTheWrongType(checks.keys());
    checks
        .ofTypes()
        .filter(
            finding ->
                signs
                    > CLEAR_MAJORITY
                        * (1
                            + part.map(SampledQuote::asOtherType)
                                .signsOfTheWrongType(checks.keys())))
        .or(() -> ofSize)
        .ifPresent(finding -> warningUnlessItStops(finding, place));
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

  private Diagnostic warningUnlessItStops(Finding finding, String place) {
    if (finding.isSure() && !isAccepted(finding)) {
      throw new UserError(
          Diagnostic.error(
              finding.code(),
              "The input contradicts the plan. %s%s\nIf the input has changed for good, make the plan again with inspect. To skip this check, set --trust-plan."
                  .formatted(place, finding.evidence()),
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
