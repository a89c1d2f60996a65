package io.bpvol.internal.evidence;

import static io.bpvol.internal.evidence.EvidenceLimits.CLEAR_MAJORITY;
import static io.bpvol.internal.smile.ParityLimits.MIN_EVIDENCE;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the slopes of some smiles say of their option types: calls fall with the strike, and puts
 * rise.
 */
public record TypeEvidence(List<SampledSmile> smiles) {
  /** Returns a curve that runs the wrong way, if most do; else null. */
  public @Nullable PriceCurve reversedCurve() {
    Predicate<PriceCurve> isReversed =
        curve -> curve.wrongWay() >= CLEAR_MAJORITY * curve.rightWay();
    return mostAre(isReversed)
        ? curves().stream().filter(isReversed).findFirst().orElseThrow()
        : null;
  }

  /** Returns whether most curves turn once, as those of straddles do. */
  public boolean riseAndFall() {
    return mostAre(
        curve ->
            curve.turns() == 1
                && curve.wrongWay() >= MIN_EVIDENCE - 1
                && (CLEAR_MAJORITY + 1) * curve.wrongWay() >= curve.rightWay());
  }

  /** Two steps the wrong way may be chance, unless a price is far below its intrinsic value too. */
  private boolean mostAre(Predicate<PriceCurve> isWrong) {
    List<PriceCurve> curves = curves();
    long steps = curves.stream().filter(isWrong).mapToLong(PriceCurve::wrongWay).sum();
    boolean isBacked =
        smiles.stream()
            .flatMap(smile -> smile.quotes().stream())
            .anyMatch(SampledQuote::isFarBelowIntrinsic);
    return CLEAR_MAJORITY * curves.stream().filter(isWrong.negate()).count() < curves.size()
        && (steps >= MIN_EVIDENCE || isBacked);
  }

  private List<PriceCurve> curves() {
    return smiles.stream()
        .flatMap(smile -> smile.curves().stream())
        .filter(curve -> curve.rightWay() + curve.wrongWay() >= MIN_EVIDENCE - 1)
        .toList();
  }
}
