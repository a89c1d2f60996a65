package io.bpvol.spark.internal.kernels;

import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;

/** Spark's text as a range of an array, which is not copied if it is on the heap already. */
public final class TextBytes {
  private TextBytes() {}

  public static byte[] array(UTF8String text) {
    return text.getBaseObject() instanceof byte[] bytes ? bytes : text.getBytes();
  }

  /** Where the text starts in {@link #array}. */
  public static int start(UTF8String text) {
    return text.getBaseObject() instanceof byte[]
        ? (int) (text.getBaseOffset() - Platform.BYTE_ARRAY_OFFSET)
        : 0;
  }
}
