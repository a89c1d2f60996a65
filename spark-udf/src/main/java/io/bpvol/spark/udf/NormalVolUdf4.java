package io.bpvol.spark.udf;

import io.bpvol.spark.internal.kernels.BoxedQuote;
import org.apache.spark.sql.api.java.UDF4;
import org.jspecify.annotations.Nullable;

/**
 * {@code normal_vol(price, fwd, strike, t)} as a plain UDF.
 *
 * @since 0.1.0
 */
public final class NormalVolUdf4 implements UDF4<Object, Object, Object, Object, @Nullable Double> {
  /**
   * Spark calls this.
   *
   * @since 0.1.0
   */
  public NormalVolUdf4() {}

  @Override
  public @Nullable Double call(
      @Nullable Object price, @Nullable Object fwd, @Nullable Object strike, @Nullable Object t) {
    return new BoxedQuote(price, fwd, strike, t, 1, 1).normalVol();
  }
}
