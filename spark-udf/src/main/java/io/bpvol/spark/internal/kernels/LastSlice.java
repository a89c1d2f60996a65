package io.bpvol.spark.internal.kernels;

import io.bpvol.internal.cube.Slice;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a thread's last slice of a cube, since a table's rows come smile by smile. Spark reuses its
 * buffers, so a cube counts as the same only if all its bytes are.
 */
final class LastSlice {
  /** Comparing a larger cube takes longer than searching it. */
  private static final int MAX_BYTES = 16 << 10;

  private static final ThreadLocal<LastSlice> OF_THREAD = ThreadLocal.withInitial(LastSlice::new);

  private long offset;
  private int size;
  private long t;
  private long tenor;
  private @Nullable Slice slice;

  /** The memory that the slice was read from, in the kind of array that held it. */
  private long[] words = {};

  private byte[] bytes = {};

  /** Returns the slice that the reader gives; null if it gives none. */
  static @Nullable Slice of(
      InternalRow cube, double t, double tenor, Supplier<@Nullable Slice> reader) {
    return cube instanceof UnsafeRow packed
            && packed.getSizeInBytes() <= MAX_BYTES
            && (packed.getBaseObject() instanceof long[]
                || packed.getBaseObject() instanceof byte[])
        ? OF_THREAD
            .get()
            .get(packed, Double.doubleToRawLongBits(t), Double.doubleToRawLongBits(tenor), reader)
        : reader.get();
  }

  private @Nullable Slice get(
      UnsafeRow cube, long newT, long newTenor, Supplier<@Nullable Slice> reader) {
    // A slice is copied only when a second row asks for it, so unordered rows pay for no copies.
    if (cube.getBaseOffset() != offset
        || cube.getSizeInBytes() != size
        || newT != t
        || newTenor != tenor) {
      offset = cube.getBaseOffset();
      size = cube.getSizeInBytes();
      t = newT;
      tenor = newTenor;
      slice = null;
      return reader.get();
    }
    if (!keepsSameMemory(cube.getBaseObject()) || slice == null) {
      Slice read = reader.get();
      slice = read == null ? null : read.copy();
    }
    return slice;
  }

  /** Keeps a copy of the cube's memory, and returns whether the last copy was the same. */
  private boolean keepsSameMemory(Object base) {
    boolean isSame = false;
    if (base instanceof long[] page) {
      // A join's rows lie at half words, so the words that cover the cube are compared.
      long start = offset - Platform.LONG_ARRAY_OFFSET;
      int from = (int) (start / Long.BYTES);
      int to = (int) ((start + size + Long.BYTES - 1) / Long.BYTES);
      isSame = Arrays.equals(page, from, to, words, 0, words.length);
      if (!isSame) {
        words = Arrays.copyOfRange(page, from, to);
        bytes = new byte[0];
      }
    } else if (base instanceof byte[] buffer) {
      int from = (int) (offset - Platform.BYTE_ARRAY_OFFSET);
      isSame = Arrays.equals(buffer, from, from + size, bytes, 0, bytes.length);
      if (!isSame) {
        bytes = Arrays.copyOfRange(buffer, from, from + size);
        words = new long[0];
      }
    }
    return isSame;
  }
}
