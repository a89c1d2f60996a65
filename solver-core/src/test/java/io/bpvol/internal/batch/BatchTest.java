package io.bpvol.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import io.bpvol.Bachelier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest {
  private static final String VECTORS = "--add-modules=jdk.incubator.vector";
  private static final int FEW_ROWS = 20_000;

  /** Enough for the optimising compiler to get to the vector loops. */
  private static final int MANY_ROWS = 1_000_000;

  /** Comparing also checks each batch against the scalar solver. */
  private static final Map<Integer, Long> DIGESTS = new HashMap<>();

  @ParameterizedTest
  @ValueSource(ints = {16, 32})
  void narrowerVectorsHaveTheBitsOfTheWidest(int bytes) throws Exception {
    assertSameBits("-XX:MaxVectorSize=" + bytes + " " + VECTORS, MANY_ROWS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Xint " + VECTORS,
        "-XX:-UseFMA " + VECTORS,
        "-Xshare:auto",
        "--limit-modules=java.base"
      })
  void otherJvmsHaveTheSameBitsAndAddNoWarning(String options) throws Exception {
    assertSameBits(options, FEW_ROWS);
  }

  private static void assertSameBits(String options, int rows) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options.split(" ")));
    command.addAll(
        List.of(
            "-cp",
            "target/classes:target/test-classes",
            BitIdentical.class.getName(),
            String.valueOf(rows)));
    Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(output.lines().filter(line -> !line.startsWith("WARNING: Using incubator")))
        .containsExactly(DIGESTS.computeIfAbsent(rows, BitIdentical::compare).toString());
    assertThat(java.waitFor()).isZero();
  }

  @Test
  void arraysThatDoNotFitAreRejectedBeforeAnythingIsWritten() {
    double[] three = {1, 1, 1};
    double[] out = new double[3];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Bachelier.normalVols(three, three, new double[2], three, out))
        .withMessageContaining("strike 2");
    assertThatIndexOutOfBoundsException()
        .isThrownBy(
            () -> Bachelier.normalVols(three, three, three, three, null, new double[2], out, 0, 3));
    assertThat(out).containsOnly(0);
  }
}
