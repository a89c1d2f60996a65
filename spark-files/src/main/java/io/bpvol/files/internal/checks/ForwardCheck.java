package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.MAX_GAP_BESIDE_A_BETTER_PRICE;
import static io.bpvol.files.internal.checks.Thresholds.MIN_PRICE_FORWARD;
import static io.bpvol.internal.smile.ParityLimits.IMPOSSIBLE_FORWARD_GAP;
import static io.bpvol.internal.smile.ParityLimits.MAX_FORWARD_GAP;

import io.bpvol.files.internal.cells.Role;
import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.plan.Plan;
import io.bpvol.files.internal.plan.PlannedColumn.Content;
import io.bpvol.files.internal.sample.TableSample;
import io.bpvol.files.internal.settings.Setting;
import io.bpvol.internal.evidence.ForwardGap;
import io.bpvol.internal.evidence.QuoteSample;
import io.bpvol.internal.evidence.SampledSmile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The forward must be near where a call and a put cost the same, and in the strikes' unit. */
record ForwardCheck(QuoteSample sample, List<SampledSmile> smiles, Plan plan, TableSample table) {
  Optional<Finding> run() {
    var median = ForwardGap.median(smiles, plan.options().tick());
    if (median == null || median.straddles() <= MAX_FORWARD_GAP) {
      return Optional.empty();
    }
    // Settlements do not fit a live forward, and live prices in another column do.
    Stream<Map<Setting, String>> otherPrices =
        table
            .unused(plan)
            .filter(
                column ->
                    plan.indexOf(Role.PRICE) >= 0
                        && Role.PRICE.hasName(column.header())
                        && column.profile().holdsAmounts())
            .map(column -> Map.of(Setting.PRICE, column.name()));
    Stream<Map<Setting, String>> otherForwards =
        Stream.of(Plan.PARITY, "COLUMN_OR_NUMBER").map(value -> Map.of(Setting.FWD, value));
    boolean isFar = median.straddles() > MAX_GAP_BESIDE_A_BETTER_PRICE;
    Finding finding =
        new Finding(
            Code.WRONG_FORWARD,
            "The forward is %s where the calls and puts imply %s. It may be a spot price, in another unit, or from another time than the prices."
                .formatted(Notes.exactNumber(median.given()), Notes.exactNumber(median.implied())),
            (isFar ? Stream.concat(otherPrices, otherForwards) : otherForwards).toList(),
            Set.of(Setting.FWD),
            median.straddles() > IMPOSSIBLE_FORWARD_GAP);
    return Optional.of(finding.provedBy(Setting.PRICE));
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
