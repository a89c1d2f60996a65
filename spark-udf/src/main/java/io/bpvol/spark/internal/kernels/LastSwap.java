package io.bpvol.spark.internal.kernels;

import io.bpvol.internal.rates.Swap;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one call's last swap, since a cube's table has a row for each of a swap's strikes. Spark
 * reuses its buffers, so a curve counts as the same only if all its bytes are.
 */
final class LastSwap {
  /** Comparing a larger curve takes about as long as valuing a swap on it. */
  private static final int MAX_BYTES = 2048;

  private @Nullable UnsafeRow lastCurve;
  private @Nullable UnsafeRow lastProjection;
  private Swap.@Nullable Terms lastTerms;
  private @Nullable Swap swap;

  @SuppressWarnings("ReferenceEquality")
  @Nullable Swap of(InternalRow curve, InternalRow projection, Swap.Terms terms) {
    if (!(curve instanceof UnsafeRow discounts
        && projection instanceof UnsafeRow forwards
        && Math.max(discounts.getSizeInBytes(), forwards.getSizeInBytes()) <= MAX_BYTES)) {
      return CurveKernels.swap(curve, projection, terms);
    }
    boolean hasSameCurves =
        discounts.equals(lastCurve)
            && ((forwards == discounts && lastProjection == lastCurve)
                || forwards.equals(lastProjection));
    if (!hasSameCurves) {
      lastCurve = discounts.copy();
      lastProjection = forwards == discounts ? lastCurve : forwards.copy();
    }
    if (!hasSameCurves || !terms.equals(lastTerms)) {
      lastTerms = terms;
      swap = CurveKernels.swap(curve, projection, terms);
    }
    return swap;
  }
}
