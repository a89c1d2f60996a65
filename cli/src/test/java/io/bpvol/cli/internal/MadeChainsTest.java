package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code -Dchains=1000} tries more. */
class MadeChainsTest {
  @TempDir Path folder;

  private static final int CHAINS = Integer.getInteger("chains", 30);

  /** One miss is allowed among fewer than a hundred. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void atLeast99In100ChainsGetTheirVolsOrNameTheirMistake(boolean areRight) throws IOException {
    List<String> misses = new ArrayList<>();
    for (int seed = 0; seed < CHAINS; seed++) {
      MadeChain chain = new MadeChain(seed + (areRight ? 0 : 1_000_000L), areRight);
      Run run = invert(chain);
      if (!(run.code() == 0
          ? hasNoWrongVol(chain, run)
          : !areRight && run.err().contains("bpvol invert"))) {
        misses.add(chain + "\n" + run.err());
      }
    }
    assertThat(misses).hasSizeLessThanOrEqualTo(Math.max(1, CHAINS / 100));
  }

  @Test
  void staleCallsStillShowAnAnnuityThatWasLeftOut() throws IOException {
    MadeChain chain = new MadeChain(1_000_803L, false);
    assertThat(chain.toString()).startsWith("SWAPTIONS CALLS NO_DISCOUNT stale=true");
    invert(chain).assertRejected("annuity", "--discount");
  }

  private Run invert(MadeChain chain) throws IOException {
    return Run.invert(Files.writeString(folder.resolve("chain.csv"), chain.text()), chain.flags());
  }

  /** Noise, ticks and a discount that the quotes do not determine move a vol by a few percent. */
  private static boolean hasNoWrongVol(MadeChain chain, Run run) {
    List<String> vols = run.column("normal_vol");
    assertThat(vols).hasSameSizeAs(chain.vols);
    return IntStream.range(0, vols.size())
        .filter(i -> !chain.vols.get(i).isNaN())
        .allMatch(
            i ->
                !vols.get(i).isEmpty()
                    && Math.abs(Double.parseDouble(vols.get(i)) / chain.vols.get(i) - 1) <= 0.12);
  }
}
