package io.bpvol.spark.udf;

import io.bpvol.spark.internal.kernels.BoxedQuote;
import org.apache.spark.sql.api.java.UDF6;
import org.jspecify.annotations.Nullable;

/**
 * {@code normal_vol(price, fwd, strike, t, option_type, discount)} as a plain UDF.
 *
 * @since 0.1.0
 */
public final class NormalVolUdf6
    implements UDF6<Object, Object, Object, Object, Object, Object, @Nullable Double> {
  /**
   * Spark calls this.
   *
   * @since 0.1.0
   */
  public NormalVolUdf6() {}

  @Override
  public @Nullable Double call(
      @Nullable Object price,
      @Nullable Object fwd,
      @Nullable Object strike,
      @Nullable Object t,
      @Nullable Object optionType,
      @Nullable Object discount) {
    return new BoxedQuote(price, fwd, strike, t, optionType, discount).normalVol();
  }
}
