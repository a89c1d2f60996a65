package io.bpvol.files.internal.cells;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.OptionSymbol;
import io.bpvol.internal.conventions.OptionTypes;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The ways in which files name an option's type, beyond those that the SQL functions take. */
public final class TypeWords {
  private static final int MAX_WORDS = 3;

  private TypeWords() {}

  /** Such as {@code CE}, {@code Puts}, {@code SWAPTION_PAYER} or a symbol. Null for other text. */
  public static @Nullable OptionType inCell(String text) {
    OptionType alone = ofWord(text);
    if (alone != null) {
      return alone;
    }
    OptionSymbol symbol = OptionSymbol.parse(text);
    if (symbol != null) {
      return symbol.type();
    }
    List<String> words = Names.words(text);
    // A spread, or a receiver's cap, is no plain option.
    boolean namesOnlyAKind =
        words.size() <= MAX_WORDS
            && words.stream()
                .allMatch(
                    word ->
                        ofWord(word) != null
                            || word.matches(
                                "(?i)(option|opt|swaption|european|american|vanilla|type|fixed|future|ir|rate)s?"));
    return namesOnlyAKind ? inName(text) : null;
  }

  /** A type as the SQL functions name it; any other word as it is; empty for a missing cell. */
  public static String word(String cell) {
    // Spreadsheets and pandas write the codes 1 and -1 as 1.0 and -1.0.
    String text = Cells.isMissing(cell) ? "" : Cells.clean(cell).replaceFirst("(?<=.)[.,]0+$", "");
    OptionType type = OptionTypes.parse(text) == null ? inCell(text) : null;
    if (type != null && text.matches("(?i).*(cap|floor).*")) {
      // With a curve, these must not pass for swaptions.
      return type == OptionType.CALL ? "cap" : "floor";
    }
    return type == null ? text : type.name().toLowerCase(Locale.ROOT);
  }

  /** The one type that a name such as {@code put_price} speaks of; else null. */
  public static @Nullable OptionType inName(String name) {
    List<OptionType> types =
        Names.words(name).stream()
            .filter(word -> word.length() > 2)
            .map(TypeWords::ofWord)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return types.size() == 1 ? types.get(0) : null;
  }

  public static @Nullable OptionType ofWord(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "ce", "calls", "payers", "caps" -> OptionType.CALL;
      case "pe", "puts", "receivers", "receive", "floors" -> OptionType.PUT;
      case "straddles" -> OptionType.STRADDLE;
      default -> OptionTypes.parse(word);
    };
  }
}
