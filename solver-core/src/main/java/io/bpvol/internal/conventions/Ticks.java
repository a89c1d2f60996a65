package io.bpvol.internal.conventions;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Exchange prices in points and ticks: {@code 29'2}, {@code 1-23}, {@code '635}, {@code 99-16+}.
 */
public final class Ticks {
  public static final int MOST_TICKS = 1024;

  private static final Pattern PRICE =
      Pattern.compile(
          "(?<sign>[-+\u2212]?)(?:(?:(?<points>\\d{1,15})[-'\u2019]|['\u2019])(?<ticks>\\d{1,5})(?<half>\\+)?|(?<decimal>\\d+\\.?\\d*|\\.\\d+)) ?[AaBb]?");

  /** A digit after the ticks is the first decimal of so many eighths of a tick: 2 is .25. */
  private static final String EIGHTHS = "01235678";

  private Ticks() {}

  public static boolean isDenominator(double denominator) {
    return denominator >= 2 && denominator <= MOST_TICKS && denominator == Math.rint(denominator);
  }

  /** NaN for text that is no price. A price without a tick mark is a decimal. */
  public static double parse(String text, double denominator) {
    Matcher price = PRICE.matcher(text.strip());
    if (!price.matches() || !isDenominator(denominator)) {
      return Double.NaN;
    }
    double size;
    if (price.group("decimal") != null) {
      size = Double.parseDouble(price.group("decimal"));
    } else {
      double ticks = ticks(price.group("ticks"), price.group("half") != null, (int) denominator);
      size =
          (price.group("points") == null ? 0 : Long.parseLong(price.group("points")))
              + ticks / denominator;
    }
    return price.group("sign").isEmpty() || price.group("sign").equals("+") ? size : 0 - size;
  }

  private static double ticks(String digits, boolean andAHalf, int denominator) {
    int width = Integer.toString(denominator - 1).length();
    int whole = Integer.parseInt(digits.substring(0, Math.min(width, digits.length())));
    int eighths = andAHalf ? 4 : 0;
    if (digits.length() > width) {
      eighths =
          digits.length() > width + 1 || andAHalf ? -1 : EIGHTHS.indexOf(digits.charAt(width));
    }
    return whole < denominator && eighths >= 0 ? whole + eighths / 8.0 : Double.NaN;
  }
}
