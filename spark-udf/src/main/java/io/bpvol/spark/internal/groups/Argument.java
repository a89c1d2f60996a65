package io.bpvol.spark.internal.groups;

import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * One argument of a {@link GroupFunction}, read without boxing.
 *
 * @param row the operator points it at the values of the current row, or of the current group
 */
public record Argument(UnsafeRow row, int ordinal) {
  public boolean isNull() {
    return row.isNullAt(ordinal);
  }

  /** Returns NaN for NULL. */
  public double number() {
    return isNull() ? Double.NaN : row.getDouble(ordinal);
  }

  /** Returns a BIGINT that is never NULL. */
  public long code() {
    return row.getLong(ordinal);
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
