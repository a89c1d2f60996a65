package io.bpvol.files.internal.cells;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.Serializable;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers as people write them, to the nearest double.
 *
 * @param decimalSeparator {@code .} or {@code ,}; the other one may group thousands
 * @param unit what {@code 2.5%} and {@code 25bp} are converted to
 */
public record Numbers(char decimalSeparator, Unit unit) implements Serializable {
  static final Numbers POINT = new Numbers('.', Unit.DECIMAL);
  static final Numbers COMMA = new Numbers(',', Unit.DECIMAL);

  private static final String CURRENCY =
      "(?:(?:US|[ACR]|HK|NZ)?\\p{Sc}|USD|EUR|GBP|JPY|CHF|CAD|AUD)";
  private static final Pattern DECORATED =
      Pattern.compile(
          ("(?<before>[-+(]? ?(?:@ ?)?[-+(]?)(?<digits>[.,]?\\d(?:[\\d.,' \u2019]*\\d)?[.,]?)(?:[eE](?<exponent>[-+]?\\d{1,4}))?"
                  + " ?(?<unit>%|(?i:bps?))?(?<after>\\)? ?(?:@)?[-)]?)")
              .replace("@", CURRENCY));

  /** Groups of three, or India's groups of two before the last. */
  private static final Pattern GROUPED =
      Pattern.compile("[1-9]\\d{0,2}([.,' \u2019])(?:(?:\\d{3}\\1)*+|(?:\\d{2},)++)\\d{3}");

  /** {@code 110'082} is a price in 32nds far more often than a Swiss 110,082. */
  private static final Pattern TICKS = Pattern.compile("\\d+['\u2019]\\d+");

  private static final Pattern INFINITY =
      Pattern.compile("[-+]?(?:inf(?:inity)?|\u221e)", Pattern.CASE_INSENSITIVE);
  private static final Pattern DIGITS = Pattern.compile("\\d*");
  private static final int MAX_LENGTH = 1100;

  public static boolean isNumber(String cell) {
    return !Double.isNaN(POINT.parse(cell)) || !Double.isNaN(COMMA.parse(cell));
  }

  /** Returns a price or a strike, by a decimal point if it can be, for a rough look at a sample. */
  public static double roughly(String cell) {
    String text = Objects.requireNonNullElse(Suffix.LETTER.without(cell), cell);
    double byPoint = POINT.parse(text);
    return Double.isNaN(byPoint) ? COMMA.parse(text) : byPoint;
  }

  /** Whether UTF-8 bytes are a number with no decoration. */
  public static boolean isPlain(byte[] text, int from, int to) {
    return PlainNumber.wholeEnd(text, from, to) >= 0;
  }

  /** Null for a missing cell, NaN for one that is no number. */
  public @Nullable Double read(@Nullable String cell) {
    double value = cell == null ? Double.NaN : parse(cell);
    return Double.isNaN(value) && Cells.isMissing(cell) ? null : value;
  }

  /** NaN for a cell that is no number. */
  public double parse(String cell) {
    byte[] bytes = cell.getBytes(ISO_8859_1);
    double plain = PlainNumber.parse(bytes, 0, bytes.length, decimalSeparator);
    if (!Double.isNaN(plain)) {
      return plain;
    }
    String text = Cells.clean(cell);
    Matcher parts = DECORATED.matcher(text);
    if (text.length() > MAX_LENGTH || !parts.matches()) {
      return INFINITY.matcher(text).matches()
          ? (text.startsWith("-") ? -1 : 1) * Double.POSITIVE_INFINITY
          : Double.NaN;
    }
    String sign = sign(parts.group("before") + parts.group("after"));
    String digits = ungrouped(parts.group("digits"));
    if (sign == null || digits == null) {
      return Double.NaN;
    }
    // Moving the exponent gives 2.5% the bits of 0.025; dividing by 100 would round twice.
    int exponent = parts.group("exponent") == null ? 0 : Integer.parseInt(parts.group("exponent"));
    if (parts.group("unit") != null) {
      exponent += unit.digits - (parts.group("unit").equals("%") ? Unit.PERCENT : Unit.BP).digits;
    }
    return JavaDoubleParser.parseDouble(sign + digits + "e" + exponent);
  }

  private static @Nullable String sign(String decoration) {
    return switch (decoration.replaceAll("[^-+()]", "")) {
      case "", "+" -> "";
      case "-", "()" -> "-";
      default -> null;
    };
  }

  private @Nullable String ungrouped(String digits) {
    int separatorAt = digits.indexOf(decimalSeparator);
    String whole = separatorAt < 0 ? digits : digits.substring(0, separatorAt);
    String fraction = separatorAt < 0 ? "" : digits.substring(separatorAt + 1);
    boolean isWhole =
        DIGITS.matcher(whole).matches()
            || (GROUPED.matcher(whole).matches() && !TICKS.matcher(digits).matches());
    return isWhole && DIGITS.matcher(fraction).matches()
        ? "0" + whole.replaceAll("\\D", "") + "." + fraction + "0"
        : null;
  }
}
