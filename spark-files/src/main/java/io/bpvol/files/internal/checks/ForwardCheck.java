package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MIN_PRICE_FORWARD;
import static io.bpvol.internal.smile.ParityLimits.IMPOSSIBLE_FORWARD_GAP;
import static io.bpvol.internal.smile.ParityLimits.MAX_FORWARD_GAP;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.ForwardGap;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledSmile;
import java.util.List;
import java.util.Optional;

/** The forward must be near where a call and a put cost the same, and in the strikes' unit. */
record ForwardCheck(QuoteSample sample, List<SampledSmile> smiles, Plan plan) {
  Optional<Finding> run() {
    var median = ForwardGap.median(smiles, plan.options().tick());
    if (median == null || median.straddles() <= MAX_FORWARD_GAP) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            Code.WRONG_FORWARD,
            "The forward is %s where the calls and puts imply %s. It may be a spot price, in another unit, or from another time."
                .formatted(Notes.exactNumber(median.given()), Notes.exactNumber(median.implied())),
            Setting.FWD,
            List.of(Plan.PARITY, "COLUMN_OR_NUMBER"),
            median.straddles() > IMPOSSIBLE_FORWARD_GAP));
  }

  /**
   * This needs no pairs. Rates near zero may be any multiple of one another, but prices may not.
   * Only options on prices have symbols.
   */
  Optional<Finding> ofUnit() {

    double smallest = plan.holds(Role.STRIKE, Content.SYMBOLS) ? 0 : MIN_PRICE_FORWARD;
    double ratio = sample.strikesPerForwardIfAllAreFar(smallest);
    if (Double.isNaN(ratio)) {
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
}
