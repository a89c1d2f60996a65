package io.bpvol.files.internal.plan;

import io.bpvol.internal.evidence.VolSize;
import org.jspecify.annotations.Nullable;

/**
 * What an inspection found of one product's prices.
 *
 * @param tick 0 if the prices show none, or if the plan has one tick for all rows
 * @param maxVol infinite in the same cases
 * @param discount the median of parity's; 0 if parity gives none
 * @param vols null if no quote had a vol
 */
public record Product(double tick, double maxVol, double discount, @Nullable VolSize vols) {
  public static final Product UNKNOWN = new Product(0, Double.POSITIVE_INFINITY, 0, null);

  /** Returns the product with its numbers in another unit. */
  Product times(double factor) {
    return new Product(
        factor * tick, factor * maxVol, discount, vols == null ? null : vols.times(factor));
  }
}
