package io.bpvol.spark.internal.groups;

import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.JoinedRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * A view of a row's packed columns, then its results, then its group's columns. The common getters
 * are repeated here because all of Spark shares those of {@link JoinedRow}, and so the JIT cannot
 * inline them.
 */
final class GroupRow extends JoinedRow {
  private final UnsafeRow packed;
  private final InternalRow results;
  private final UnsafeRow group;
  private final int firstResult;
  private final int firstOfGroup;
  private final ShortTexts texts = new ShortTexts();

  GroupRow(UnsafeRow packed, InternalRow results, UnsafeRow group) {
    super(packed, new JoinedRow(results, group));
    this.packed = packed;
    this.results = results;
    this.group = group;
    firstResult = packed.numFields();
    firstOfGroup = firstResult + results.numFields();
  }

  @Override
  public boolean isNullAt(int i) {
    return i < firstResult
        ? packed.isNullAt(i)
        : i < firstOfGroup ? results.isNullAt(i - firstResult) : group.isNullAt(i - firstOfGroup);
  }

  @Override
  public int getInt(int i) {
    return i < firstResult
        ? packed.getInt(i)
        : i < firstOfGroup ? results.getInt(i - firstResult) : group.getInt(i - firstOfGroup);
  }

  @Override
  public double getDouble(int i) {
    return i < firstResult
        ? packed.getDouble(i)
        : i < firstOfGroup ? results.getDouble(i - firstResult) : group.getDouble(i - firstOfGroup);
  }

  @Override
  public UTF8String getUTF8String(int i) {
    return i < firstResult
        ? texts.read(packed, i)
        : i < firstOfGroup
            ? results.getUTF8String(i - firstResult)
            : texts.read(group, i - firstOfGroup);
  }
}
