package io.bpvol.spark.internal.kernels;

import io.bpvol.OptionType;
import io.bpvol.internal.conventions.OptionTypes;
import java.util.List;
import java.util.Locale;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Reads an option type from Spark's bytes. The usual spellings are found in a hash table, with no
 * allocation and no branch on the type, which tables mix at random.
 */
public final class OptionTypeBytes {
  private static final int SLOT_BITS = 9;
  private static final long[] KEYS = new long[1 << SLOT_BITS];
  private static final int[] LENGTHS = new int[1 << SLOT_BITS];
  private static final @Nullable OptionType[] TYPES = new OptionType[1 << SLOT_BITS];

  static {
    for (String word : OptionTypes.SPELLINGS.split(", ", -1)) {
      String capitals = word.toUpperCase(Locale.ROOT);
      for (String spelling : List.of(capitals, capitals.charAt(0) + word.substring(1), word)) {
        long key = key(UTF8String.fromString(spelling));
        KEYS[slot(key)] = key;
        LENGTHS[slot(key)] = spelling.length();
        TYPES[slot(key)] = OptionTypes.parse(spelling);
      }
    }
  }

  private OptionTypeBytes() {}

  public static @Nullable OptionType parse(UTF8String text) {
    if (text.numBytes() > 0) {
      long key = key(text);
      int slot = slot(key);
      if (KEYS[slot] == key && LENGTHS[slot] == text.numBytes()) {
        return TYPES[slot];
      }
    }
    return OptionTypes.parse(text.toString());
  }

  /** The first eight bytes, the last one repeated to fill them. */
  private static long key(UTF8String text) {
    int last = text.numBytes() - 1;
    long key = 0;
    for (int i = 0; i < Long.BYTES; i++) {
      int index = last + ((i - last) & ((i - last) >> 31));
      key =
          key << 8 | (Platform.getByte(text.getBaseObject(), text.getBaseOffset() + index) & 0xff);
    }
    return key;
  }

  private static int slot(long key) {
    return (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
  }
}
