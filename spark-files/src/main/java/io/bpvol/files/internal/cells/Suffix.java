package io.bpvol.files.internal.cells;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What letters after a number may mean in a column. Elsewhere 5s may be a tenor, and 3M too. */
public enum Suffix {
  NONE,
  /** After a price or a strike: settlement, ask or bid; call or put. */
  LETTER,
  /** After cash: thousands, millions or billions. */
  SIZE,
  /** After a cash price: either of those. A lone B is then a bid, and billions are bn. */
  CASH;

  private static final Pattern SUFFIXED = Pattern.compile("(.*\\d) ?[sSaAbBcCpP]");
  private static final Pattern SIZED =
      Pattern.compile("(?i)(.*\\d) ?(?:(k)|(m|mm|mn|mio)|(bn?))(\\)?)");

  /** The cell as {@link Numbers} reads it; null if it has no such suffix. */
  public @Nullable String without(String cell) {
    if (this == CASH) {
      return LETTER.without(cell) != null ? LETTER.without(cell) : SIZE.without(cell);
    }
    Matcher parts = (this == SIZE ? SIZED : SUFFIXED).matcher(Cells.clean(cell));
    if (this == NONE || !parts.matches()) {
      return null;
    }
    return this == LETTER
        ? parts.group(1)
        : parts.group(1)
            + (parts.group(2) != null ? "e3" : parts.group(3) != null ? "e6" : "e9")
            + parts.group(5);
  }
}
