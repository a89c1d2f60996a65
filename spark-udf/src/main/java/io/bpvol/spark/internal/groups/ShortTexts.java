package io.bpvol.spark.internal.groups;

import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Reads texts from rows, and reuses short ones such as option types and symbols. Spark 4's
 * UTF8String has volatile fields, so each new one costs a memory fence.
 */
final class ShortTexts {
  private static final int SLOT_BITS = 6;
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private final long[] keys = new long[1 << SLOT_BITS];
  private final @Nullable UTF8String[] texts = new UTF8String[1 << SLOT_BITS];

  /** Returns what {@link UnsafeRow#getUTF8String} would. */
  UTF8String read(UnsafeRow row, int column) {
    long offsetAndSize = row.getLong(column);
    int size = (int) offsetAndSize;
    if (size == 0 || size > Long.BYTES || row.isNullAt(column)) {
      return row.getUTF8String(column);
    }
    // An UnsafeRow pads each text to a multiple of eight bytes, so one long holds a short text.
    long key =
        Platform.getLong(
            row.getBaseObject(), row.getBaseOffset() + (offsetAndSize >> Integer.SIZE));
    int slot = (int) ((key * GOLDEN_RATIO) >>> (Long.SIZE - SLOT_BITS));
    UTF8String text = texts[slot];
    if (text == null || keys[slot] != key || text.numBytes() != size) {
      text = UTF8String.fromBytes(row.getBinary(column));
      keys[slot] = key;
      texts[slot] = text;
    }
    return text;
  }
}
