package io.bpvol.files.internal.cells;

import io.bpvol.internal.conventions.IsoMoments;
import io.bpvol.internal.conventions.Moments;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.conventions.Ticks;
import io.bpvol.internal.conventions.WallClock;
import io.bpvol.internal.conventions.WrittenDates;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How many of a column's cells have each {@link Trait}, with the first example of each. */
@SuppressWarnings("EnumOrdinal")
public final class Profile implements Serializable {
  private static final int MOST_BIGINT_DIGITS = 18;

  private final long[] counts = new long[Trait.values().length];
  private final @Nullable String[] examples = new String[counts.length];
  private @Nullable String notANumber;

  public long count(Trait trait) {
    return counts[trait.ordinal()];
  }

  public boolean has(Trait trait) {
    return count(trait) > 0;
  }

  /** Whether there are cells, and all have the trait. */
  public boolean all(Trait trait) {
    return has(trait) && count(trait) == count(Trait.FILLED);
  }

  /** Whether the cells without the trait look like slips. */
  public boolean most(Trait trait) {
    return has(trait) && 3 * count(trait) >= 2 * count(Trait.FILLED);
  }

  public String example(Trait trait) {
    return Objects.requireNonNullElse(examples[trait.ordinal()], "");
  }

  public String firstThatIsNoNumber() {
    return Objects.requireNonNullElse(notANumber, "");
  }

  public void add(@Nullable String cell) {
    if (cell == null || Cells.isMissing(cell)) {
      return;
    }
    mark(Trait.FILLED, cell);
    String text = Cells.clean(cell);
    if (!addNumber(text)) {
      notANumber = notANumber == null ? cell : notANumber;
      addOther(text);
    }
  }

  /** Adds another's cells, as if they came after these. */
  public Profile merge(Profile later) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] += later.counts[i];
      examples[i] = examples[i] == null ? later.examples[i] : examples[i];
    }
    notANumber = notANumber == null ? later.notANumber : notANumber;
    return this;
  }

  private boolean addNumber(String text) {
    double byPoint = Numbers.POINT.parse(text);
    int point = text.indexOf('.');
    // Spares the slow reading for 0.25, where the point is not three digits from the end.
    boolean onlyPoint = point >= 0 && point != text.length() - 4 && Numbers.POINT.isPlain(text);
    double byComma = onlyPoint ? Double.NaN : Numbers.COMMA.parse(text);
    if (Double.isNaN(byPoint) && Double.isNaN(byComma)) {
      return false;
    }
    mark(Trait.NUMBER, text);
    if (Double.isNaN(byPoint) || Double.isNaN(byComma)) {
      mark(Double.isNaN(byComma) ? Trait.POINT_ONLY : Trait.COMMA_ONLY, text);
    } else if (byPoint != byComma) {
      mark(point >= 0 ? Trait.POINT_OR_THOUSANDS : Trait.COMMA_OR_THOUSANDS, text);
    } else if (text.chars()
        .skip(text.startsWith("-") || text.startsWith("+") ? 1 : 0)
        .allMatch(Character::isDigit)) {
      mark(
          text.length() > MOST_BIGINT_DIGITS || (text.length() > 1 && text.startsWith("0"))
              ? Trait.CODE
              : Trait.INTEGER,
          text);
    }
    if (Math.abs(byPoint) == 1) {
      mark(Trait.SIGN, text);
      if (byPoint < 0) {
        mark(Trait.MINUS_ONE, text);
      }
    }
    return true;
  }

  private void addOther(String text) {
    if (OptionTypes.parse(text) != null) {
      mark(Trait.TYPE_WORD, text);
      return;
    }
    String dayFirst = WrittenDates.DAY_FIRST.toIso(text);
    String monthFirst = WrittenDates.MONTH_FIRST.toIso(text);
    String either = dayFirst == null ? monthFirst : dayFirst;
    if (either == null) {
      if (!Double.isNaN(Ticks.parse(text, Ticks.MOST_TICKS))) {
        mark(Trait.TICKS, text);
      }
      return;
    }
    mark(Trait.DATE, text);
    if (!Moments.isMidnight(IsoMoments.parse(either, WallClock.UTC))) {
      mark(Trait.TIME_OF_DAY, text);
    }
    if (!Objects.equals(dayFirst, monthFirst)) {
      mark(
          monthFirst == null
              ? Trait.DAY_FIRST_ONLY
              : dayFirst == null ? Trait.MONTH_FIRST_ONLY : Trait.DAY_OR_MONTH_FIRST,
          text);
    }
  }

  private void mark(Trait trait, String cell) {
    if (counts[trait.ordinal()]++ == 0) {
      examples[trait.ordinal()] = cell;
    }
  }
}
