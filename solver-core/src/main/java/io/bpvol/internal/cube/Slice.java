package io.bpvol.internal.cube;

/** A cube's smile at one expiry and tenor. For one thread. */
public final class Slice {
  private final double level;
  private final double deviation;
  private final Blend shape;

  Slice(double level, double deviation, Blend shape) {
    this.level = level;
    this.deviation = deviation;
    this.shape = shape;
  }

  /** Returns NaN for an offset that is not finite. */
  public double vol(double offset) {
    return Double.isFinite(offset) ? level / shape.atOffset(offset / deviation) : Double.NaN;
  }

  /** Returns the same smile in arrays of its own, which outlives the memory of a stored cube. */
  public Slice copy() {
    return new Slice(level, deviation, shape.copy());
  }
}
