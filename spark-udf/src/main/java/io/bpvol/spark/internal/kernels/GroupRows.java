package io.bpvol.spark.internal.kernels;

import io.bpvol.internal.conventions.Moments;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A group's arguments as doubles, in no order, row after row in one array. NULL and an unknown word
 * are NaN, and a known word is its ordinal. A date is its day, and infinite if it is unreadable.
 */
@SuppressWarnings("EnumOrdinal")
public final class GroupRows {
  /** From a group's rows to Spark's value. */
  public interface Kernel {
    @Nullable Object apply(GroupRows rows);
  }

  private final int width;
  private double[] values;
  private int size;

  public GroupRows(int width) {
    this.width = width;
    values = new double[4 * width];
  }

  public static GroupRows of(byte[] bytes, int width) {
    GroupRows rows = new GroupRows(width);
    rows.size = bytes.length / Double.BYTES;
    rows.values = new double[rows.size];
    ByteBuffer.wrap(bytes).asDoubleBuffer().get(rows.values);
    return rows;
  }

  /** A streaming query keeps these in its checkpoint, so their layout is fixed. */
  public byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(size * Double.BYTES);
    bytes.asDoubleBuffer().put(values, 0, size);
    return bytes.array();
  }

  public int count() {
    return size / width;
  }

  public void add(double[] row) {
    reserve(width);
    System.arraycopy(row, 0, values, size, width);
    size += width;
  }

  public void addAll(GroupRows more) {
    reserve(more.size);
    System.arraycopy(more.values, 0, values, size, more.size);
    size += more.size;
  }

  /** Returns what a function makes of each row, unless that is null. It must not keep the row. */
  <T> List<T> map(Function<double[], @Nullable T> function) {
    List<T> results = new ArrayList<>(count());
    double[] row = new double[width];
    for (int from = 0; from < size; from += width) {
      System.arraycopy(values, from, row, 0, width);
      T result = function.apply(row);
      if (result != null) {
        results.add(result);
      }
    }
    return results;
  }

  /** Returns a converted argument as it is kept. */
  public static double asDouble(@Nullable Object value) {
    if (value instanceof Long moment) {
      return moment == Moments.NONE ? Double.POSITIVE_INFINITY : Moments.day(moment);
    }
    return value == null
        ? Double.NaN
        : value instanceof Enum<?> word ? word.ordinal() : (Double) value;
  }

  private void reserve(int more) {
    if (size + more > values.length) {
      values = Arrays.copyOf(values, Math.max(size + more, 2 * size));
    }
  }
}
