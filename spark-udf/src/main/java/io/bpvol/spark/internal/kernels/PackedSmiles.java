package io.bpvol.spark.internal.kernels;

import static io.bpvol.spark.internal.kernels.CubeStruct.BROKEN;
import static io.bpvol.spark.internal.kernels.CubeStruct.KNOTS;
import static io.bpvol.spark.internal.kernels.CubeStruct.RATIOS;
import static io.bpvol.spark.internal.kernels.CubeStruct.SLOPES;
import static io.bpvol.spark.internal.kernels.CubeStruct.T;
import static io.bpvol.spark.internal.kernels.CubeStruct.TENOR;
import static io.bpvol.spark.internal.kernels.CubeStruct.VOL;

import io.bpvol.internal.cube.Cube;
import io.bpvol.internal.cube.Shape;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.apache.spark.sql.catalyst.expressions.UnsafeArrayData;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.unsafe.Platform;
import org.jspecify.annotations.Nullable;

/**
 * A cube's smiles or shapes in Spark's packed format, as a join delivers them. A query reads dozens
 * of fields, and plain array accesses are several times as fast as Spark's getters.
 *
 * <p>The format is made of 8-byte words. An array is its length, its null bits, then a word for
 * each element. A struct is its null bits, then a word for each field. The word of a nested value
 * holds, in its high half, the value's offset from the start of its parent. The word of a NULL is
 * 0.
 */
final class PackedSmiles implements Cube.Levels, Cube.Shapes {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  /** A join's hash table keeps its rows at half words, which are joined here in one byte order. */
  private static final int ALIGNMENT =
      ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN) ? Integer.BYTES : Long.BYTES;

  private final long @Nullable [] page;
  private final byte @Nullable [] bytes;

  /** In bytes, as all positions are. */
  private final int start;

  private final int size;
  private final int elements;

  private PackedSmiles(long @Nullable [] page, byte @Nullable [] bytes, int start) {
    this.page = page;
    this.bytes = bytes;
    this.start = start;
    size = (int) word(start);
    elements = firstElement(start, size);
  }

  /** Returns null for an array in another format, or off the heap. */
  static @Nullable PackedSmiles of(ArrayData structs) {
    if (!(structs instanceof UnsafeArrayData packed)
        || packed.getBaseOffset() + packed.getSizeInBytes() > Integer.MAX_VALUE) {
      return null;
    }
    int offset = (int) packed.getBaseOffset();
    if (packed.getBaseObject() instanceof byte[] bytes) {
      return new PackedSmiles(null, bytes, offset - Platform.BYTE_ARRAY_OFFSET);
    }
    int start = offset - Platform.LONG_ARRAY_OFFSET;
    return packed.getBaseObject() instanceof long[] page && start % ALIGNMENT == 0
        ? new PackedSmiles(page, null, start)
        : null;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double tenor(int index) {
    return number(index, TENOR);
  }

  @Override
  public double t(int index) {
    return number(index, T);
  }

  @Override
  public double vol(int index) {
    return number(index, VOL);
  }

  @Override
  public Shape shape(int index) {
    int struct = struct(index);
    if (struct == start || (word(struct) & (1 << KNOTS | 1 << RATIOS | 1 << SLOPES)) != 0) {
      return BROKEN;
    }
    int knots = nested(struct, KNOTS);
    int ratios = nested(struct, RATIOS);
    int slopes = nested(struct, SLOPES);
    int count = (int) word(knots);
    return count > 0 && word(ratios) == count && word(slopes) == count
        ? new Spline(
            this,
            count,
            firstElement(knots, count),
            firstElement(ratios, count),
            firstElement(slopes, count))
        : BROKEN;
  }

  /** Returns 0 for NULL, which is a surface's tenor. */
  private double number(int index, int field) {
    int struct = struct(index);
    return struct == start ? 0 : number(struct + Long.BYTES * (1 + field));
  }

  /** Returns the array's own start for NULL. */
  private int struct(int index) {
    return start + (int) (word(elements + Long.BYTES * index) >> Integer.SIZE);
  }

  private int nested(int struct, int field) {
    return struct + (int) (word(struct + Long.BYTES * (1 + field)) >> Integer.SIZE);
  }

  private static int firstElement(int array, int length) {
    return array + Long.BYTES * (1 + ((length + 63) >> 6));
  }

  private double number(int position) {
    return Double.longBitsToDouble(word(position));
  }

  private long word(int position) {
    if (page == null) {
      return (long) WORDS.get(bytes, position);
    }
    int at = position >> 3;
    return (position & Integer.BYTES) == 0
        ? page[at]
        : page[at] >>> Integer.SIZE | page[at + 1] << Integer.SIZE;
  }

  private record Spline(PackedSmiles memory, int size, int knots, int ratios, int slopes)
      implements Shape {
    @Override
    public double knot(int index) {
      return memory.number(knots + Long.BYTES * index);
    }

    @Override
    public double value(int index) {
      return memory.number(ratios + Long.BYTES * index);
    }

    @Override
    public double slope(int index) {
      return memory.number(slopes + Long.BYTES * index);
    }
  }
}
