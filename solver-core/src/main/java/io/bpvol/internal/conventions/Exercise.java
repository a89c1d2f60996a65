package io.bpvol.internal.conventions;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** When an option may be exercised. */
public enum Exercise {
  EUROPEAN,
  AMERICAN;

  public static final String SPELLINGS = "american, amer, a, european, euro, e";

  /** A style's code is its ordinal, or this for none. */
  public static final int NO_CODE = 3;

  private static final @Nullable Exercise[] BY_CODE = {EUROPEAN, AMERICAN, null, null};

  @SuppressWarnings("EnumOrdinal")
  public static int code(@Nullable Exercise exercise) {
    return exercise == null ? NO_CODE : exercise.ordinal();
  }

  public static @Nullable Exercise ofCode(long code) {
    return BY_CODE[(int) code & 3];
  }

  /** Null for anything else. */
  public static @Nullable Exercise parse(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "american", "amer", "a" -> AMERICAN;
      case "european", "euro", "e" -> EUROPEAN;
      default -> null;
    };
  }
}
