package io.bpvol.internal.conventions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The calendar, the parser and the clocks, against java.time. */
class DatesTest {
  private static final LocalDateTime EPOCH = LocalDate.EPOCH.atStartOfDay();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
                |            | 2020-06-10                | 2020-06-10T00:00
                |            | 20200610                  | 2020-06-10T00:00
                |            | 2020/6/10                 | 2020-06-10T00:00
                |            | 10-Jun-2020               | 2020-06-10T00:00
                |            | 10JUN20                   | 2020-06-10T00:00
                |            | June 10, 2020             | 2020-06-10T00:00
                |            | 10 Jun 2020 18:30         | 2020-06-10T18:30
                |            | 43992                     | 2020-06-10T00:00
                |            | 43992.75                  | 2020-06-10T18:00
                |            | 20250812 185419           | 2025-08-12T18:54:19
                |            | 2020-06-10T12:00:00+02:00 | 2020-06-10T10:00
          true  |            | 10.06.2020                | 2020-06-10T00:00
          false |            | 01/12/11 06:00 PM         | 2011-01-12T18:00
                | MM/dd/yyyy | 6/1/2020                  | 2020-06-01T00:00
                | MM/dd/yyyy | 2020-06-10                | 2020-06-10T00:00
                | dd/MM/yy   | 01/06/98                  | 1998-06-01T00:00
                | yy.MM.dd   | 79.06.01                  | 2079-06-01T00:00
                | ddMMyy     | 010680                    | 1980-06-01T00:00
                | ddMMyyyy   | 01062020                  | 2020-06-01T00:00
                | MM/dd/yyyy | 02/30/2020                |
                |            | 10/06/2020                |
                |            | 2021-02-29                |
                |            | Jun 2020                  |
                |            | 30                        |
          """)
  void readsDates(Boolean dayFirst, String pattern, String cell, LocalDateTime expected) {
    String iso = new DateText(dayFirst, pattern).toIso(cell);
    assertThat(iso == null ? null : IsoTimestamps.parse(iso, WallClock.UTC))
        .isEqualTo(expected == null ? null : micros(expected));
  }

  @Test
  void everyDayOfTenThousandYears() {
    for (LocalDate date = LocalDate.of(0, 1, 1); date.getYear() < 10_000; date = date.plusDays(1)) {
      int day = (int) date.toEpochDay();
      int civil = Days.civil(day);
      int months = Math.floorMod(day, 131) - 20;
      assertEquals(date, LocalDate.of(Days.year(civil), Days.month(civil), Days.dayOfMonth(civil)));
      assertEquals(day * Timestamps.DAY, IsoTimestamps.parse(date.toString(), WallClock.UTC));
      assertEquals(date.plusMonths(months).toEpochDay(), Days.plusMonths(day, months));
      assertEquals(date.lengthOfYear(), Days.inYear(date.getYear()));
    }
  }

  @Test
  void aMistypedTimeIsReadAsJavaReadsItOrNotAtAll() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100_000; i++) {
      char[] typed = "2024-02-28T19:35:50.123456-10:30".toCharArray();
      typed[random.nextInt(typed.length)] = "0123456789-:/x".charAt(random.nextInt(14));
      typed[random.nextInt(typed.length)] = (char) ('0' + random.nextInt(10));
      String text = new String(typed);
      long expected;
      try {
        expected =
            micros(
                OffsetDateTime.parse(text).withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime());
      } catch (DateTimeParseException e) {
        // Java takes no offset without a colon, and a changed digit cannot make one.
        expected = Timestamps.NONE;
      }
      assertEquals(expected, IsoTimestamps.parse(text, WallClock.UTC), text);
      IsoTimestamps.parse(text.substring(0, random.nextInt(text.length())), WallClock.UTC);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "America/New_York",
        "Australia/Lord_Howe",
        "Africa/Casablanca",
        "Africa/Cairo",
        "Pacific/Apia",
        "+05:45"
      })
  void aClockShowsItsZonesTime(ZoneId zone) {
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 200_000; i++) {
      Instant instant = Instant.ofEpochSecond(random.nextLong(-3_000_000_000L, 8_000_000_000L));
      var change = zone.getRules().nextTransition(instant);
      if (change != null && i % 2 == 0) {
        instant = change.getInstant().plus(random.nextInt(-1, 2), ChronoUnit.MICROS);
      }
      assertEquals(
          micros(LocalDateTime.ofInstant(instant, zone)),
          WallClock.of(zone).at(micros(LocalDateTime.ofInstant(instant, ZoneOffset.UTC))));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3M,P3M",
    "1y6m,P18M",
    "' 1 Y 6 M 2W 3D ',P18M17D",
    "0D,P0D",
    "ON,P1D",
    "o/n,P1D",
    "0.5Y,P6M",
    "1.25y,P15M",
    "10.0Y,P120M",
    "2 yr,P24M",
    "3Mo,P3M",
    "6 months,P6M",
    "2 Weeks,P14D",
    "30 days,P30D",
    "99999D,P99999D",
    "0.1Y,",
    "1.5M,",
    "1.Y,",
    ".5Y,",
    "6M1Y,",
    "1M1M,",
    "3,",
    "M,",
    "'',",
    "-3M,",
    "3X,",
    "3 min,",
    "10000Y,",
    "3M6,",
    "3Mé,"
  })
  void readsTenors(String text, Period expected) {
    long tenor = Tenors.parse(text);
    assertThat(
            Tenors.isTenor(tenor) ? Period.of(0, Tenors.months(tenor), Tenors.days(tenor)) : null)
        .isEqualTo(expected);
  }

  private static long micros(LocalDateTime timestamp) {
    return ChronoUnit.SECONDS.between(EPOCH, timestamp.withNano(0)) * 1_000_000
        + timestamp.get(ChronoField.MICRO_OF_SECOND);
  }
}
