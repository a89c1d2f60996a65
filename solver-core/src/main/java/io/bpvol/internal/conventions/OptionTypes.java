package io.bpvol.internal.conventions;

import io.bpvol.OptionType;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The words and numbers that desks use for option types. */
public final class OptionTypes {
  public static final String SPELLINGS =
      "call, c, payer, pay, cap, caplet, 1, +1, put, p, receiver, rec, floor, floorlet, -1, straddle";

  private static final OptionType[] BY_SIGN_BIT = {OptionType.CALL, OptionType.PUT};

  private OptionTypes() {}

  /** Null for anything else. {@code 0} is no type, since vendors disagree on it. */
  public static @Nullable OptionType parse(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "call", "c", "payer", "pay", "cap", "caplet", "1", "+1" -> OptionType.CALL;
      case "put", "p", "receiver", "rec", "floor", "floorlet", "-1" -> OptionType.PUT;
      case "straddle" -> OptionType.STRADDLE;
      default -> null;
    };
  }

  public static @Nullable OptionType ofSign(double sign) {
    return Math.abs(sign) == 1
        ? BY_SIGN_BIT[(int) (Double.doubleToRawLongBits(sign) >>> 63)]
        : null;
  }
}
