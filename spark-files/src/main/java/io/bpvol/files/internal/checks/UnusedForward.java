package io.bpvol.files.internal.checks;

import static io.bpvol.internal.smile.ParityLimits.MAX_FORWARD_GAP;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.cells.Trait;
import io.bpvol.files.internal.messages.Diagnostic;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.sample.SampledColumn;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledQuote;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds a column of forwards that was passed over for its name, by the forwards that parity gives.
 */
final class UnusedForward {
  private UnusedForward() {}

  /** The sample has parity's forwards. */
  static Optional<Diagnostic> in(QuoteSample sample, Plan plan, TableSample table) {
    if (!plan.isFromParity(Role.FWD) || plan.isGiven(Setting.FWD)) {
      return Optional.empty();
    }
    List<SampledQuote> smiles =
        sample.withVols().by(quote -> String.valueOf(quote.fwd())).values().stream()
            .map(
                smile ->
                    Collections.min(
                        smile.quotes(), Comparator.comparingDouble(SampledQuote::deviations)))
            .toList();
    return table
        .unused(plan)
        .filter(column -> !column.isSided() && column.profile().most(Trait.NUMBER))
        .filter(column -> holdsForwards(column, smiles, table))
        .findFirst()
        .map(
            column ->
                Diagnostic.note(
                        Code.UNUSED_FORWARD,
                        "The column '%s' was not used, and equals the forwards that put-call parity gives. With it, a smile needs no call-put pair."
                            .formatted(column.name()))
                    .suggesting("To use it", Setting.FWD, column.name()));
  }

  /**
   * A column of forwards has one value for each smile, so few of its values match one by chance.
   */
  private static boolean holdsForwards(
      SampledColumn column, List<SampledQuote> smiles, TableSample table) {
    double[] values = Arrays.stream(column.numbers()).filter(Double::isFinite).distinct().toArray();
    long matched =
        smiles.stream()
            .filter(
                quote -> {
                  double tolerance = MAX_FORWARD_GAP * quote.vol() * Math.sqrt(quote.t());
                  return Arrays.stream(values)
                      .anyMatch(value -> Math.abs(value - quote.fwd()) <= tolerance);
                })
            .count();
    return 2 * matched > smiles.size()
        && 2 * values.length <= table.rows()
        && values.length <= 2 * (matched + 1);
  }
}
