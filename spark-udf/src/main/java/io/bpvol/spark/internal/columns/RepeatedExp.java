package io.bpvol.spark.internal.columns;

import java.io.Serializable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;

/** Spark's {@code exp}, bit for bit, for a column whose values come in runs, as a smile's do. */
public final class RepeatedExp implements Serializable {
  private double lastExponent = 0;
  private double lastResult = 1;

  private RepeatedExp() {}

  public static Column of(Column exponent) {
    return Calls.pure(new RepeatedExp(), "exp", DataTypes.DoubleType, exponent.cast("double"));
  }

  /** Generated code calls this. */
  public double exp(double exponent) {
    if (exponent != lastExponent) {
      lastExponent = exponent;
      lastResult = StrictMath.exp(exponent);
    }
    return lastResult;
  }

  @Override
  public String toString() {
    return "runs";
  }
}
