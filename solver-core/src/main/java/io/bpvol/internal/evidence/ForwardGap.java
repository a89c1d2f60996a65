package io.bpvol.internal.evidence;

import static io.bpvol.internal.evidence.EvidenceLimits.MAX_RELATIVE_SLOPE_ERROR;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import io.bpvol.internal.smile.ParityEstimate;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How far a smile's given forward is from the one that its calls and puts imply.
 *
 * @param straddles the distance in straddles at the money; 0 if the quotes' errors explain it
 */
public record ForwardGap(double given, double implied, double straddles) {
  /** Returns the lower median, among the smiles that show a forward; null if none does. */
  public static @Nullable ForwardGap median(List<SampledSmile> smiles, double tick) {
    List<ForwardGap> gaps =
        smiles.stream()
            .map(smile -> of(smile, tick))
            .filter(Objects::nonNull)
            .sorted(Comparator.comparingDouble(ForwardGap::straddles))
            .toList();
    return gaps.isEmpty() ? null : gaps.get((gaps.size() - 1) / 2);
  }

  private static @Nullable ForwardGap of(SampledSmile smile, double tick) {
    ParityEstimate line = smile.line();
    double fwd = smile.any().fwd();
    return line == null
            || line.pairs() < MIN_EVIDENCE
            || line.discountError() > MAX_RELATIVE_SLOPE_ERROR * line.discount()
            || Double.isNaN(fwd)
        ? null
        : new ForwardGap(fwd, line.fwd(), line.gapTo(fwd, tick));
  }
}
