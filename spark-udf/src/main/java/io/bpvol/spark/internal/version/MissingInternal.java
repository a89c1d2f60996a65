package io.bpvol.spark.internal.version;

import org.slf4j.LoggerFactory;

/** What a user is told on a vendor's Spark that the columnar operator cannot link against. */
public final class MissingInternal {
  private MissingInternal() {}

  public static void warn(LinkageError cause) {
    LoggerFactory.getLogger(MissingInternal.class)
        .warn(
            "This Spark lacks what the columnar operator needs; bpvol runs as generated code",
            cause);
  }
}
