package io.bpvol.cli.internal.output;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Writes a column of numbers for people to read, with the decimal points in line. */
final class NumberColumn {
  enum Digits {
    ALL,
    READABLE
  }

  /** Of the column's largest number. A future at 96.4975 needs six. */
  private static final int SIGNIFICANT_DIGITS = 6;

  /** A smaller number has an exponent, unless the column's decimals show it exactly. */
  private static final int MAX_DECIMALS = 10;

  private static final int MAX_WHOLE_DIGITS = 20;
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d{0,40})(\\.\\d{1,400}([eE][-+]?\\d{1,3})?|[eE][-+]\\d{1,3})?");

  private NumberColumn() {}

  /** Returns whether most of the filled cells are plain numbers, and not codes such as 007. */
  static boolean holdsNumbers(List<String> cells) {
    return 2 * cells.stream().filter(NUMBER.asMatchPredicate()).count()
        > cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  /** Returns the cells padded on the right, so that right-aligning them lines up their points. */
  static List<String> aligned(List<String> cells, Digits digits) {
    List<String> written = digits == Digits.ALL ? cells : rounded(cells);
    int tail = written.stream().mapToInt(NumberColumn::tail).max().orElse(0);
    return written.stream()
        .map(cell -> NUMBER.matcher(cell).matches() ? cell + " ".repeat(tail - tail(cell)) : cell)
        .toList();
  }

  private static int tail(String cell) {
    return cell.contains(".") ? cell.length() - cell.indexOf('.') : 0;
  }

  private static List<String> rounded(List<String> cells) {
    List<BigDecimal> numbers =
        cells.stream()
            .filter(cell -> NUMBER.matcher(cell).matches())
            .map(cell -> new BigDecimal(cell).stripTrailingZeros())
            .filter(number -> number.signum() != 0)
            .toList();
    int wholeDigits = numbers.stream().mapToInt(NumberColumn::wholeDigits).max().orElse(0);
    int written = numbers.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    int decimals =
        Math.max(0, Math.min(Math.min(written, MAX_DECIMALS), SIGNIFICANT_DIGITS - wholeDigits));
    return cells.stream()
        .map(
            cell -> NUMBER.matcher(cell).matches() ? rounded(new BigDecimal(cell), decimals) : cell)
        .toList();
  }

  /** A number that would keep under two digits gets an exponent, so that none passes for 0. */
  private static String rounded(BigDecimal number, int decimals) {
    BigDecimal fixed = number.setScale(decimals, RoundingMode.HALF_EVEN);
    boolean isReadable = fixed.compareTo(number) == 0 || fixed.precision() > 1;
    return isReadable && wholeDigits(number) <= MAX_WHOLE_DIGITS
        ? fixed.toPlainString()
        : String.format(Locale.ROOT, "%.1e", number);
  }

  private static int wholeDigits(BigDecimal number) {
    return number.precision() - number.scale();
  }
}
