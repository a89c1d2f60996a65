package io.bpvol.spark;

import io.bpvol.spark.internal.session.Registration;
import io.bpvol.spark.internal.version.SparkVersion;
import org.apache.spark.sql.SparkSessionExtensions;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Adds the SQL functions and the columnar operator to every session: set {@code
 * spark.sql.extensions=io.bpvol.spark.BpVolExtensions}.
 *
 * @since 0.1.0
 */
public final class BpVolExtensions extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
  /**
   * Spark calls this.
   *
   * @since 0.1.0
   */
  public BpVolExtensions() {}

  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    SparkVersion.requireMatch();
    Registration.inject(extensions);
    return BoxedUnit.UNIT;
  }
}
