package io.bpvol.files.internal.checks;

import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledSmile;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Checks a mapping against a sample of the prices. Inspection and a saved plan share these checks.
 *
 * @param sample with the values of the plan's own smile keys
 */
record PriceChecks(QuoteSample sample, Plan plan, TableSample table) {
  /** Returns the sample with the forwards and the discounts that parity gives. */
  QuoteSample completed() {
    return plan.usesParity() ? sample.withParity(plan.keyIndexes(), plan.smilePolicy()) : sample;
  }

  /** The other checks mean nothing while this one fails. */
  Optional<Finding> ofTypes() {
    return new TypeCheck(sample.smiles(plan.keyIndexes()), plan, table).run();
  }

  /** Returns where the prices contradict each other, and where their vols are no market's. */
  List<Finding> all(QuoteSample completed) {
    List<SampledSmile> smiles = sample.smiles(plan.keyIndexes());
    ForwardCheck forwards = new ForwardCheck(sample, smiles, plan, table);
    // A baseline knows this market's vols better than a limit for all markets does.
    UnaryOperator<Finding> bySize =
        finding -> plan.baseline().hasVols() ? finding.asWarning() : finding;
    TimeCheck time = new TimeCheck(completed, plan);
    MarketCheck market =
        new MarketCheck(completed, completed.smiles(plan.keyIndexes()), plan, table);
    return Stream.of(
            forwards.ofUnit().or(forwards::run),
            new ScaleCheck(sample, smiles, plan, table).run().or(() -> market.run().map(bySize)),
            time.ofRate().or(() -> time.run().map(bySize)),
            plan.usesParity() && !plan.fitsDiscountForExercise() && !plan.usesFutures()
                ? new ParityCheck(sample, plan.keyIndexes(), plan, table).run()
                : Optional.<Finding>empty())
        .flatMap(Optional::stream)
        .toList();
  }
}
