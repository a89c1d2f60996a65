package io.bpvol.internal.inversion;

import io.bpvol.OptionType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Option types as numbers, since tables mix them at random and a branch would be mispredicted. */
@SuppressWarnings("EnumOrdinal")
public final class Signs {
  public static final double STRADDLE = 0;

  /** A type's code is its ordinal, or this for none. */
  public static final long NO_CODE = 3;

  /** Set in the codes of all but calls and puts. */
  public static final long STRADDLE_BIT = 2;

  /** A put is a call on the negated rate. */
  private static final double[] BY_ORDINAL = {1, -1, STRADDLE, Double.NaN};

  private static final @Nullable OptionType[] TYPES = Arrays.copyOf(OptionType.values(), 4);

  private Signs() {}

  /** NaN for null. */
  public static double of(@Nullable OptionType type) {
    return ofCode(code(type));
  }

  public static long code(@Nullable OptionType type) {
    return type == null ? NO_CODE : type.ordinal();
  }

  public static double ofCode(long code) {
    return BY_ORDINAL[(int) code & 3];
  }

  public static @Nullable OptionType type(long code) {
    return TYPES[(int) code & 3];
  }
}
