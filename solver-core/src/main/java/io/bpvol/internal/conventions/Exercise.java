package io.bpvol.internal.conventions;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** When an option may be exercised. */
public enum Exercise {
  EUROPEAN,
  AMERICAN;

  public static final String SPELLINGS = "american, amer, a, european, euro, e";

  /** Null for anything else. */
  public static @Nullable Exercise parse(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "american", "amer", "a" -> AMERICAN;
      case "european", "euro", "e" -> EUROPEAN;
      default -> null;
    };
  }
}
