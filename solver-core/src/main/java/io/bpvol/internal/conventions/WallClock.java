package io.bpvol.internal.conventions;

import static io.bpvol.internal.conventions.Timestamps.SECOND;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What a time zone's clocks show at an instant. The years from 1900 to 2185 are tabulated in spans
 * of 51 days, so that instants in any order cost a look-up and no object.
 */
public final class WallClock {
  private static final int SPAN_BITS = 42;
  private static final int SPANS = 2048;
  private static final long FIRST = Days.of(1900, 1, 1) * Timestamps.DAY;

  /** For each span: when the offset changes, the offset after that, and by how much it fell. */
  private static final int WIDTH = 3;

  private static final long CHANGES_TWICE = Long.MIN_VALUE;
  private static final Map<ZoneId, WallClock> BY_ZONE = new ConcurrentHashMap<>();

  public static final WallClock UTC = of(ZoneOffset.UTC);

  private final ZoneRules rules;
  private final long[] spans = new long[SPANS * WIDTH];

  private WallClock(ZoneId zone) {
    rules = zone.getRules();
    long offset = offsetByRules(FIRST);
    ZoneOffsetTransition next = rules.nextTransition(instant(FIRST));
    for (int span = 0; span < SPANS; span++) {
      long end = FIRST + ((span + 1L) << SPAN_BITS);
      long before = offset;
      for (int changes = 0; next != null && next.toEpochSecond() * SECOND < end; changes++) {
        spans[WIDTH * span] = changes == 0 ? next.toEpochSecond() * SECOND : CHANGES_TWICE;
        offset = next.getOffsetAfter().getTotalSeconds() * SECOND;
        next = rules.nextTransition(next.getInstant());
      }
      spans[WIDTH * span + 1] = offset;
      spans[WIDTH * span + 2] = before - offset;
    }
  }

  public static WallClock of(ZoneId zone) {
    return BY_ZONE.computeIfAbsent(zone, WallClock::new);
  }

  /** The {@link Timestamps timestamp} at so many microseconds since 1970 in UTC. */
  public long at(long instant) {
    long span = (instant - FIRST) >>> SPAN_BITS;
    if (span < SPANS) {
      int row = WIDTH * (int) span;
      long change = spans[row];
      if (change != CHANGES_TWICE) {
        return instant + spans[row + 1] + (spans[row + 2] & ((instant - change) >> 63));
      }
    }
    return Timestamps.ofMicros(instant) == Timestamps.NONE
        ? Timestamps.NONE
        : instant + offsetByRules(instant);
  }

  private long offsetByRules(long micros) {
    return rules.getOffset(instant(micros)).getTotalSeconds() * SECOND;
  }

  private static Instant instant(long micros) {
    return Instant.ofEpochSecond(Math.floorDiv(micros, SECOND));
  }
}
