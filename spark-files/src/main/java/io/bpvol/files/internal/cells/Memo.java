package io.bpvol.files.internal.cells;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.unsafe.types.UTF8String;

/** Remembers what texts gave, since a column has few dates or words and reading one is slow. */
final class Memo<T> implements Serializable {
  private static final int MOST = 50_000;

  private final Map<UTF8String, T> known = new HashMap<>();

  T get(UTF8String text, Function<String, T> read) {
    T value = known.get(text);
    if (value == null) {
      if (known.size() == MOST) {
        known.clear();
      }
      value = read.apply(text.toString());
      known.put(text.copy(), value);
    }
    return value;
  }
}
