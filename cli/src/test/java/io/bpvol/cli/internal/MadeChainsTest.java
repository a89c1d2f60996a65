package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dchains=1000} tries more. */
class MadeChainsTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("chains", 30));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRightChainIsNeverStopped(int seed) throws IOException {
    MadeChain chain = new MadeChain(seed, true);
    Run run = invert(chain);
    assertThat(run.code()).as("%s%n%s", chain, run.err()).isZero();
    assertNoWrongVol(chain, run);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aMistakeNeverGivesAWrongVol(int seed) throws IOException {
    MadeChain chain = new MadeChain(1_000_000L + seed, false);
    Run run = invert(chain);
    if (run.code() == 0) {
      assertNoWrongVol(chain, run);
    } else {
      run.assertRefused("bpvol invert");
    }
  }

  @Test
  void staleCallsStillShowAnAnnuityThatWasLeftOut() throws IOException {
    MadeChain chain = new MadeChain(1_000_803L, false);
    assertThat(chain.toString()).startsWith("SWAPTIONS CALLS NO_DISCOUNT stale=true");
    invert(chain).assertRefused("annuity", "--discount");
  }

  private Run invert(MadeChain chain) throws IOException {
    return Run.invert(Files.writeString(folder.resolve("chain.csv"), chain.text()), chain.flags());
  }

  /** Noise, ticks and a discount that the quotes do not settle move a vol by a few percent. */
  private static void assertNoWrongVol(MadeChain chain, Run run) {
    List<String> vols = run.column("normal_vol");
    assertThat(vols).hasSameSizeAs(chain.vols);
    for (int i = 0; i < vols.size(); i++) {
      if (!chain.vols.get(i).isNaN()) {
        assertThat(vols.get(i)).as("%s%n%s", chain, run.err()).isNotEmpty();
        assertThat(Double.parseDouble(vols.get(i)))
            .as("%s%n%s", chain, run.err())
            .isCloseTo(chain.vols.get(i), withinPercentage(12));
      }
    }
  }
}
