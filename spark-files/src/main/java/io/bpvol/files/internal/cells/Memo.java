package io.bpvol.files.internal.cells;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Remembers what texts gave, since a column has few dates or words and reading one is slow. */
final class Memo<T> implements Serializable {
  private static final int MAX_TEXTS = 50_000;
  private static final int SHORT_BITS = 6;
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final Map<UTF8String, T> known = new HashMap<>();

  /** Short texts, such as option types, by their bytes: that is quicker than a hash of them. */
  private final long[] shortKeys = new long[1 << SHORT_BITS];

  private final List<@Nullable T> shortValues =
      new ArrayList<>(Collections.nCopies(1 << SHORT_BITS, null));

  T get(UTF8String text, Function<String, T> read) {
    if (text.numBytes() >= Long.BYTES) {
      return hashed(text, read);
    }
    long key = text.numBytes();
    for (int i = 0; i < text.numBytes(); i++) {
      key =
          (key << Byte.SIZE)
              | (Platform.getByte(text.getBaseObject(), text.getBaseOffset() + i) & 0xff);
    }
    int slot = (int) ((key * GOLDEN_RATIO) >>> (Long.SIZE - SHORT_BITS));
    T value = shortValues.get(slot);
    if (value == null || shortKeys[slot] != key) {
      value = hashed(text, read);
      shortKeys[slot] = key;
      shortValues.set(slot, value);
    }
    return value;
  }

  private T hashed(UTF8String text, Function<String, T> read) {
    T value = known.get(text);
    if (value == null) {
      if (known.size() == MAX_TEXTS) {
        known.clear();
      }
      value = read.apply(text.toString());
      known.put(text.copy(), value);
    }
    return value;
  }
}
