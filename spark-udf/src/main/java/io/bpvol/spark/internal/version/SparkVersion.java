package io.bpvol.spark.internal.version;

import org.apache.spark.package$;
import scala.util.Properties;

/** Tells a user with the wrong jar which one to take, before a linkage error does worse. */
public final class SparkVersion {
  private SparkVersion() {}

  public static void requireMatch() {
    String spark = package$.MODULE$.SPARK_VERSION();
    String scala = Properties.versionNumberString();
    String needed =
        spark.startsWith("4.")
            ? "4_2.13"
            : spark.startsWith("3.5.") && scala.startsWith("2.12.") ? "3.5_2.12" : "";
    if (!needed.equals(Shim.BUILT_FOR)) {
      throw new IllegalStateException(
          "This is the jar bpvol-spark-%s, but Spark is %s with Scala %s. %s"
              .formatted(
                  Shim.BUILT_FOR,
                  spark,
                  scala,
                  needed.isEmpty()
                      ? "bpvol has jars for Spark 4 and for Spark 3.5 with Scala 2.12. Elsewhere, register the classes of io.bpvol.spark.udf."
                      : "Use bpvol-spark-" + needed + " instead."));
    }
  }
}
