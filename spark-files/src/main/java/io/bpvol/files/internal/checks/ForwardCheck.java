package io.bpvol.files.internal.checks;

import static io.bpvol.files.internal.checks.Thresholds.IMPOSSIBLE_FORWARD_GAP;
import static io.bpvol.files.internal.checks.Thresholds.MAX_FORWARD_GAP;
import static io.bpvol.files.internal.checks.Thresholds.MAX_RELATIVE_SLOPE_ERROR;
import static io.bpvol.files.internal.checks.Thresholds.MIN_EVIDENCE;

import io.bpvol.files.internal.messages.Diagnostic.Code;
import io.bpvol.files.internal.messages.Notes;
import io.bpvol.files.internal.options.Setting;
import io.bpvol.files.internal.plan.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The forward must be near where a call and a put cost the same. */
record ForwardCheck(List<Smile> smiles) {

  private record Gap(double given, double implied, double straddles) {}

  Optional<Finding> run() {
    List<Gap> gaps =
        smiles.stream()
            .map(ForwardCheck::gap)
            .filter(Objects::nonNull)
            .sorted(Comparator.comparingDouble(Gap::straddles))
            .toList();
    Gap median = gaps.isEmpty() ? null : gaps.get((gaps.size() - 1) / 2);
    if (median == null || median.straddles < MAX_FORWARD_GAP) {
      return Optional.empty();
    }
    return Optional.of(
        new Finding(
            Code.WRONG_FORWARD,
            "The forward is %s where the calls and puts imply %s. It may be a spot price, in another unit, or of another time."
                .formatted(Notes.number(median.given), Notes.number(median.implied)),
            Setting.FWD,
            List.of(Plan.PARITY, "COLUMN_OR_NUMBER"),
            median.straddles > IMPOSSIBLE_FORWARD_GAP));
  }

  private static @Nullable Gap gap(Smile smile) {
    ParityLine line = ParityLine.of(smile.pairs());
    double fwd = smile.any().fwd();
    return line == null
            || line.pairs() < MIN_EVIDENCE
            || line.error() > MAX_RELATIVE_SLOPE_ERROR * line.discount()
            || Double.isNaN(fwd)
        ? null
        : new Gap(
            fwd,
            line.fwd(),
            Math.abs(fwd - line.fwd()) * line.discount() / line.nearest().straddle());
  }
}
