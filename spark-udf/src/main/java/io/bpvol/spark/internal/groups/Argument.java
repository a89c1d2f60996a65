package io.bpvol.spark.internal.groups;

import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * One argument of a {@link GroupFunction}, read without boxing. It keeps its value, so that an
 * argument that is the same throughout a group is read from its row only once.
 */
public final class Argument {
  private final UnsafeRow row;
  private final int ordinal;
  private boolean isNull;
  private long bits;

  /**
   * @param row the operator points it at the values of the current row, or of the current group
   */
  Argument(UnsafeRow row, int ordinal) {
    this.row = row;
    this.ordinal = ordinal;
  }

  /** Takes the value at which the row now points. */
  void load() {
    isNull = row.isNullAt(ordinal);
    bits = row.getLong(ordinal);
  }

  public boolean isNull() {
    return isNull;
  }

  /** Returns NaN for NULL. */
  public double number() {
    return isNull ? Double.NaN : Double.longBitsToDouble(bits);
  }

  /** Returns a BIGINT that is never NULL. */
  public long code() {
    return bits;
  }

  /** Returns a BINARY that is never NULL. */
  public byte[] bytes() {
    return row.getBinary(ordinal);
  }

  /** Returns a view that lasts until the next row. */
  public @Nullable UTF8String text() {
    return row.getUTF8String(ordinal);
  }
}
