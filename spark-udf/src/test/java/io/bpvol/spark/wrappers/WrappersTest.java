package io.bpvol.spark.wrappers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/**
 * Checks the DataFrame wrappers and the SQL reference against the list of functions, or with
 * -Dwrite=true writes them.
 */
class WrappersTest {
  @Test
  void javasFollowFromTheList() throws IOException {
    check("spark-udf/src/main/java/io/bpvol/spark/functions.java", JavaWrappers.source());
  }

  @Test
  void pythonsFollowFromTheList() throws IOException {
    check("python/src/bpvol/functions.py", PythonWrappers.source());
  }

  @Test
  void theReferenceFollowsFromTheList() throws IOException {
    check("docs/sql-functions.md", SqlReference.source());
  }

  private static void check(String name, String source) throws IOException {
    Path file = Path.of(System.getProperty("project.root"), name);
    if (Boolean.getBoolean("write")) {
      Files.writeString(file, source);
    }
    assertThat(unformatted(Files.readString(file)))
        .as("%s is outdated. Run scripts/write-wrappers.", name)
        .isEqualTo(unformatted(source));
  }

  /** Without what a formatter changes: white space, Javadoc's margin, and trailing commas. */
  private static String unformatted(String source) {
    return source.replaceAll("[\\s*]", "").replaceAll(",([])])", "$1");
  }
}
