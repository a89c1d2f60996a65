package io.bpvol.spark.internal.kernels;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A group's arguments as doubles, row after row in one array. */
public final class GroupRows {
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

  /** The next argument of the last row, or the first of a new one. */
  public void add(double value) {
    reserve(1);
    values[size++] = value;
  }

  public void addAll(GroupRows more) {
    reserve(more.size);
    System.arraycopy(more.values, 0, values, size, more.size);
    size += more.size;
  }

  Stream<double[]> stream() {
    return IntStream.range(0, count())
        .mapToObj(row -> Arrays.copyOfRange(values, row * width, (row + 1) * width));
  }

  private void reserve(int more) {
    if (size + more > values.length) {
      values = Arrays.copyOf(values, Math.max(size + more, size + size / 2));
    }
  }
}
