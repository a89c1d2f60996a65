package io.bpvol.it;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.package$;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.util.ChildFirstURLClassLoader;
import org.junit.jupiter.api.Test;
import scala.Function1;

class WrongJarTest {
  @Test
  @SuppressWarnings("unchecked")
  void theOtherSparksJarNamesTheRightOne() throws Exception {
    boolean onSpark4 = package$.MODULE$.SPARK_VERSION().startsWith("4.");
    String wrong =
        onSpark4 ? "spark-3.5/target/bpvol-spark-3.5_2.12-" : "target/bpvol-spark-4_2.13-";
    String advice = "Use bpvol-spark-" + (onSpark4 ? "4_2.13" : "3.5_2.12");
    Path jar =
        Path.of(
            System.getProperty("project.root"),
            "spark-udf",
            wrong + System.getProperty("project.version") + ".jar");
    assumeTrue(Files.exists(jar), "Skipped: not built: " + jar);
    try (URLClassLoader loader =
        new ChildFirstURLClassLoader(
            new URL[] {jar.toUri().toURL()}, getClass().getClassLoader())) {
      var extension =
          (Function1<Object, Object>)
              loader.loadClass("io.bpvol.spark.BpVolExtensions").getConstructor().newInstance();
      assertThatThrownBy(() -> extension.apply(new SparkSessionExtensions()))
          .hasMessageContaining(advice);
      var register =
          loader.loadClass("io.bpvol.spark.BpVol").getMethod("register", SparkSession.class);
      assertThatThrownBy(() -> register.invoke(null, (Object) null))
          .hasStackTraceContaining(advice);
    }
  }
}
