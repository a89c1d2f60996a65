package io.bpvol.spark.internal.groups;

import io.bpvol.spark.internal.version.Shim;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.array.ByteArrayMethods;
import org.jspecify.annotations.Nullable;

/**
 * The records of one task. A record holds each row's size as an int, and then its bytes. When
 * memory is short the records so far are passed on, so a group may have several.
 */
final class RowPacker implements Iterator<InternalRow> {
  private static final int MAX_RECORD_BYTES = 1 << 20;
  private static final long MAX_HELD_BYTES = 32 << 20;

  /** Records of so many rows gain nothing from more, so they go while they are in the cache. */
  private static final int ENOUGH_ROWS = 24;

  /** The heap that a group takes besides its key and its rows. */
  private static final int GROUP_OVERHEAD_BYTES = 160;

  private static final class Group {
    final UnsafeRow key;
    byte[] bytes;
    int length;

    Group(UnsafeRow key, int capacity) {
      this.key = key;
      bytes = new byte[capacity];
    }
  }

  private final scala.collection.Iterator<InternalRow> rows;
  private final UnsafeProjection toKey;
  private final boolean[] isFixedLength;
  private final UnsafeProjection toRecord;
  private final HeapClaim memory = new HeapClaim();
  private final Map<UnsafeRow, Group> open = new LinkedHashMap<>();
  private final Deque<Group> ready = new ArrayDeque<>();
  private long heldBytes;
  private long heldRows;

  RowPacker(
      scala.collection.Iterator<InternalRow> rows, List<Expression> keys, List<Expression> record) {

    this.rows = rows;
    toKey = UnsafeProjection.create(Shim.seq(keys));
    isFixedLength = new boolean[keys.size()];
    for (int i = 0; i < isFixedLength.length; i++) {
      isFixedLength[i] = UnsafeRow.isFixedLength(keys.get(i).dataType());
    }
    toRecord = UnsafeProjection.create(Shim.seq(record));
  }

  @Override
  public boolean hasNext() {
    if (ready.isEmpty()) {
      fill();
    }
    return !ready.isEmpty();
  }

  @Override
  public InternalRow next() {
    if (ready.isEmpty()) {
      fill();
    }
    Group group = ready.removeFirst();
    Object[] bytes = {
      group.length == group.bytes.length ? group.bytes : Arrays.copyOf(group.bytes, group.length)
    };
    return toRecord.apply(new JoinedRow(group.key, new GenericInternalRow(bytes)));
  }

  private void fill() {
    if (open.isEmpty()) {
      memory.release();
      heldBytes = 0;
      heldRows = 0;
    }
    Group group = null;
    while (!isFull() && rows.hasNext()) {
      UnsafeRow row = (UnsafeRow) rows.next();
      // A group's rows mostly come together, and then need no look-up.
      if (group == null || !hasKey(row, group.key)) {
        group = groupOf(toKey.apply(row), group);
      }
      append(row, group);
      if (group.length >= MAX_RECORD_BYTES) {
        open.remove(group.key);
        ready.add(group);
        return;
      }
    }
    ready.addAll(open.values());
    open.clear();
  }

  /** Compares the bytes of a row's first fields with those of a key. */
  private boolean hasKey(UnsafeRow row, UnsafeRow key) {
    for (int i = 0; i < isFixedLength.length; i++) {
      long own = row.getLong(i);
      long other = key.getLong(i);
      boolean isSame =
          isFixedLength[i]
              ? own == other
              : size(own) == size(other)
                  && ByteArrayMethods.arrayEquals(
                      row.getBaseObject(),
                      address(row, own),
                      key.getBaseObject(),
                      address(key, other),
                      size(own));
      if (!isSame || row.isNullAt(i) != key.isNullAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The slot of a field of variable length holds its offset in the row, and then its size. */
  private static long address(UnsafeRow row, long slot) {
    return row.getBaseOffset() + (slot >> Integer.SIZE);
  }

  private static int size(long slot) {
    return (int) slot;
  }

  private boolean isFull() {
    return heldBytes > HeapClaim.STEP_BYTES
        && (heldRows >= (long) ENOUGH_ROWS * open.size()
            || heldBytes > MAX_HELD_BYTES
            || !memory.covers(heldBytes));
  }

  private Group groupOf(UnsafeRow key, @Nullable Group previous) {
    Group group = open.get(key);
    if (group == null) {
      // Neighbouring groups are mostly of one size.
      group = new Group(key.copy(), previous == null ? 0 : previous.length);
      open.put(group.key, group);
      heldBytes += GROUP_OVERHEAD_BYTES + key.getSizeInBytes() + group.bytes.length;
    }
    return group;
  }

  private void append(UnsafeRow row, Group group) {
    long struct = row.getLong(isFixedLength.length);
    int end = group.length + Integer.BYTES + size(struct);
    if (end > group.bytes.length) {
      int capacity = Math.max(end, 2 * group.bytes.length);
      heldBytes += capacity - group.bytes.length;
      group.bytes = Arrays.copyOf(group.bytes, capacity);
    }
    long offset = (long) Platform.BYTE_ARRAY_OFFSET + group.length;
    Platform.putInt(group.bytes, offset, size(struct));
    Platform.copyMemory(
        row.getBaseObject(),
        address(row, struct),
        group.bytes,
        offset + Integer.BYTES,
        size(struct));
    group.length = end;
    heldRows++;
  }
}
