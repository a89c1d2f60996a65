package io.bpvol.internal.conventions;

/** The unit in which rate vols are quoted. */
public final class BasisPoints {
  /** In a decimal rate of 1. */
  public static final double PER_UNIT = 1e4;

  private BasisPoints() {}
}
