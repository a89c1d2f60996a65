package io.bpvol.spark.internal.kernels;

import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.unsafe.Platform;
import org.jspecify.annotations.Nullable;

/** Where one call writes its struct, row after row. Spark copies a row that it keeps. */
public final class ReusedStruct {
  final double[] numbers;
  final UnsafeRow row;

  private final LastSwap lastSwap = new LastSwap();

  public ReusedStruct(int fields) {
    numbers = new double[fields];
    row =
        UnsafeRow.createFromByteArray(
            UnsafeRow.calculateBitSetWidthInBytes(fields) + Long.BYTES * fields, fields);
  }

  /** The struct of {@link #numbers}, or null if the first is NaN. */
  @Nullable InternalRow ofNumbers() {
    long start = row.getBaseOffset() + UnsafeRow.calculateBitSetWidthInBytes(numbers.length);
    for (int i = 0; i < numbers.length; i++) {
      Platform.putDouble(row.getBaseObject(), start + (long) Long.BYTES * i, numbers[i]);
    }
    return Double.isNaN(numbers[0]) ? null : row;
  }

  LastSwap lastSwap() {
    return lastSwap;
  }
}
