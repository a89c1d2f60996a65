package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_RELATIVE_SLOPE_ERROR;
import static io.bpvol.files.internal.checks.Thresholds.MAX_STRIKE_PER_FORWARD;
import static io.bpvol.files.internal.checks.Thresholds.MIN_PRICE_FORWARD;
import static io.bpvol.internal.smile.ParityLimits.IMPOSSIBLE_FORWARD_GAP;
import static io.bpvol.internal.smile.ParityLimits.MAX_FORWARD_GAP;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.smile.ParityEstimate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The forward must be near where a call and a put cost the same, and in the strikes' unit. */
record ForwardCheck(Sample sample, List<Smile> smiles, Plan plan) {
  private record Gap(double given, double implied, double straddles) {}

  Optional<Finding> run() {
    List<Gap> gaps =
        smiles.stream()
            .map(this::gap)
            .filter(Objects::nonNull)
            .sorted(Comparator.comparingDouble(Gap::straddles))
            .toList();
    Gap median = gaps.isEmpty() ? null : gaps.get((gaps.size() - 1) / 2);
    if (median == null || median.straddles <= MAX_FORWARD_GAP) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            Code.WRONG_FORWARD,
            "The forward is %s where the calls and puts imply %s. It may be a spot price, in another unit, or from another time."
                .formatted(Notes.exactNumber(median.given), Notes.exactNumber(median.implied)),
            Setting.FWD,
            List.of(Plan.PARITY, "COLUMN_OR_NUMBER"),
            median.straddles > IMPOSSIBLE_FORWARD_GAP));
  }

  /**
   * This needs no pairs. Rates near zero may be any multiple of one another, but prices may not.
   * Only options on prices have symbols.
   */
  Optional<Finding> ofUnit() {
    double[] strikes = sample.quotes().stream().mapToDouble(Quote::strike).distinct().toArray();
    double smallest = plan.holds(Role.STRIKE, Content.SYMBOLS) ? 0 : MIN_PRICE_FORWARD;
    double ratio = sample.median(quote -> quote.strike() / quote.fwd());
    boolean areAllFar =
        sample.quotes().stream()
            .allMatch(
                quote ->
                    quote.strike() > MAX_STRIKE_PER_FORWARD * quote.fwd()
                        && quote.fwd() > smallest);
    if (strikes.length < MIN_EVIDENCE || !areAllFar) {
      return Optional.empty();
    }
    String scale = Notes.number(Math.pow(10, Math.rint(Math.log10(ratio))));
    return Optional.of(
        new Finding(
            Code.WRONG_UNIT,
            "The strikes are about %s times the forward, so they are in another unit. Convert them in --strike."
                .formatted(scale),
            Setting.STRIKE,
            List.of(plan.operand(Role.STRIKE) + " / " + scale, "COLUMN_OR_EXPRESSION"),
            true));
  }

  private @Nullable Gap gap(Smile smile) {
    ParityEstimate line = smile.line();
    double fwd = smile.any().fwd();
    return line == null
            || line.pairs() < MIN_EVIDENCE
            || line.discountError() > MAX_RELATIVE_SLOPE_ERROR * line.discount()
            || Double.isNaN(fwd)
        ? null
        : new Gap(fwd, line.fwd(), line.gapTo(fwd, plan.options().tick()));
  }
}
