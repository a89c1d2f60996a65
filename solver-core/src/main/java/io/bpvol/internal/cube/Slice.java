package io.bpvol.internal.cube;

/** A cube's smile at one expiry and tenor. For one thread. */
public final class Slice {
  private final double level;
  private final double t;

  /** The time at which the shape holds. Before the first expiry, it is that expiry. */
  private final double shapeTime;

  private final double deviation;
  private final Blend shape;

  /** A vol, with its first two derivatives by the offset. */
  record Point(double vol, double slope, double bend) {}

  Slice(double level, double t, double shapeTime, Blend shape) {
    this.level = level;
    this.t = t;
    this.shapeTime = shapeTime;
    this.shape = shape;
    deviation = level * Math.sqrt(shapeTime);
  }

  /** Returns NaN for an offset that is not finite. */
  public double vol(double offset) {
    return Double.isFinite(offset) ? level / shape.atOffset(offset / deviation) : Double.NaN;
  }

  /** Returns the same smile in arrays of its own, which outlives the memory of a stored cube. */
  public Slice copy() {
    return new Slice(level, t, shapeTime, shape.copy());
  }

  double t() {
    return t;
  }

  /** From {@code vol = level / u(d)} and {@code offset = d deviation / u(d)}, by the chain rule. */
  Point at(double offset) {
    double u = Double.isFinite(offset) ? shape.atOffset(offset / deviation) : Double.NaN;
    double d = u * offset / deviation;
    shape.at(d);
    double perLeverage = 1 / (u - d * shape.slope());
    double perRoot = level / deviation;
    double ratio = u * perLeverage;
    return new Point(
        level / u,
        -shape.slope() * perLeverage * perRoot,
        -shape.bend() * ratio * ratio * ratio * perRoot / deviation);
  }

  /** Returns the vol of the strike that is d of its own standard deviations from the money. */
  double volAtDistance(double d) {
    return level / shape.at(d * Math.sqrt(t / shapeTime));
  }
}
