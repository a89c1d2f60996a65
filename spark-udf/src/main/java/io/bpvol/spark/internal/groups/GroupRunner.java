package io.bpvol.spark.internal.groups;

import static java.util.stream.Collectors.joining;

import io.bpvol.spark.internal.session.Settings;
import io.bpvol.spark.internal.version.Shim;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BaseOrdering;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.RowOrdering;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.unsafe.Platform;
import org.jspecify.annotations.Nullable;

/** The rows of one task with their results, from the sorted records of a {@link RowPacker}. */
final class GroupRunner implements Iterator<InternalRow> {
  /**
   * Where the columns are.
   *
   * @param keys bound to a record
   * @param ofGroup the keys, and then what follows from them, bound to a record
   * @param arguments their positions in a {@link GroupRow}
   */
  record Layout(
      int packedColumns,
      List<DataType> results,
      List<Expression> keys,
      List<Expression> ofGroup,
      List<Integer> arguments)
      implements Serializable {}

  /** Each record keeps its own key, since keys such as 0.0 and -0.0 are equal but not the same. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Part(UnsafeRow key, byte[] bytes) {}

  private final scala.collection.Iterator<InternalRow> records;
  private final GroupCall call;
  private final Layout layout;
  private final GroupFunction.Worker worker;
  private final UnsafeProjection toKey;
  private final UnsafeProjection toGroup;
  private final BaseOrdering keyOrder;
  private final HeapClaim memory = new HeapClaim();
  private final List<Part> parts = new ArrayList<>();
  private final UnsafeRow packed;
  private final InternalRow results;
  private final UnsafeRow group;
  private final GroupRow row;
  private final List<Argument> rowArguments = new ArrayList<>();
  private final List<Argument> groupArguments = new ArrayList<>();
  private @Nullable Part firstOfNextGroup;
  private int rows;
  private int position;
  private int part;
  private int offset;

  GroupRunner(scala.collection.Iterator<InternalRow> records, GroupCall call, Layout layout) {
    this.records = records;
    this.call = call;
    this.layout = layout;

    toKey = UnsafeProjection.create(Shim.seq(layout.keys()));
    toGroup = UnsafeProjection.create(Shim.seq(layout.ofGroup()));
    keyOrder =
        RowOrdering.createNaturalAscendingOrdering(
            Shim.seq(layout.keys().stream().map(Expression::dataType).toList()));
    packed = new UnsafeRow(layout.packedColumns());
    int width = layout.results().size();
    results =
        layout.results().stream().allMatch(UnsafeRow::isFixedLength)
            ? UnsafeRow.createFromByteArray(
                UnsafeRow.calculateBitSetWidthInBytes(width) + Long.BYTES * width, width)
            : new GenericInternalRow(width);
    group = new UnsafeRow(layout.ofGroup().size());
    row = new GroupRow(packed, results, group);
    worker =
        call.function()
            .worker(layout.arguments().stream().map(this::addArgument).toList(), call.wanted());
  }

  private Argument addArgument(int column) {
    int ordinal = column - packed.numFields() - results.numFields();
    Argument argument = ordinal < 0 ? new Argument(packed, column) : new Argument(group, ordinal);
    (ordinal < 0 ? rowArguments : groupArguments).add(argument);
    return argument;
  }

  @Override
  public boolean hasNext() {
    return position < rows || firstOfNextGroup != null || records.hasNext();
  }

  @Override
  public InternalRow next() {
    if (position == rows) {
      readGroup();
    }
    // If the group has one part, readGroup has already computed its columns.
    if (offset == 0 && parts.size() > 1) {
      computeGroupColumns(parts.get(part));
    }
    advance(parts.get(part));
    worker.write(position++, results);
    return row;
  }

  private void readGroup() {
    Part next = firstOfNextGroup != null ? firstOfNextGroup : nextPart();
    if (next == null) {
      throw new NoSuchElementException();
    }
    UnsafeRow key = next.key();
    parts.clear();
    worker.start();
    rows = 0;
    part = 0;
    long bytes = 0;
    for (; next != null && keyOrder.compare(next.key(), key) == 0; next = nextPart()) {
      parts.add(next);
      bytes += (long) next.bytes().length * call.function().bytesPerByte();
      computeGroupColumns(next);
      load(groupArguments);
      while (part < parts.size()) {
        advance(next);
        load(rowArguments);
        worker.add();
        rows++;
      }
      requireRoom(bytes + (long) rows * call.function().bytesPerRow(), key);
    }
    firstOfNextGroup = next;
    worker.finish();
    position = 0;
    part = 0;
  }

  private @Nullable Part nextPart() {
    if (!records.hasNext()) {
      return null;
    }
    InternalRow record = records.next();
    return new Part(toKey.apply(record).copy(), record.getBinary(layout.keys().size()));
  }

  private void computeGroupColumns(Part current) {
    UnsafeRow values = toGroup.apply(current.key());
    group.pointTo(values.getBaseObject(), values.getBaseOffset(), values.getSizeInBytes());
  }

  private static void load(List<Argument> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      arguments.get(i).load();
    }
  }

  /** Points {@link #row} at the next row of a part. */
  private void advance(Part current) {
    long start = (long) Platform.BYTE_ARRAY_OFFSET + offset;
    int size = Platform.getInt(current.bytes(), start);
    packed.pointTo(current.bytes(), start + Integer.BYTES, size);
    offset += Integer.BYTES + size;
    if (offset == current.bytes().length) {
      offset = 0;
      part++;
    }
  }

  private void requireRoom(long bytes, UnsafeRow key) {
    String name = call.function().groupName();
    if (rows > call.maxRows()) {
      throw new IllegalArgumentException(
          "bpvol keeps a %1$s's rows in memory, and the %1$s %2$s has more than %3$s. Name the columns that tell underlyings apart with the option group-by, or raise %4$s."
              .formatted(name, described(key), call.maxRows(), Settings.MAX_ROWS.key));
    }
    if (!memory.covers(bytes)) {
      throw new IllegalArgumentException(
          "bpvol keeps a %1$s's rows in memory, and this task has no room for the %3$s or more of the %1$s %2$s. Name the columns that tell underlyings apart with the option group-by, or give Spark more memory."
              .formatted(name, described(key), rows));
    }
  }

  private String described(UnsafeRow key) {
    List<String> values = new ArrayList<>();
    for (Expression column : layout.keys()) {
      Object value = key.get(values.size(), column.dataType());
      values.add(String.valueOf(CatalystTypeConverters.convertToScala(value, column.dataType())));
    }
    return values.stream().collect(joining(", ", "(", ")"));
  }
}
