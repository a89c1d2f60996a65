package io.bpvol.files.internal.cells;

import static io.bpvol.files.internal.cells.Trait.CODE;
import static io.bpvol.files.internal.cells.Trait.COMMA_ONLY;
import static io.bpvol.files.internal.cells.Trait.COMMA_OR_THOUSANDS;
import static io.bpvol.files.internal.cells.Trait.DATE;
import static io.bpvol.files.internal.cells.Trait.DAY_FIRST_ONLY;
import static io.bpvol.files.internal.cells.Trait.DAY_OR_MONTH_FIRST;
import static io.bpvol.files.internal.cells.Trait.EXERCISE_WORD;
import static io.bpvol.files.internal.cells.Trait.FILLED;
import static io.bpvol.files.internal.cells.Trait.INTEGER;
import static io.bpvol.files.internal.cells.Trait.MINUS_ONE;
import static io.bpvol.files.internal.cells.Trait.MONTH_FIRST_ONLY;
import static io.bpvol.files.internal.cells.Trait.NO_NUMBER;
import static io.bpvol.files.internal.cells.Trait.NUMBER;
import static io.bpvol.files.internal.cells.Trait.POINT_ONLY;
import static io.bpvol.files.internal.cells.Trait.POINT_OR_THOUSANDS;
import static io.bpvol.files.internal.cells.Trait.SIGN;
import static io.bpvol.files.internal.cells.Trait.TICKS;
import static io.bpvol.files.internal.cells.Trait.TIME_OF_DAY;
import static io.bpvol.files.internal.cells.Trait.TYPE_WORD;

import io.bpvol.internal.conventions.DateText;
import io.bpvol.internal.conventions.Exercise;
import io.bpvol.internal.conventions.IsoTimestamps;
import io.bpvol.internal.conventions.OptionTypes;
import io.bpvol.internal.conventions.Tenors;
import io.bpvol.internal.conventions.Ticks;
import io.bpvol.internal.conventions.Timestamps;
import io.bpvol.internal.conventions.WallClock;
import java.util.Objects;
import java.util.regex.Pattern;

/** Finds a cell's set of {@link Trait}s. A missing cell has none. */
final class Traits {
  private static final int MAX_BIGINT_DIGITS = 18;
  private static final int MAX_DOUBLE_DIGITS = 15;
  private static final int A_NUMBER = FILLED.bit() | NUMBER.bit();
  private static final int ANOTHER = FILLED.bit() | NO_NUMBER.bit();

  private static final Pattern UNDECORATED =
      Pattern.compile("(?i)[-+]?([\\d.,' \u2019]+(e[-+]?\\d+)?|inf(inity)?)");

  /** Such as the CUSIP 92826E108. Programs write an exponent with a sign, or after a fraction. */
  private static final Pattern CODE_WITH_AN_E = Pattern.compile("\\d+[eE]\\d+");

  private Traits() {}

  static int of(String cell) {
    if (Cells.isMissing(cell)) {
      return 0;
    }
    String text = Cells.clean(cell);
    double byPoint = Numbers.POINT.parse(text);
    double byComma = Numbers.COMMA.parse(text);
    if (Double.isNaN(byPoint) && Double.isNaN(byComma)) {
      // 3.5S is a price with a suffix, although parse_ticks reads it too.
      int suffixed = ofSuffixed(text);
      return ANOTHER | suffixed | (ofOther(text) & (suffixed == 0 ? -1 : ~TICKS.bit()));
    }
    int sign = Math.abs(byPoint) != 1 ? 0 : SIGN.bit() | (byPoint < 0 ? MINUS_ONE.bit() : 0);
    int decorated =
        UNDECORATED.matcher(text).matches() && !CODE_WITH_AN_E.matcher(text).matches()
            ? 0
            : Trait.DECORATED.bit();
    return A_NUMBER | sign | decorated | ofNumber(text, byPoint, byComma);
  }

  /** What {@link #of} gives, for plain numbers and ISO times; 0 where it must be asked. */
  static int ofCommonForm(byte[] text, int from, int to) {
    int wholeEnd = PlainNumber.wholeEnd(text, from, to);
    if (wholeEnd < 0) {
      long timestamp = DateCells.plainIso(text, from, to);
      return timestamp == Timestamps.NONE ? 0 : ANOTHER | DATE.bit() | timeOfDay(timestamp);
    }
    int first = text[from] == '-' ? from + 1 : from;
    int digits = wholeEnd - first;
    if (wholeEnd == to) {
      boolean isOrdinary = digits == 1 ? text[first] != '1' : text[first] != '0';
      return isOrdinary && to - from <= MAX_BIGINT_DIGITS
          ? A_NUMBER | INTEGER.bit() | ofLength(to - from)
          : 0;
    }
    int fractionEnd = PlainNumber.skipDigits(text, wholeEnd + 1, to);
    int decimals = fractionEnd - wholeEnd - 1;
    boolean mayGroup = decimals == 3 && digits <= 3 && text[first] != '0';
    if (text[wholeEnd] > '9' || decimals == 0 || (mayGroup && fractionEnd < to)) {
      return 0;
    }
    if (text[wholeEnd] == ',') {
      return A_NUMBER | (mayGroup ? COMMA_OR_THOUSANDS : COMMA_ONLY).bit();
    }
    boolean isOne =
        (fractionEnd < to || text[wholeEnd + 1] == (text[wholeEnd - 1] == '1' ? '0' : '9'))
            && Math.abs(PlainNumber.parse(text, from, to, '.')) == 1;
    return isOne ? 0 : A_NUMBER | (mayGroup ? POINT_OR_THOUSANDS : POINT_ONLY).bit();
  }

  private static int ofNumber(String text, double byPoint, double byComma) {
    if (Double.isNaN(byPoint) || Double.isNaN(byComma)) {
      return (Double.isNaN(byComma) ? POINT_ONLY : COMMA_ONLY).bit();
    }
    if (byPoint != byComma) {
      // Nobody groups thousands before a negative exponent.
      boolean isSmall = text.contains("e-") || text.contains("E-");
      return (!text.contains(".") ? COMMA_OR_THOUSANDS : isSmall ? POINT_ONLY : POINT_OR_THOUSANDS)
          .bit();
    }
    if (!text.chars()
        .skip(text.startsWith("-") || text.startsWith("+") ? 1 : 0)
        .allMatch(Character::isDigit)) {
      return 0;
    }
    return (text.length() > MAX_BIGINT_DIGITS || (text.length() > 1 && text.startsWith("0"))
                ? CODE
                : INTEGER)
            .bit()
        | ofLength(text.length());
  }

  private static int ofLength(int characters) {
    return characters > MAX_DOUBLE_DIGITS ? Trait.LONG_INTEGER.bit() : 0;
  }

  /** It shows its decimal separator as a number does. */
  private static int ofSuffixed(String text) {
    String bare = Suffix.LETTER.without(text);
    if (bare == null || !Numbers.isNumber(bare)) {
      return 0;
    }
    return Trait.SUFFIXED.bit()
        | (ofNumber(bare, Numbers.POINT.parse(bare), Numbers.COMMA.parse(bare))
            & ~(INTEGER.bit() | CODE.bit()));
  }

  private static int ofOther(String text) {
    if (OptionTypes.parse(text) != null) {
      return TYPE_WORD.bit();
    }
    if (TypeWords.inCell(text) != null) {
      return Trait.TYPE_PHRASE.bit();
    }
    if (Exercise.parse(text) != null || text.regionMatches(true, 0, "berm", 0, 4)) {
      return EXERCISE_WORD.bit();
    }
    String dayFirst = DateText.DAY_FIRST.toIso(text);
    String monthFirst = text.charAt(0) > '9' ? dayFirst : DateText.MONTH_FIRST.toIso(text);
    String either = dayFirst == null ? monthFirst : dayFirst;
    if (either == null) {
      return (Double.isNaN(Ticks.parse(text, Ticks.MAX_TICKS)) ? 0 : TICKS.bit())
          | (Tenors.isTenor(Tenors.parse(text)) ? Trait.TENOR.bit() : 0);
    }
    Trait order =
        monthFirst == null
            ? DAY_FIRST_ONLY
            : dayFirst == null ? MONTH_FIRST_ONLY : DAY_OR_MONTH_FIRST;
    return DATE.bit()
        | timeOfDay(IsoTimestamps.parse(either, WallClock.UTC))
        | (Objects.equals(dayFirst, monthFirst) ? 0 : order.bit());
  }

  private static int timeOfDay(long timestamp) {
    return Timestamps.isMidnight(timestamp) ? 0 : TIME_OF_DAY.bit();
  }
}
