package io.bpvol.spark.internal.kernels;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A group's arguments as doubles, in no order, row after row in one array. NULL and an unknown word
 * are NaN, and a known word is its ordinal. A date is its day, a tenor or a convention its code,
 * and a curve 0; each of these is infinite if it cannot be used.
 */
public final class GroupRows {
  /** From a group's rows to Spark's value. */
  public interface Kernel {
    @Nullable Object apply(GroupRows rows);
  }

  private final int width;
  private double[] values;
  private int size;
  private final GroupCurves curves = new GroupCurves();

  public GroupRows(int width) {
    this.width = width;
    values = new double[4 * width];
  }

  /** Reads what {@link #toBytes} wrote. */
  public static GroupRows of(byte[] bytes, int width, boolean takesCurves) {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    GroupRows rows = new GroupRows(width);
    rows.size = takesCurves ? buffer.getInt() : bytes.length / Double.BYTES;
    rows.values = new double[rows.size];
    buffer.asDoubleBuffer().get(rows.values);
    rows.curves.read(buffer.position(buffer.position() + rows.size * Double.BYTES));
    return rows;
  }

  /**
   * Returns the values, or for a function that takes curves their count, the values and the curves.
   * A streaming query keeps these in its checkpoint, so their layout is fixed.
   */
  public byte[] toBytes(boolean takesCurves) {
    ByteBuffer bytes =
        ByteBuffer.allocate(
            (takesCurves ? Integer.BYTES : 0) + size * Double.BYTES + curves.bytes());
    if (takesCurves) {
      bytes.putInt(size);
    }
    bytes.asDoubleBuffer().put(values, 0, size);
    curves.write(bytes.position(bytes.position() + size * Double.BYTES));
    return bytes.array();
  }

  public GroupCurves curves() {
    return curves;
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
    curves.addAll(more.curves);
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

  private void reserve(int more) {
    if (size + more > values.length) {
      values = Arrays.copyOf(values, Math.max(size + more, 2 * size));
    }
  }
}
