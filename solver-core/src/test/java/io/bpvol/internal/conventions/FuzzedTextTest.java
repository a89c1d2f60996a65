package io.bpvol.internal.conventions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.bpvol.internal.rates.Cap;
import io.bpvol.internal.rates.Curve;
import io.bpvol.internal.rates.Swap;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Seeded scraps of text, against each grammar as a regular expression. Spark's cells lie among
 * other bytes, which must not count.
 */
class FuzzedTextTest {
  private static final int ROUNDS = Integer.getInteger("fuzz", 1) * 100_000;
  private static final Pattern TENOR =
      Pattern.compile(
          "(?i)(?:(\\d{1,4}) *y(?:r|ears)? *)?(?:(\\d{1,4}) *m *)?(?:(\\d{1,4}) *w *)?(?:(\\d{1,5}) *d)?");
  private static final Pattern TICKS =
      Pattern.compile(
          "([-+]?)(?:(?:(\\d{0,15})'|(\\d{1,15})-)(\\d\\d?)([+0-35-8]|\\.\\d+)?|(\\d+\\.?\\d*|\\.\\d+)) *[AS]?");

  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void tenors() {
    int read = 0;
    for (int i = 0; i < ROUNDS; i++) {
      String text = scrap("0|1|12|999|Y|yr|years|M|w|D| |-|x|é|/");
      byte[] bytes = ("1" + text + "D").getBytes(UTF_8);
      long tenor = Tenors.parse(bytes, 1, bytes.length - 1);
      Matcher parts = TENOR.matcher(text.strip());
      assertEquals(parts.matches() && !text.isBlank(), Tenors.isTenor(tenor), text);
      if (Tenors.isTenor(tenor)) {
        read++;
        assertEquals(12 * number(parts, 1) + number(parts, 2), Tenors.months(tenor), text);
        assertEquals(7 * number(parts, 3) + number(parts, 4), Tenors.days(tenor), text);
      }
    }
    assertThat(read).isGreaterThan(1000);
  }

  @Test
  void ticks() {
    int read = 0;
    for (int i = 0; i < ROUNDS; i++) {
      String text = scrap("0|1|2|4|31|110|'|'|-|+|.| |A|S|é|/").replaceAll("(\\d) +(?=\\d)", "$1");
      byte[] bytes = ("1" + text + "5").getBytes(UTF_8);
      double expected = thirtySeconds(text.strip());
      assertEquals(
          expected,
          Ticks.parse(bytes, 1, bytes.length - 1, 32),
          1e-15 * Math.abs(Double.isNaN(expected) ? 0 : expected),
          text);
      read += Double.isNaN(expected) ? 0 : 1;
    }
    assertThat(read).isGreaterThan(1000);
  }

  @Test
  void aWrittenDateComesBackAndADamagedOneIsADateOrNothing() {
    List<DateTimeFormatter> forms =
        List.of(
                "uuuu-MM-dd",
                "uuuu/M/d",
                "uuuuMMdd",
                "d.M.uuuu",
                "dd-MMM-uu",
                "MMMM d, uuuu",
                "EEE, d MMM uuuu")
            .stream()
            .map(form -> DateTimeFormatter.ofPattern(form, Locale.ENGLISH))
            .toList();
    for (int i = 0; i < ROUNDS / 4; i++) {
      LocalDate date = LocalDate.of(2000, 1, 1).plusDays(random.nextInt(29_000));
      String text = date.format(forms.get(i % forms.size()));
      assertEquals(date.toString(), DateText.DAY_FIRST.toIso(text), text);
      String damaged =
          text.substring(0, random.nextInt(text.length() + 1))
              + scrap("0|9|31|12:30|:59|T| |PM|Z|+05|.|-|/|Feb|e9|é");
      for (DateText dates : List.of(DateText.MONTH_FIRST, new DateText(null, "dd.MM.yyyy"))) {
        String iso = dates.toIso(damaged);
        assertEquals(
            iso == null,
            iso == null || IsoTimestamps.parse(iso, WallClock.UTC) == Timestamps.NONE,
            damaged);
      }
      IsoTimestamps.parse(damaged, WallClock.UTC);
    }
  }

  @Test
  void aTenorOfAnyLengthGivesASwapThatEndsThereOrNone() {
    int today = Days.of(1991, 1, 15);
    Curve curve = Curve.of(List.of(new Curve.Point(today, 1), new Curve.Point(today + 365, 0.97)));
    for (int days = 7; days < 100_000; days += 997) {
      long tenor = Tenors.parse(days + "D");
      for (String name : ConventionText.NAMES.split(", ", -1)) {
        SwapConvention convention = SwapConvention.parse(name);
        Swap swap =
            Swap.of(
                curve, curve, new Swap.Terms(Tenors.parse("1M"), tenor, Tenors.ZERO, convention));
        assertEquals(today + days + 40 < Days.of(2189, 1, 1), swap != null);
        if (swap != null) {
          assertEquals(days, swap.end() - swap.start(), 4);
        }
        Cap.of(curve, curve, tenor, convention);
      }
    }
  }

  private static double thirtySeconds(String text) {
    Matcher parts = TICKS.matcher(text);
    if (!parts.matches() || number(parts, 4) >= 32) {
      return Double.NaN;
    }
    String part = parts.group(5) == null ? "0" : parts.group(5).replace('+', '5');
    double ofATick = part.length() > 1 ? Double.parseDouble(part) : "01235678".indexOf(part) / 8.0;
    double size =
        parts.group(6) != null
            ? Double.parseDouble(parts.group(6))
            : number(parts, 2) + number(parts, 3) + (number(parts, 4) + ofATick) / 32;
    return parts.group(1).equals("-") ? 0 - size : size;
  }

  private static long number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Long.parseLong("0" + parts.group(group));
  }

  private String scrap(String choices) {
    String[] pieces = choices.split("\\|", -1);
    return random
        .ints(random.nextInt(7), 0, pieces.length)
        .mapToObj(i -> pieces[i])
        .collect(joining());
  }
}
