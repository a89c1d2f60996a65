package io.bpvol.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bpvol.Bachelier;
import io.bpvol.OptionType;
import io.bpvol.files.internal.settings.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs each kind of suggestion, on the smile of {@link ChainsTest}, whose vol is 25. */
class SuggestionsTest {
  @TempDir Path folder;

  /** The last is what the user fills in. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      k,price,x,f | #k,#c,0.2,70 | | x
      k,price,premium,t,f | #k,#c,#c,0.2,70 | | price
      k,price,t,cp,x | #k,#c,0.2,c,7~#k,#p,0.2,p,7~1#k,#c,0.2,c,8~1#k,#p,0.2,p,8 | |
      k,price,t,cp | #k00,#c,0.2,c~#k00,#p,0.2,p | |
      k,price,t,f | #k00,#c,0.2,70 | |
      k,price,dte,f | #k,#c,0.2,70 | |
      k,price,t,f,date,expiry | #k,#c,0.3,70,2025-03-03,2025-05-15 | |
      k,settle,bid,ask,t,f | #k,1#c,#c,#c,0.2,70 | |
      k,price,t,cp | #k,#c,0.2,c~#k.5,,0.2,p | | 70
      k,price,t,f | #k,#p,0.2,70 | |
      k,price,t,f,cp | #k,#c,0.2,70,PE~#k,#p,0.2,70,CE | |
      k,price,t,f,cp | #k,#c,0.2,0.7,c~#k,#p,0.2,0.7,p | |
      k,price,t,f,cp | #k,#ce-2,0.2,70,c~#k,#pe-2,0.2,70,p | |
      k,price,t,f,notional | #k,#ce6,0.2,70,1000000 | |
      k,price,t,f | #k,#c,73,70 | --solver=precise |
      k,price,t,f | #k,#p,73,70 | |
      k,price,t,f,r | #k,#c,0.2,70,4.5 | --rate=r --price=price*exp(-0.009) |
      k,price,t (months),f | #k,#c,2.4,70 | |
      k (%),price (bp),t,f | #k,#ce2,0.2,70 | |
      """)
  void theCommandOfAnErrorRuns(String header, String row, String flags, String value)
      throws IOException {
    Path out = folder.resolve("my vols.csv");
    List<Object> command =
        new ArrayList<>(
            List.of("invert", ChainsTest.write(folder, header, row), "-o", out, "--unit", "price"));
    command.addAll(Run.words(Objects.toString(flags, "")));
    Run first = Run.of(command.toArray());
    first.assertRejected(
        "\n  bpvol invert ", Objects.toString(flags, "").replaceFirst("--rate=.*", "--rate"));
    Run second = Run.of(suggested(first, value).toArray());
    assertThat(second.code()).as(second.err()).isZero();
    assertRight(new Run(0, Files.readString(out), second.err()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      k,price,t,f | #k,#p,0.2,70 | --option-type call
      k,price,t,f | #k,#c,73,70 | --t t
      k,price,t,f,cp | #k,#c,0.2,70,c~#k,#p,0.2,70,p | --rate 0.5
      k,price,t,f,cp | #k,#c,0.2,70,c~#k,#p,0.2,70,p | --fwd 75
      k,price,t,f,r | #k,#c,0.2,70,0.9 | --rate r --price price*exp(-0.0018)
      k,price,t,f,annuity | #k,#c,0.2,70,1 | --fwd f
      k (bp),price,t,f | #k,#c,0.2,70 | --unit price
      Last,K,Last.1 | #c,#k,#p | --t 0.2
      """)
  void theOptionOfAWarningOrAHintRuns(String header, String row, String flags) throws IOException {
    Path file = ChainsTest.write(folder, header, row);
    Matcher hint =
        Pattern.compile("(?m), pass (--[\\w-]+ .+)\\.$").matcher(Run.invert(file, flags).err());
    assertThat(hint.find()).isTrue();
    List<String> change = Run.words(hint.group(1));
    Setting setting =
        Setting.valueOf(change.get(0).substring(2).replace('-', '_').toUpperCase(Locale.ROOT));
    List<String> command = new ArrayList<>(List.of("invert", file.toString(), "-o", "-"));
    command.addAll(Run.words(flags));
    Run second =
        Run.of(SuggestedCommand.changed(command, Map.of(setting, change.get(1))).toArray());
    assertRight(second);
    assertThat(second.err()).doesNotContain(hint.group());
  }

  @Test
  void pricesThatAreRightAsTheyAreGetTheNotionalOfTheirUnit() throws IOException {
    Path file = Files.writeString(folder.resolve("q.csv"), "price,f,k,t\n40,1,1,1\n");
    Run.invert(file, "--unit percent").assertRejected("set --notional to 100 to take them");
    assertThat(Run.invert(file, "--unit percent --notional 100").numbers("normal_vol"))
        .containsExactly(new double[] {40 * Math.sqrt(2 * Math.PI)}, within(1e-12));
  }

  /** A one-year SONIA swap on this curve has forward 1/24 and annuity 0.96^2. */
  @Test
  void forwardPremiumsBesideACurveGetTheirDiscountFromParity() throws IOException {
    StringBuilder trades = new StringBuilder("expiry,tenor,type,strike,price\n");
    for (int step = -4; step <= 4; step++) {
      for (OptionType type : List.of(OptionType.CALL, OptionType.PUT)) {
        double strike = 1.0 / 24 + step * 0.0025;
        trades.append(
            "1Y,1Y,%s,%s,%s\n"
                .formatted(type, strike, Bachelier.price(0.01, 1.0 / 24, strike, 1, type, 0.96)));
      }
    }
    Path curve =
        Files.writeString(folder.resolve("c.csv"), "date,df\n2025-01-15,1\n2026-01-15,0.96\n");
    Run first =
        Run.invert(
            Files.writeString(folder.resolve("t.csv"), trades),
            "--convention GBP-SONIA --curve " + curve);
    first.assertRejected("--discount parity");
    assertThat(Run.of(suggested(first, null).toArray()).okVols())
        .hasSize(18)
        .allSatisfy(vol -> assertThat(vol).isCloseTo(0.01, within(1e-9)));
  }

  private static List<String> suggested(Run run, String value) {
    String line = run.err().substring(run.err().indexOf("\n  bpvol ") + "\n  bpvol ".length());
    return Run.words(line.strip()).stream()
        .map(word -> word.startsWith("COLUMN") ? value : word)
        .toList();
  }

  private static void assertRight(Run run) {
    assertThat(run.okVols())
        .as(run.err())
        .hasSizeGreaterThan(4)
        .allSatisfy(vol -> assertThat(vol).isCloseTo(25, within(1e-9)));
  }
}
