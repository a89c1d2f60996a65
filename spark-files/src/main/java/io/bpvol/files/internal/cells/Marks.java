package io.bpvol.files.internal.cells;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A letter after a price or a strike: settlement, ask or bid; call or put. */
final class Marks {
  private static final Pattern MARKED = Pattern.compile("(.*\\d) ?[sSaAbBcCpP]");

  private Marks() {}

  /** The cell without its mark; null if it has none. */
  static @Nullable String without(String cell) {
    Matcher marked = MARKED.matcher(Cells.clean(cell));
    return marked.matches() ? marked.group(1) : null;
  }
}
