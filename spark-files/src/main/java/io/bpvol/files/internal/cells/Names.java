package io.bpvol.files.internal.cells;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Column names. */
public final class Names {
  private static final Pattern GAP = Pattern.compile("[\\s_./-]");
  private static final Pattern BRACKETED = Pattern.compile("^\\[([^]]*)]$");
  private static final Pattern UNIT =
      Pattern.compile(" *(\\(.*\\)|\\[.*]|[%\\p{Sc}]|[ _](bps?|pct))$");

  private Names() {}

  /** Equal for names that differ only in case or padding. */
  public static String folded(String name) {
    return Cells.clean(name).toLowerCase(Locale.ROOT);
  }

  /** Equal for {@code Option Price} and {@code option_price}. */
  public static String letters(String name) {
    return GAP.matcher(folded(name)).replaceAll("");
  }

  /**
   * The same without a trailing unit: {@code Strike (%)} and {@code strike_bp} are {@code strike}.
   */
  public static String stem(String name) {
    return letters(
        UNIT.matcher(BRACKETED.matcher(folded(name)).replaceFirst("$1")).replaceFirst(""));
  }

  /** The names as Spark needs them: none empty, and none twice. A repeat gets _2, _3, ... */
  public static List<String> unique(List<String> names) {
    Set<String> given = new HashSet<>(names.stream().map(Names::folded).toList());
    Set<String> used = new HashSet<>();
    List<String> unique = new ArrayList<>();
    for (String name : names) {
      String base = Cells.isBlank(name) ? positional(unique.size()) : name.strip();
      String candidate = base;
      for (int n = 2;
          used.contains(folded(candidate)) || (n > 2 && given.contains(folded(candidate)));
          n++) {
        candidate = base + "_" + n;
      }
      used.add(folded(candidate));
      unique.add(candidate);
    }
    return unique;
  }

  /** Spark's name for a column that has none. */
  public static String positional(int index) {
    return "_c" + index;
  }

  /** A name's words as they are written: {@code CallBid} and {@code [CALL_BID]} have two. */
  public static List<String> words(String name) {
    return Stream.of(Cells.clean(name).split("[\\s_./()\\[\\]:-]+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }
}
