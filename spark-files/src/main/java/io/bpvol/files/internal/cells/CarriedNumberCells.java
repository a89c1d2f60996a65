package io.bpvol.files.internal.cells;

import io.bpvol.spark.internal.columns.Calls;
import io.bpvol.spark.internal.kernels.TextBytes;
import java.io.Serializable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text column that has no role as plain numbers. A missing cell gives NULL, and any other
 * cell whose value would not give it back is an error. Generated code calls the read methods.
 */
public record CarriedNumberCells(TypeGuard guard, Numbers numbers) implements Serializable {
  private static final int NOT_PLAIN =
      Trait.NO_NUMBER.bit() | Trait.DECORATED.bit() | Trait.CODE.bit();

  /** A double holds every whole number up to this. */
  private static final double MAX_EXACT = 0x1p53;

  public Column doubles(Column text) {
    return Calls.pure(this, "readDouble", DataTypes.DoubleType, text);
  }

  public Column wholeNumbers(Column text) {
    return Calls.pure(this, "readLong", DataTypes.LongType, text);
  }

  public @Nullable Double readDouble(UTF8String cell) {
    Double value = read(cell);
    if (value != null
        && Math.abs(value) >= MAX_EXACT
        && (Traits.of(cell.toString()) & Trait.INTEGER.bit()) != 0) {
      guard.reject(cell);
    }
    return value;
  }

  public @Nullable Long readLong(UTF8String cell) {
    Double value = read(cell);
    if (value == null) {
      return null;
    }
    if (Math.abs(value) < MAX_EXACT && value == Math.rint(value)) {
      return value.longValue();
    }
    if ((Traits.of(cell.toString()) & Trait.INTEGER.bit()) == 0) {
      guard.reject(cell);
    }
    return Long.valueOf(Cells.clean(cell.toString()));
  }

  private @Nullable Double read(UTF8String cell) {
    byte[] bytes = TextBytes.array(cell);
    int start = TextBytes.start(cell);
    int end = start + cell.numBytes();
    double value = PlainNumber.parse(bytes, start, end, numbers.decimalSeparator());
    // A leading zero, or very many digits, may make a whole number a code.
    boolean mayBeCode =
        PlainNumber.wholeEnd(bytes, start, end) == end
            && (Math.abs(value) >= MAX_EXACT || (bytes[start] == '0' && cell.numBytes() > 1));
    if (!Double.isNaN(value) && !mayBeCode) {
      return value;
    }
    Double read = numbers.read(cell.toString());
    if (read != null && (read.isNaN() || (Traits.of(cell.toString()) & NOT_PLAIN) != 0)) {
      guard.reject(cell);
    }
    return read;
  }
}
