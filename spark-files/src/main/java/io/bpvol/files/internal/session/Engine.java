package io.bpvol.files.internal.session;

import java.io.IOException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The Spark that reads an input. It may start only when it is first asked for. */
public interface Engine {
  SparkSession spark() throws IOException;

  /** Whether tasks run in this JVM. */
  boolean isEmbedded();

  default JavaSparkContext context() throws IOException {
    return JavaSparkContext.fromSparkContext(spark().sparkContext());
  }
}
