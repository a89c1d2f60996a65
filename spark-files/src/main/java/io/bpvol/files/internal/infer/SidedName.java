package io.bpvol.files.internal.infer;

import io.bpvol.OptionType;
import io.bpvol.files.internal.cells.Names;
import io.bpvol.files.internal.cells.TypeWords;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A header that names a side, such as {@code call_bid}, {@code BidPut} or {@code CE.ltp}. */
record SidedName(boolean isCall, String rest) {
  /** Null if neither its first nor its last word is a side, or if it names both. */
  static @Nullable SidedName of(String header) {
    List<String> words =
        Names.words(
            header.replaceFirst(
                "(?i)^(call|put)(?=(bid|ask|price|last|ltp|mid|settle|premium)$)", "$1_"));
    if (words.isEmpty()
        || words.stream().map(SidedName::side).filter(Objects::nonNull).distinct().count() > 1) {
      return null;
    }
    OptionType first = side(words.get(0));
    OptionType side = first != null ? first : side(words.get(words.size() - 1));
    List<String> rest =
        first != null ? words.subList(1, words.size()) : words.subList(0, words.size() - 1);
    return side == null
        ? null
        : new SidedName(
            side == OptionType.CALL, String.join(header.strip().contains(" ") ? " " : "_", rest));
  }

  private static @Nullable OptionType side(String word) {
    OptionType type = Character.isLetter(word.charAt(0)) ? TypeWords.ofWord(word) : null;
    return type == OptionType.STRADDLE ? null : type;
  }
}
