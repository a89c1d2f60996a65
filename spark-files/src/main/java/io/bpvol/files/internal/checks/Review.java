package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_BYTES_FOR_A_FREE_PASS;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.plan.Decision;
import io.bpvol.files.internal.plan.Decision.Origin;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.QuoteSample;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A plan after it was checked against a sample of the prices.
 *
 * @param plan with what the prices show: the smile keys, the type codes and an annuity
 * @param sample with the values of the plan's smile keys
 * @param findings what the prices contradict
 */
public record Review(Plan plan, QuoteSample sample, List<Finding> findings) {
  /** The draft's smile keys are candidates. */
  public static Review of(Plan draft, TableSample table, Probe probe, Consumer<Diagnostic> notes) {
    List<Finding> ofCells = new CellChecks(draft, table).run();
    if (ofCells.stream()
        .anyMatch(
            finding ->
                finding.diagnostic(draft, Map.of()).severity() == Diagnostic.Severity.ERROR)) {
      return new Review(draft, new QuoteSample(List.of(), false), ofCells);
    }
    Review review = ofPrices(draft, table, probe, notes);
    return new Review(
        review.plan,
        review.sample,
        Stream.concat(ofCells.stream(), review.findings.stream()).toList());
  }

  /** Returns the plan with each product's tick, largest plausible vol and usual vols. */
  public Plan withProducts(TableSample table, Probe probe) {
    return plan.has(Role.VOL) ? plan : new PriceBounds(plan, table).of(sample, probe);
  }

  private static Review ofPrices(
      Plan draft, TableSample table, Probe probe, Consumer<Diagnostic> notes) {
    List<String> factors = draft.has(Role.VOL) ? List.of() : Annuities.candidates(draft, table);
    QuoteSample sample = sampleOf(draft, table, probe, factors);
    List<Integer> keys = new KeyChoice(sample, draft).keys();
    Plan plan = draft.withKeys(keys.stream().map(draft.smileKeys()::get).toList());
    if (plan.has(Role.VOL)) {
      return new Review(plan, sample.map(quote -> quote.withKeys(keys)), List.of());
    }

    plan = PriceBounds.withTick(plan, sample);

    TypeCodes codes = TypeCodes.in(sample, plan);
    TypeCodes known =
        codes == null ? null : codes.inOrder(plan.text(Role.OPTION_TYPE), sample, keys, notes);
    if (known != null) {
      plan = known.addedTo(plan);
      sample = sample.map(known::applyTo);
    }
    Optional<Finding> wrongType =
        codes != null && known == null && codes.hasOne()
            ? Optional.of(codes.unresolved(plan.text(Role.OPTION_TYPE)))
            : new TypeCheck(sample.smiles(keys), plan, table).run();
    int factor =
        wrongType.isPresent()
            ? -1
            : Annuities.included(sample, sample.smiles(keys), factors, notes);
    if (factor >= 0) {
      plan =
          plan.with(
              Setting.DISCOUNT,
              new Decision(
                  factors.get(factor),
                  Origin.PRICES,
                  "The prices fit only if this column multiplies them."));
      sample = sample.map(each -> each.with(each.fwd(), each.factors().get(factor)));
    }
    PriceChecks checks = new PriceChecks(sample.map(quote -> quote.withKeys(keys)), plan, table);
    if (wrongType.isPresent()) {
      return new Review(plan, checks.sample(), List.of(wrongType.get()));
    }
    QuoteSample completed = checks.completed();
    TimeCheck.ofBareExpiries(completed, plan, table).ifPresent(notes);
    UnusedForward.in(completed, plan, table).ifPresent(notes);
    return new Review(plan, checks.sample(), checks.all(completed));
  }

  /** In a large input, only an open question is worth a pass for whole smiles. */
  static QuoteSample sampleOf(Plan plan, TableSample table, Probe probe, List<String> factors) {
    QuoteSample sample = probe.sampled(plan, factors);
    if (table.isWhole()) {
      return sample;
    }
    List<Integer> keys = new KeyChoice(sample, plan).keys();
    boolean hasTypes = plan.indexOf(Role.OPTION_TYPE) >= 0;
    boolean hasOpenQuestion =
        !factors.isEmpty() || TypeCodes.in(sample, plan) != null || plan.usesParity();
    return 2 * sample.rowsInWholeSmiles(keys, hasTypes) < sample.quotes().size()
            && (table.bytes() < MAX_BYTES_FOR_A_FREE_PASS || hasOpenQuestion)
        ? probe.wholeSmiles(plan, factors, sample)
        : sample;
  }
}
