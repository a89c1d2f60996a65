package io.bpvol.spark.internal.kernels;

import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Spark's text as a range of an array, which is not copied if it is in one already. */
public final class TextBytes {
  private static final int KEPT_BYTES = 64;
  private static final ThreadLocal<byte[]> KEPT =
      ThreadLocal.withInitial(() -> new byte[KEPT_BYTES]);

  private TextBytes() {}

  public static byte[] array(UTF8String text) {
    return text.getBaseObject() instanceof byte[] bytes ? bytes : text.getBytes();
  }

  /** Where the text starts in {@link #array(UTF8String)}. */
  public static int start(UTF8String text) {
    return start(text.getBaseObject(), text.getBaseOffset());
  }

  /** A copy holds until the thread's next call. */
  static byte[] array(@Nullable Object base, long offset, int length) {
    if (base instanceof byte[] bytes) {
      return bytes;
    }
    byte[] copy = length <= KEPT_BYTES ? KEPT.get() : new byte[length];
    Platform.copyMemory(base, offset, copy, Platform.BYTE_ARRAY_OFFSET, length);
    return copy;
  }

  static int start(@Nullable Object base, long offset) {
    return base instanceof byte[] ? (int) (offset - Platform.BYTE_ARRAY_OFFSET) : 0;
  }
}
