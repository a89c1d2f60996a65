package io.bpvol.spark.internal.kernels;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bpvol.internal.conventions.Ascii;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.spark.unsafe.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Finds a few words of up to eight bytes in Spark's text, trimmed and in any letter case. It
 * allocates nothing, and has no branch on which word it meets, since tables mix them at random. A
 * record, because the JIT takes a constant record's fields as constants.
 *
 * @param multiplier one that gives each word a slot of its own
 * @param cases the bits of a slot's key that a capital letter lacks
 */
@SuppressWarnings("ArrayRecordComponent")
record Words<T>(long multiplier, long[] keys, long[] cases, int[] lengths, @Nullable T[] meanings) {
  private static final int SLOT_BITS = 6;
  private static final int SLOTS = 1 << SLOT_BITS;
  private static final long LOWER_CASE = 0x2020_2020_2020_2020L;
  private static final boolean IS_LITTLE_ENDIAN =
      ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;

  /** The spellings are in lower case, between commas. */
  static <T> Words<T> of(
      String spellings, Function<String, @Nullable T> meaning, IntFunction<T[]> array) {
    List<String> words = List.of(spellings.split(", ", -1));
    long multiplier =
        new SplittableRandom(1)
            .longs()
            .filter(
                each ->
                    words.stream().mapToInt(word -> slot(key(word), each)).distinct().count()
                        == words.size())
            .findFirst()
            .orElseThrow();
    var table =
        new Words<T>(
            multiplier, new long[SLOTS], new long[SLOTS], new int[SLOTS], array.apply(SLOTS));
    for (String word : words) {
      int slot = slot(key(word), multiplier);
      table.keys[slot] = key(word);
      table.cases[slot] = key(word) ^ key(word.toUpperCase(Locale.ROOT));
      table.lengths[slot] = word.length();
      table.meanings[slot] = meaning.apply(word);
    }
    return table;
  }

  @Nullable T find(@Nullable Object base, long offset, int length) {
    T found = base instanceof byte[] bytes ? exactly(bytes, offset, length) : null;
    return found != null ? found : trimmed(base, offset, length);
  }

  private @Nullable T trimmed(@Nullable Object base, long offset, int length) {
    byte[] text = TextBytes.array(base, offset, length);
    int from = TextBytes.start(base, offset);
    int start = Ascii.start(text, from, from + length);
    return exactly(
        text,
        (long) Platform.BYTE_ARRAY_OFFSET + start,
        Ascii.end(text, start, from + length) - start);
  }

  private @Nullable T exactly(byte[] text, long offset, int length) {
    long key = key(text, offset, length);
    int slot = slot(key, multiplier);
    return (key | cases[slot]) == keys[slot] && length == lengths[slot] ? meanings[slot] : null;
  }

  private static long key(String word) {
    return key(word.getBytes(UTF_8), Platform.BYTE_ARRAY_OFFSET, word.length());
  }

  /** One load that ends with the text. It may begin in the array's header, which is shifted out. */
  private static long key(byte[] text, long offset, int length) {
    long last = Platform.getLong(text, offset + length - Long.BYTES);
    return (IS_LITTLE_ENDIAN ? last : Long.reverseBytes(last)) >>> (Long.SIZE - Byte.SIZE * length);
  }

  private static int slot(long key, long multiplier) {
    return (int) (((key | LOWER_CASE) * multiplier) >>> (Long.SIZE - SLOT_BITS));
  }
}
