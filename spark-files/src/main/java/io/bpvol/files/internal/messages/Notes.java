package io.bpvol.files.internal.messages;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Takes what the user should know of a file, short of an error. */
public interface Notes {
  int MAX_QUOTED_LENGTH = 60;
  int MAX_OF_A_KIND = 8;

  void add(String note);

  /** Adds the first of many notes of one kind, and counts the others. */
  default void addFirstFew(List<String> notes) {
    notes.stream().limit(MAX_OF_A_KIND).forEach(this::add);
    if (notes.size() > MAX_OF_A_KIND) {
      add("... and " + (notes.size() - MAX_OF_A_KIND) + " more such notes.");
    }
  }

  /** A file's text, fit to stand in a message. */
  static String quote(String text) {
    String shown =
        text.length() > MAX_QUOTED_LENGTH ? text.substring(0, MAX_QUOTED_LENGTH) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }

  /** To four digits, in any locale. */
  static String number(double value) {
    return number(value, 4);
  }

  /** With the digits of a quoted price, but none of its rounding errors. */
  static String exactNumber(double value) {
    return number(value, 8);
  }

  private static String number(double value, int digits) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }

  /** Returns "1 row" or "2 rows". */
  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
