package io.bpvol.cli.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Seeded damage to the examples ends in vols or in a rejection of bpvol's own, never in a crash.
 */
class DamagedFilesTest {
  private static final String[] EXAMPLES = {"swaptions.csv", "chain.csv", "blotter.csv"};
  private static final String[] SCRAPS = {
    "",
    "\"",
    ",",
    ",,,",
    ";",
    "\t",
    "\n",
    "\r",
    "\0",
    "\u00ff",
    "-",
    "e999",
    "NaN",
    "%",
    "{\"",
    "`",
    "'",
    "/",
    "sep=",
    "99999999999999999999"
  };

  @Test
  void aDamagedFileIsReadOrRejected(@TempDir Path folder) throws IOException {
    SoftAssertions softly = new SoftAssertions();
    int read = 0;
    for (int seed = 0; seed < Integer.getInteger("fuzz", 1) * 12; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      String example = EXAMPLES[seed % EXAMPLES.length];
      StringBuilder text =
          new StringBuilder(Files.readString(Run.ROOT.resolve("examples/" + example), ISO_8859_1));
      for (int cuts = 1 << random.nextInt(5); cuts > 0; cuts--) {
        int at =
            random.nextInt(random.nextInt(4) == 0 ? Math.min(150, text.length()) : text.length());
        text.replace(at, at + random.nextInt(4), SCRAPS[random.nextInt(SCRAPS.length)]);
      }
      Path file = Files.writeString(folder.resolve(seed + ".csv"), text, ISO_8859_1);
      String curve =
          "--convention USD-SOFR --notional notional --curve " + Run.ROOT + "/examples/curve.csv";
      Run run = Run.invert(file, example.equals("blotter.csv") ? curve : "");
      softly
          .assertThat(run.err())
          .as("seed %d", seed)
          .doesNotContain("--verbose shows more", "\tat ");
      softly.assertThat(run.out().isEmpty()).as("seed %d", seed).isEqualTo(run.code() == 2);
      read += run.code() == 0 ? 1 : 0;
    }
    softly.assertAll();
    assertThat(read).isPositive();
  }
}
